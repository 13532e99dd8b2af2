//! A public function that repeats its probes while the script loads, beside a public long. The
//! compiler may write it twice, and must call the copy only where no odd value can reach it.

use super::{Choice, Scenario};
use crate::Feature::*;

/// Globals through which another script could get a long, a float or a char.
const LEAKS: &[Choice] = &[
    (&[], ""),
    (&[Longs], "var big@:long = 5L;"),
    (&[Longs], "function big@():ulong { return 5UL; }"),
    (&[Floats], "var big@:float = 0.5F;"),
    (&[Chars], "var big@:char;"),
];

/// `f` is unchecked, since only such a function can be replaced.
const FUNCTIONS: &str = "function f@(p@) {
`for (var i@ = 0; i@ < 2; i@++) # for (var i@:int = 2; i@-- > 0;) #` {
PROBE(p@);
}
return `p@ # USUAL`;
}
function g@(v@ `:Object #`) {
var r@ = USUAL;
for (var j@ = 0; j@ < 2; j@++) r@ = f@(v@);
PROBE(r@);
return r@;
}";

/// What the script does besides its usual calls.
const TWISTS: &[Choice] = &[
    (&[], ""),
    (&[], "`f@(ODD) # g@(ODD) # [f@][0](ODD) # g@.call(null, ODD)`;"),
    (&[], "(function () { return `f@ # g@`(ODD); })();"),
    (&[], "for (var k@ = 0; k@ < 2; k@++) f@(k@ ? ODD : USUAL);"),
    (&[], "(function () { return this; })()`.f@ # [t(@, \"f@\")]` = function () { return ODD; };"),
    (&[With], "with ({f@: function () { return ODD; }}) show(f@(USUAL));"),
    (&[Foreign], "send(globals, \"g@\", ODD);"),
];

pub fn scenario(s: &mut Scenario) -> String {
    // Only a script has globals.
    let twist = if s.g.site.is_in_package { String::new() } else { s.choose(TWISTS) };
    let mut calls = [s.fill("g@(USUAL);"), s.fill("var s@ = `f@ # g@`(USUAL);\nPROBE(s@);"), twist];
    s.g.rng.shuffle(&mut calls);
    let (leak, functions) = (s.choose(LEAKS), s.fill(FUNCTIONS));
    format!("{leak}\n{functions}\ntry {{\n{}\n}} catch (e) {{ caught(e); }}", calls.join("\n"))
}
