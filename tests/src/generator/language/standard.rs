//! The `std` packages. Importing one adds extensions, which changes how other code is compiled.

use crate::Feature;
use crate::generator::{Generator, Productions};

pub const PRODUCTIONS: Productions = Productions {
    statements: &[(Some(Feature::Std), 5, |g| {
        (g.used.has(Feature::Std) && g.site.repeats == 1).then(|| g.fill_with_functions(USES))
    })],
    ..Productions::NONE
};

/// Perhaps makes the program one that uses `std`, and gives the script's imports.
pub fn imports(g: &mut Generator) -> String {
    if g.uses(Feature::Std, 25) { all_imports() } else { String::new() }
}

/// A package does not see the imports of the script around it, so it repeats them.
pub fn imports_of_package(g: &Generator) -> String {
    if g.used.has(Feature::Std) { all_imports() } else { String::new() }
}

fn all_imports() -> String {
    let all = ["arrays", "strings", "collections", "json", "objects", "functions"];
    all.iter().map(|name| format!("import std.{name};\n")).collect()
}

const USES: &[&str] = &[
    "var a@ `:Array #` = [$v, $v];
    show(`a@ # t(@, a@)``.map # .filter`(function (`p # p:$T # p:$T, i:int # p, i, all:Array # ?p:byte`) { show(p); return `p # $test`; }).length);",
    "show([$v, $any, $v]`.indexOf # .lastIndexOf # .includes`($v));",
    "show([$any, $any]`.some # .every # .find # .findIndex # .forEach`(`function (p) { return p; } # function (p:Object):Boolean { return !p; } # show # ?5`));",
    "show([$long, $int]`.reduce # .reduceRight`(function (sum, p `:Number #`) { return sum `+ # - # ^` p; } `, $small #`));",
    "show(`($str) # t(@, \" ab \") # clip($any)``.trim() # .startsWith(\"a\") # .endsWith($str) # .includes(\"1\") # .padStart($small, \"xy\") # .repeat($small) # ?.repeat(-1)`);",
    "var m@ `:Map #` = new Map([[$v, 1]]), k@ = $v;
    m@.set(k@, $any).set($any, 2);
    show(m@`.size # .get(k@) # .has($v) # [\"delete\"](k@) # .keys().length`);
    `m@.forEach(function (v, k) { show(k); }); # for (var e@ in m@) $trace; #`",
    "var s@ `:Set #` = new Set([$v, $v, $any]);\nshow(s@.add($v)`.size # .has($any) # .values().length`);",
    "show(Object`.keys # .values # .entries`(`{a: $v, b: $any} # [$v] # Object.assign({a: 1}, {b: $v}, null) # ?null`).length);",
    "show((function (a:$T, b `:int #` = 1) { show(a); return b; }).bind(`null, $v # {}, $v, $int # ?null`)());",
    "show(Array.from(`[$v, $v] # \"ab\" # new Set([$v]) # {length: 1, 0: $any}` `, function (p) { return !p; } #`)[0]);",
    "show(JSON.stringify(`[$int, $str, $bool] # {a: $long, b: [null]} # JSON.parse(\"[1, {}]\", function (k:String, v) { return v; }) # ?JSON.parse(\"[\")`));",
];
