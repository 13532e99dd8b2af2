//! `es4c build src\*.es`. The shells of Windows leave wildcards to the program.
//!
//! Only inputs are expanded, whether they were quoted or not, since no file's name can hold `*` or
//! `?`. The `wild` crate goes by quotes instead: it would miss `"My Scripts\*.es"`, and would
//! expand a `*` that was meant for the script, after `--args`.

use std::path::{Path, PathBuf};

use glob::MatchOptions;

use super::names;

/// Replaces each input that has a wildcard by the paths that it matches, in order of name.
pub fn expand(inputs: &[PathBuf]) -> Result<Vec<PathBuf>, String> {
    let mut expanded = Vec::new();
    for input in inputs {
        let input = names::plain(input.clone());
        match pattern_of(&input) {
            Some(pattern) => expanded.extend(matches_of(&pattern, &input)?),
            None => expanded.push(input),
        }
    }
    Ok(expanded)
}

fn pattern_of(input: &Path) -> Option<String> {
    let text = input.to_str().filter(|text| text.contains(['*', '?']) && !text.starts_with(r"\\?\"))?;
    // Brackets are ordinary characters on Windows.
    Some(text.replace('[', "[[]"))
}

fn matches_of(pattern: &str, input: &Path) -> Result<Vec<PathBuf>, String> {
    let input = input.display();
    let options =
        MatchOptions { case_sensitive: false, require_literal_separator: true, require_literal_leading_dot: true };
    let paths =
        glob::glob_with(pattern, options).map_err(|error| format!("{input} is not a pattern: {}", error.msg))?;
    match paths.collect::<Result<Vec<_>, _>>() {
        Ok(paths) if paths.is_empty() => Err(format!("no file matches {input}")),
        Ok(paths) => Ok(paths),
        Err(error) => Err(format!("cannot read {}: {}", error.path().display(), error.error())),
    }
}

#[test]
fn wildcards_match_as_on_windows() {
    let root = tempfile::tempdir().unwrap();
    let folder = root.path().join("my [old] scripts");
    std::fs::create_dir_all(folder.join("sub")).unwrap();
    for name in ["b.ES", "a.es", "ab.es", "a.txt", ".lock.es", "sub/c.es"] {
        std::fs::write(folder.join(name), "").unwrap();
    }
    let in_folder = |names: &[&str]| names.iter().map(|name| folder.join(name)).collect::<Vec<_>>();
    assert_eq!(expand(&in_folder(&["*.es"])), Ok(in_folder(&["a.es", "ab.es", "b.ES"])));
    assert_eq!(expand(&in_folder(&["new.es", "?.es"])), Ok(in_folder(&["new.es", "a.es", "b.ES"])));
    assert_eq!(expand(&in_folder(&["**/c*"])), Ok(in_folder(&["sub/c.es"])));
    assert!(expand(&in_folder(&["*.ts"])).unwrap_err().starts_with("no file matches"));
}
