//! The values that flow through a scenario, and the probes that suit them.
//!
//! No conversion prints, since engines differ in how often `sort` and `join` ask for one.

use super::Choice;
use crate::Feature::*;

/// Values that the same probes can use, though each kind needs other code in the output.
pub struct Family {
    pub usual: &'static [Choice],
    pub odd: &'static [Choice],
    /// Statements that use the value `X`.
    pub probes: &'static [Choice],
    /// Those that throw for some of the values.
    pub risky_probes: &'static [&'static str],
    pub has_properties: bool,
}

pub const FAMILIES: [&Family; 4] = [&OPERANDS, &OPERANDS, &OBJECTS, &ARRAYS];

const OPERANDS: Family = Family {
    usual: &[
        (&[], "$small"),
        (&[], "`1 # 2 # 200`"),
        (&[], "`0.5 # 2`"),
        (&[], "`\"a\" # \"12\"`"),
        (&[], "`true # false`"),
        (&[Longs], "`1L # 2L`"),
        (&[Chars], "char(\"1\")"),
    ],
    odd: &[
        (&[], "`0.5 # 300 # (-1) # (-0) # NaN # 4294967296`"),
        (&[], "`\"3\" # \"\" # \"a\"`"),
        (&[], "`undefined # null # true # 1`"),
        (&[], "`[2] # ({valueOf: function () { return 2; }})`"),
        (&[Longs], "`0L # 1L # 1UL`"),
        (&[Longs], "`0L # 9007199254740993L`"),
        (&[Floats], "`0F # 0.5F # 1F`"),
        (&[Chars], "`char(\"a\") # char(\"1\")`"),
        (&[Classes, Conversions], "(new Amount@)"),
        (&[Classes, Operators], "(new Operand@)"),
    ],
    probes: &[
        (&[], "show(X `+ # + # - # * # / # % # & # << # >>>` `1 # 2 # X`);"),
        (&[], "show(X `== # === # !== # < # >=` `1 # 0 # \"a\" # X # null`);"),
        (&[], "show(`X ? 1 : 0 # !X # X || 5 # X && 5 # Boolean(X)`);"),
        (&[], "show(`typeof X # -X # +X # ~X # \"\" + X # int(X) # Number(X) # X as String`);"),
        (&[], "show(X is `int # byte # Number # String # Boolean # Integer`);"),
        (&[], "var w@ = X; w@`++ # += 1 # ^= 1`; show(w@);"),
        (&[], "switch (X) { case 0: show(0); break; case 1: show(1); break; case \"a\": show(2); }"),
        (&[], "show([10, 20, 30][X]);"),
    ],
    risky_probes: &[
        "var w@:`byte # int # uint # Integer # Number # String # Boolean` = X; show(w@);",
        "var w@:`byte # int` = X `+ 1 # * 2 # % 7`; show(w@);",
        "show((function (n:`int # Number # String`) { return n; })(X));",
        "show(X`.length # .toString() # .valueOf()`);",
    ],
    has_properties: false,
};

const OBJECTS: Family = Family {
    usual: &[
        (&[], "({m0: $small, m1: function () { return 1; }})"),
        (&[Es3Constructors], "(new Made@)"),
        (&[Classes], "(new Plain@)"),
        (&[Classes], "(new Narrow@)"),
    ],
    odd: &[
        (&[], "({m0: `\"3\" # 0.5 # undefined`, m1: function () { return \"r\"; }})"),
        (&[], "`null # undefined`"),
        (&[Longs], "({m0: 0L, m1: function () { return 0L; }})"),
        (&[Classes], "(new `Plain@ # Narrow@`)"),
        (&[Classes, Accessors], "(new Guarded@)"),
        (&[Classes, Accessors], "(new Guarded@)"),
        (&[Classes, Inheritance, Accessors], "(new Heir@)"),
        (&[Classes, Statics, Accessors], "Shelf@"),
    ],
    probes: &[
        (&[], "show(X`.m0 # [\"m0\"] # [t(@, \"m0\")]` `+ 1 # && 1 # === 0 #`);"),
        (&[], "X.m0 `= 7 # += 1 # ++ # ||= 2 # = undefined`; show(X.m0);"),
        (&[], "show(X.m1() `+ 1 # && 1 #`);"),
        (&[], "var w@ = X.m1; show(w@());"),
        (&[], "show(`\"m0\" in X # \"m1\" in X # typeof X.m1 # X is Function`);"),
        (&[], "for (var k@ in X) show(k@);"),
    ],
    risky_probes: &[
        "X.m0 = t(@, `300 # 0.5 # \"a\"`); show(X.m0);",
        "show(X`.m2 # .m0 # .m1(1) # .m2 = t(@, 1)`);",
        "var w@:byte = X`.m0 # .m1()`; show(w@);",
    ],
    has_properties: true,
};

const ARRAYS: Family = Family {
    usual: &[(&[], "[$small, 2]"), (&[], "[\"a\", \"b\"]"), (&[ArrayTypes], "(new List[byte]($small, 2))")],
    odd: &[
        (&[], "`[] # [0.5, \"3\"] # ({0: 1, 1: 2, length: 2}) # null`"),
        (&[Longs], "[0L, 5L]"),
        (&[Chars], "[char(\"a\"), 1]"),
        (&[ArrayTypes], "(new `List[byte] # Array[int] # List[Number]`(1, 2))"),
        (&[ArrayTypes, Longs], "(new List[long](0, 2))"),
        (&[Classes, Operators], "(new Indexed@)"),
    ],
    probes: &[
        (&[], "show(X[0] `+ 1 # && 1 # === \"a\" #`);"),
        (&[], "X[1] `= 3 # = undefined # ||= 4`; show(X[1]);"),
        (&[], "X[X.length] = 4; show(X.length);"),
        (&[], "for (var k@ = 0; k@ < X.length; k@++) show(X[k@] + k@);"),
        (&[], "show(`X is Array # X.length`);"),
        (&[ConcatOfGaps], "show([0].concat(X).length);"),
    ],
    risky_probes: &[
        "X[`0 # 7`] = t(@, `300 # 0.5 # 1`); show(X[0]);",
        "show(X`[7] # .push(0.5) # .pop()`);",
        "var w@:byte = X[0]; show(w@);",
    ],
    has_properties: true,
};

/// What a scenario defines first, if it mentions one of the names.
pub const SUPPORT: &[(&[&str], &str)] = &[
    (&["Amount"], "class Amount@ { function valueOf() { return 2; } function toString() { return \"4\"; } }"),
    (
        &["Operand"],
        "class Operand@ {
        operator function \"+\"(a:Operand@, b) { return \"sum\"; }
        operator function \"`== # <`\"(a:Operand@, b):Boolean { return true; }
        function toBoolean():Boolean { return false; }
        }",
    ),
    (
        &["Indexed"],
        "class Indexed@ {
        const length = 1;
        operator function \"[]\"(a:Indexed@, k) { return 9; }
        operator function \"[]=\"(a:Indexed@, v, k) { show(v); }
        }",
    ),
    (&["Made"], "function Made@() { this.m0 = 1; }\nMade@.prototype.m1 = function () { return 2; };"),
    (&["Plain", "Heir"], "class Plain@ { virtual var m0 = 1; function m1() { return m0; } }"),
    (&["Narrow"], "class Narrow@ { `enumerable #` var m0:byte = 1; function m1() { return m0; } }"),
    (
        &["Guarded"],
        "class Guarded@ {
        function get m0() { return 5; }
        function set m0(v) { show(v); }
        function m1() { return \"g\"; }
        }",
    ),
    (
        &["Heir"],
        "class Heir@ extends Plain@ {
        override function get m0() { return \"h\"; }
        `override function m1() { return 0.5; } #`
        }",
    ),
    (
        &["Shelf"],
        "class Shelf@ {
        static function get m0() { return 6; }
        static function set m0(v) { show(v); }
        static function m1() { return \"s\"; }
        }",
    ),
    (&["Box"], "class Box@ { var held; function Box@(v) { held = v; } function take() { return held; } }"),
    (&["Pair"], "`dynamic #` class Pair@ { var m0, m1; function Pair@(a, b) { m0 = a; m1 = b; } }"),
];
