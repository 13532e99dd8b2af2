//! An array or an object of usual values, which is changed under another name.

use super::{Choice, Scenario};
use crate::Feature::*;

/// One sort of container: how it is made, changed and read. `THAT` is the container.
struct Container {
    literals: &'static [Choice],
    /// Ways to get the same container back that only this sort has.
    aliases: &'static [Choice],
    changes: &'static [Choice],
    /// Each leaves a value in `v@`, and probes it.
    reads: &'static [Choice],
}

const ARRAY: Container = Container {
    literals: &[
        (&[], "[USUAL, USUAL]"),
        (&[], "[USUAL, USUAL]"),
        (&[], "`new Array(USUAL, USUAL) # [USUAL, USUAL, USUAL].slice(1) # [USUAL].concat([USUAL])`"),
        (&[], "(function () { var a = []; `a.push(USUAL, USUAL); # a[0] = USUAL; a[1] = USUAL;` return a; })()"),
        (&[RestAndSpread], "(function (...rest) { return rest; })(USUAL, USUAL)"),
    ],
    aliases: &[
        (&[], "THAT`.reverse() # .valueOf()`"),
        (&[TypeTests], "(THAT as Array)"),
        (&[Std], "THAT.map(function (v, i, all) { return all; })[0]"),
    ],
    changes: &[
        (&[], "THAT[`0 # 1 # 2 # \"0\" # t(@, 0) # t(@, \"1\") # THAT.length`] = ODD;"),
        (
            &[],
            "THAT`.push(ODD) # .unshift(ODD) # .splice(0, 1, ODD) # .splice(1, 0, USUAL, ODD) # [t(@, \"push\")](ODD)`;",
        ),
        (
            &[],
            "`Array.prototype # []``.push.call(THAT, ODD) # .unshift.apply(THAT, [ODD]) # .splice.call(THAT, 0, 2, ODD)`;",
        ),
        (&[], "THAT`.length = 0 # .length = 3 # .length++ # [3] = USUAL # .splice(0, 2) # [t(@, \"length\")] = 1`;"),
        (&[], "`delete THAT[0]; # THAT.pop(); THAT.shift();`"),
        (&[], "THAT.push(ODD);\nTHAT`.reverse() # .sort(function (a, b) { return 0; }).length = 0`;"),
        (&[], "THAT.put = function (v) { this[0] = v; };\nTHAT.put(ODD);"),
        (&[LogicalAssignment], "THAT[0] `&&= # ||=` ODD;"),
        (&[Longs], "THAT[`0L # 1UL`] = ODD;"),
        (&[RestAndSpread], "THAT.push(...[ODD]);"),
        (&[With, MethodsInWith], "(function (a) { with (a) push(ODD); })(THAT);"),
        (&[Es3Scopes], "(function (a, v) { eval(\"a[0] = v\"); })(THAT, ODD);"),
        (&[Foreign], "`store(THAT, 0, ODD) # send(THAT, \"push\", ODD) # send(THAT, \"unshift\", ODD)`;"),
        (&[Std], "`Object.assign(THAT, [ODD]) # THAT.push.bind(THAT)(ODD)`;"),
    ],
    reads: &[
        (&[], "var v@ = THAT[`0 # 1 # THAT.length - 1`];\nPROBE(v@);"),
        (&[], "PROBE(THAT[0]);"),
        (&[], "for (var i@ `:int #` = 0; i@ < THAT.length; i@++) {\nPROBE(THAT[i@]);\n}"),
        (&[], "var v@ = `THAT.pop() # THAT.shift() # THAT.slice(0)[0] # THAT.splice(0, 1)[0]`;\nPROBE(v@);"),
        (&[ConcatOfGaps], "var v@ = THAT.concat([])[0];\nPROBE(v@);"),
        (&[], "(function (a, b) {\nPROBE(a);\n}).apply(null, THAT);"),
        (&[RestAndSpread], "(function (a, b) {\nPROBE(a);\n})(...THAT);"),
        (&[Std], "THAT.findIndex(function (v) {\nPROBE(v);\n});"),
    ],
};

const RECORD: Container = Container {
    literals: &[
        (&[], "({m0: USUAL, m1: USUAL})"),
        (&[], "({m0: USUAL, m1: USUAL})"),
        (&[], "(function () { var r = `{} # new Object`; r.m0 = USUAL; r.m1 = USUAL; return r; })()"),
        (&[Es3Constructors], "new (function () { this.m0 = USUAL; this.m1 = USUAL; })"),
        (&[Classes], "new Pair@(USUAL, USUAL)"),
    ],
    aliases: &[(&[], "THAT.valueOf()"), (&[], "(function () { return this; }).call(THAT)")],
    changes: &[
        (&[], "THAT`.m0 # .m0 # [\"m0\"] # [t(@, \"m0\")] # [\"m\" + t(@, 0)] # [[\"m0\"]]` = ODD;"),
        (&[], "delete THAT`.m0 # [t(@, \"m0\")]`;"),
        (&[], "for (var k@ in {m0: 1}) THAT[k@] = ODD;"),
        (&[], "THAT.m1 = function (v) { this.m0 = v; };\nTHAT.m1(ODD);"),
        (&[], "(function () { this.m0 = ODD; }).call(THAT);"),
        (&[LogicalAssignment], "THAT.m0 `&&= # ||=` ODD;"),
        (&[Sealing], "THAT.sealProperty();\nTHAT.m0 = ODD;"),
        (&[With], "(function (r) { with (r) m0 = ODD; })(THAT);"),
        (&[Es3Scopes], "(function (r, v) { eval(\"r.m0 = v\"); })(THAT, ODD);"),
        (&[Foreign], "store(THAT, \"m0\", ODD);"),
        (&[Std], "Object.assign(THAT, {m0: ODD});"),
    ],
    reads: &[
        (&[], "var v@ = THAT`.m0 # [t(@, \"m0\")]`;\nPROBE(v@);"),
        (&[], "PROBE(THAT.m0);"),
        (&[], "(function (r) {\nPROBE(r.m0);\n})(THAT);"),
    ],
};

/// Expressions that give `THAT` back.
const ALIASES: &[Choice] = &[
    (&[], "THAT"),
    (&[], "`t(@, THAT) # (t(@, 1) ? THAT : null) # (null || THAT) # (0, THAT) # Object(THAT)`"),
    (&[], "`[THAT][0] # [THAT].pop() # [[THAT]].concat([])[0][0] # [THAT].slice(0)[0] # ({k: THAT}).k`"),
    (&[], "(function (`v # w, v`) { return arguments[arguments.length - 1]; })(1, THAT)"),
    (&[], "`(function (v) { return v; })(THAT) # (function () { return THAT; })()`"),
    (&[], "(function () { var r = {}; r[t(@, \"k\")] = THAT; return r.k; })()"),
    (&[], "(function (v) { function F() {} F.prototype = {k: v}; return new F().k; })(THAT)"),
    (&[Es3Constructors], "new (function (v) { return v; })(THAT)"),
    (&[Exceptions], "(function () { try { throw THAT; } catch (v) { return v; } })()"),
    (&[Defaults], "(function (v = THAT) { return v; })()"),
    (&[RestAndSpread], "(function (...all) { return all[0]; })(THAT)"),
    (&[Classes], "new Box@(THAT)`.held # .take()`"),
    (&[ArrayTypes], "new `List[Object] # ConstArray[Object]`(THAT, null)[0]"),
    (&[Foreign], "`pass(THAT) # (keep(THAT), keep()) # new Cell(THAT).read()`"),
    (&[Std], "`new Map([[1, THAT]]).get(1) # Object.values({k: THAT})[0] # Array.from([THAT])[0]`"),
];

pub fn scenario(s: &mut Scenario) -> String {
    let container = s.g.pick(&[&ARRAY, &RECORD]);
    let mut alias = s.fill("c@");
    for _ in 0..s.g.rng.u32(1..=2) {
        let aliases = if s.g.chance(20) { container.aliases } else { ALIASES };
        alias = s.choose(aliases).replace("THAT", &alias);
    }
    let mut names = [s.fill("c@"), s.fill("b@")];
    s.g.rng.shuffle(&mut names);
    let change = s.choose(container.changes).replace("THAT", &names[0]);
    let read = s.choose(container.reads).replace("THAT", &names[1]);
    let steps = s.fill(
        "`CHANGE\nREAD # CHANGE\nREAD # for (var n@ = 0; n@ < 2; n@++) {\nREAD\nif (!n@) {\nCHANGE\n}\n}
        # function change@() {\nCHANGE\n}\nchange@();\nREAD`",
    );
    let story = s.fill("`var # const` c@ = LITERAL;\nvar b@ = ALIAS;\n") + &steps;
    let story = story.replace("LITERAL", &s.choose(container.literals)).replace("ALIAS", &alias);
    s.run(&story.replace("CHANGE", &change).replace("READ", &read))
}
