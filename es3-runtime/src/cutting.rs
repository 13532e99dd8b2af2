//! Cuts a runtime's text into pieces, for the build scripts of this crate and of `es4c-modern`.

use std::collections::BTreeMap;

pub struct Cut<'t> {
    /// The helper that it defines.
    pub helper: Option<&'t str>,
    /// The words after `@when`.
    pub conditions: Vec<&'t str>,
    /// Without comments.
    pub code: String,
}

pub fn cut(text: &str) -> Vec<Cut<'_>> {
    let mut pieces = Vec::new();
    for section in text.split("\n/**").skip(1) {
        let Some((comment, code)) = section.split_once("*/\n") else { continue };
        let conditions = comment.split_once("@when ").and_then(|(_, rest)| rest.lines().next());
        let defined = ["function ", "var "].iter().find_map(|keyword| code.strip_prefix(keyword));
        let helper = defined.filter(|rest| rest.starts_with('$')).and_then(|rest| names_in(rest).next());
        if helper.is_some() || conditions.is_some() {
            let conditions = conditions.unwrap_or_default().split_whitespace().collect();
            pieces.push(Cut { helper, conditions, code: String::new() });
        }
        let Some(piece) = pieces.last_mut() else { continue };
        for line in code.lines().filter(|line| !line.is_empty() && !line.trim_start().starts_with("//")) {
            piece.code.extend([line, "\n"]);
        }
    }
    pieces
}

/// The words that name helpers. `$` alone is the host's, and `$$name` is a private property.
pub fn names_in(code: &str) -> impl Iterator<Item = &str> {
    let words = code.split(|c: char| !c.is_ascii_alphanumeric() && c != '$' && c != '_');
    words.filter(|word| word.len() > 1 && word.starts_with('$') && !word.starts_with("$$"))
}

/// The index of the piece that defines each helper.
pub fn helpers_of<'t>(pieces: &[Cut<'t>]) -> Result<BTreeMap<&'t str, usize>, String> {
    let mut helpers = BTreeMap::new();
    for (name, index) in pieces.iter().enumerate().filter_map(|(index, piece)| Some((piece.helper?, index))) {
        if helpers.insert(name, index).is_some() {
            return Err(format!("the runtime defines {name} twice"));
        }
    }
    Ok(helpers)
}

/// A helper's name in Rust: `$toInt` gives `ToInt`, `$Long` gives `LongConstructor`, and
/// `$READ_ONLY` gives `ReadOnlyConstant`.
pub fn variant_of(helper: &str) -> String {
    let name = &helper[1..];
    let capitalised = |word: &str| word[..1].to_uppercase() + &word[1..];
    if name == name.to_uppercase() {
        name.to_lowercase().split('_').map(capitalised).collect::<String>() + "Constant"
    } else if name == capitalised(name) {
        format!("{name}Constructor")
    } else {
        capitalised(name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_nameless_piece_joins_the_helper_above_unless_it_has_conditions() {
        let pieces = cut("\n/** A */\nvar $a;\n\n/** B */\n$a.b = 1;\n/** @when $a .c */\n$a.c = 2;\n");
        let pieces: Vec<_> = pieces.iter().map(|piece| (piece.helper, &*piece.code, &*piece.conditions)).collect();
        assert_eq!(pieces, [(Some("$a"), "var $a;\n$a.b = 1;\n", &[][..]), (None, "$a.c = 2;\n", &["$a", ".c"][..])]);
    }

    #[test]
    fn only_helpers_count_as_names() {
        assert_eq!(names_in("$.writeln($show(x.$$hi), a$b)").collect::<Vec<_>>(), ["$show"]);
    }
}
