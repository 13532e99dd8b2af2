//! *Scenarios*: short stories that tempt a whole-program analysis to a wrong conclusion.
//!
//! Nearly all that flows through an untyped place is of one *usual* kind. One *odd* value gets in
//! by a route that is easy to overlook, and *probes* then do what would go wrong with it.
//!
//! ```text
//! function f(p) { show(p ? 1 : 0); }   f(2);   f(3);   [f][0](0L);
//! ```
//!
//! Besides the holes of [templates](super::templates), a scenario has these:
//!
//! | in a scenario | becomes |
//! |---|---|
//! | `USUAL`, `ODD` | a value of the usual kind, and the odd value |
//! | `PROBE(x);` | a few statements that use `x` |

mod aliases;
mod callers;
mod hidden_members;
mod loops;
mod stores;
mod values;

use self::values::Family;
use super::language::standard;
use super::types::Ty;
use super::{Generator, Productions};
use crate::Feature;

pub const PRODUCTIONS: Productions = Productions {
    definitions: &[
        (Some(Feature::OddCallers), 4, |g| Some(tell(g, callers::scenario))),
        (Some(Feature::OddCallers), 2, |g| Some(tell(g, loops::scenario))),
        (Some(Feature::OddStores), 2, |g| Some(tell(g, stores::scenario))),
        (Some(Feature::Aliases), 4, |g| Some(tell(g, aliases::scenario))),
        (Some(Feature::HiddenMembers), 2, |g| Some(tell(g, hidden_members::scenario))),
    ],
    ..Productions::NONE
};

/// The features of which a program of scenarios alone is made.
pub const FEATURES: [Feature; 4] = [Feature::OddCallers, Feature::OddStores, Feature::Aliases, Feature::HiddenMembers];

/// A template, and the features that it needs.
type Choice = (&'static [Feature], &'static str);

struct Scenario<'g> {
    g: &'g mut Generator,
    serial: u32,
    family: &'static Family,
}

/// One scenario, after the classes and functions that its values need.
fn tell(g: &mut Generator, write: fn(&mut Scenario) -> String) -> String {
    let (serial, family) = (g.next_serial(), g.pick(&values::FAMILIES));
    let mut scenario = Scenario { g, serial, family };
    let (usual, odd) = (scenario.template(family.usual), scenario.choose(family.odd));
    let text = write(&mut scenario);
    let package = format!("package q{serial} {{\n");
    let text = text.replace(&package, &(package.clone() + &standard::imports_of_package(scenario.g)));
    let text = scenario.with_probes(&text).replace("ODD", &odd);
    let mut pieces = text.split("USUAL");
    let first = pieces.next().unwrap_or_default().to_owned();
    let text = pieces.fold(first, |text, piece| text + &scenario.fill(usual) + piece);
    let needed =
        values::SUPPORT.iter().filter(|(names, _)| names.iter().any(|it| text.contains(&format!("{it}{serial}"))));
    needed.map(|(_, definition)| scenario.fill(definition) + "\n").collect::<String>() + &text
}

impl Scenario<'_> {
    fn fill(&mut self, template: &str) -> String {
        self.g.fill_with(template, self.serial, Ty::Any)
    }

    /// One of the templates that the program's features allow. Each list has one that needs none.
    fn template(&mut self, choices: &[Choice]) -> &'static str {
        let allowed = choices.iter().filter(|(needs, _)| needs.iter().all(|&feature| self.g.can_use(feature)));
        let &(needs, template) = self.g.pick_any(allowed.collect()).expect("some choice needs no feature");
        needs.iter().for_each(|&feature| self.g.note(feature));
        template
    }

    fn choose(&mut self, choices: &[Choice]) -> String {
        let template = self.template(choices);
        self.fill(template)
    }

    /// As `choose`, where a choice may define a package, which cannot stand in another.
    fn choose_definition(&mut self, choices: &[Choice]) -> String {
        let fits = |(needs, _): &Choice| !(self.g.site.is_in_package && needs.contains(&Feature::Packages));
        let fitting: Vec<_> = choices.iter().copied().filter(fits).collect();
        self.choose(&fitting)
    }

    /// Statements that print the error if they throw, in a function or at the top level.
    fn run(&mut self, statements: &str) -> String {
        let guarded = format!("try {{\n{statements}\n}} catch (e) {{ caught(e); }}");
        if self.g.chance(70) { format!("(function () {{\n{guarded}\n}})();") } else { guarded }
    }

    fn with_probes(&mut self, text: &str) -> String {
        let mut pieces = text.split("PROBE(");
        let first = pieces.next().unwrap_or_default().to_owned();
        pieces.fold(first, |text, piece| {
            let (operand, rest) = piece.split_once(");").expect("a probe is a statement");
            let probes: Vec<_> = (0..self.g.rng.u32(1..=3)).map(|_| self.probe(operand)).collect();
            text + &probes.join("\n") + rest
        })
    }

    fn probe(&mut self, operand: &str) -> String {
        let (family, serial) = (self.family, self.g.next_serial());
        let template = match self.g.dares(35) {
            true => format!("try {{ {} }} catch (e) {{ caught(e); }}", self.g.pick(family.risky_probes)),
            false if family.has_properties => format!("if (X != null) {{ {} }}", self.template(family.probes)),
            false => self.template(family.probes).to_owned(),
        };
        self.g.fill_with(&template, serial, Ty::Any).replace('X', operand)
    }
}
