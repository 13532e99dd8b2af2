//! The rules that tell Make and Ninja which sources each output was built from.

use std::collections::BTreeSet;
use std::path::Path;

use crate::{system, windows};

#[derive(Default)]
pub struct Depfile {
    rules: String,
    sources: BTreeSet<String>,
}

impl Depfile {
    /// Fails, with the reason, on a name that the format cannot hold.
    pub fn add(&mut self, output: &Path, sources: impl IntoIterator<Item = String>) -> Result<(), String> {
        let output = windows::names::plain(output.to_owned());
        let output = output.to_string_lossy();
        if output.contains('%') {
            return Err(format!("Make would take the output {output:?} for a pattern"));
        }
        self.rules += &escaped(&output)?;
        self.rules.push(':');
        for source in sources {
            let source = escaped(&source)?;
            self.rules += " \\\n  ";
            self.rules += &source;
            self.sources.insert(source);
        }
        self.rules.push('\n');
        Ok(())
    }

    /// Each source also gets an empty rule, so that Make goes on when one is deleted.
    pub fn finish(self) -> String {
        // With a `%` it is a pattern rule, which matches the name but counts only if it has a
        // recipe. Make's `\%` will not do, since Ninja would take that for another file.
        let ending = |source: &str| if source.contains('%') { ": ;\n" } else { ":\n" };
        self.sources.iter().fold(self.rules, |text, source| text + "\n" + source + ending(source))
    }
}

fn escaped(name: &str) -> Result<String, String> {
    let name = name.replace(std::path::MAIN_SEPARATOR, "/");
    // Make and Ninja share no escape for these, and Make would run what follows a semicolon or a
    // line break.
    if let Some(character) = name.chars().find(|&c| c.is_control() || ";=|\\\u{fffd}".contains(c)) {
        return Err(format!("a depfile cannot hold the {character:?} in the name {name:?}"));
    }
    let mut text = String::new();
    for (index, character) in name.char_indices() {
        match character {
            ':' if system::is_windows() && index == 1 => {}
            ' ' | '#' | ':' => text.push('\\'),
            '$' => text.push('$'),
            _ => {}
        }
        text.push(character);
    }
    Ok(text)
}
