//! Checks that no output would replace a source, and that no two outputs share a path.

use std::path::{Path, PathBuf};

use es4c_driver::{Message, codes};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::sources::{Project, paths_on_disk};
use crate::{paths, system};

/// A path that the batch means to write.
pub struct Claim {
    pub path: PathBuf,
    /// What messages blame for it: its input, or else a description such as that of the depfile.
    pub owner: String,
}

/// Returns the errors, and the indices of the claims that must not be written.
pub fn find(claims: &[Claim], project: &Project) -> (Vec<Message>, FxHashSet<usize>) {
    let config = project.settings.config_file.iter().map(|path| paths::real(path));
    let sources = paths_on_disk(&project.library).into_iter().map(|(path, _)| path);
    let sources: FxHashSet<_> = sources.chain(config).map(folded).collect();
    let mut folders = FxHashMap::<&Path, PathBuf>::default();
    let mut first_claims = FxHashMap::<PathBuf, usize>::default();
    let (mut messages, mut refused, mut blamed) = (Vec::new(), FxHashSet::default(), FxHashSet::default());
    for (index, Claim { path, owner }) in claims.iter().enumerate() {
        let folder = folders.entry(paths::folder_of(path)).or_insert_with_key(|folder| paths::real(folder));
        // A file may have other names than the one that it lists under, such as `LONGNA~1.JS`.
        let may_be_alias = if system::ignores_case() { path.exists() } else { path.is_symlink() };
        let own_name = path.file_name().filter(|_| !may_be_alias);
        let real = folded(own_name.map_or_else(|| paths::real(path), |name| folder.join(name)));
        let shown = path.display();
        let problem = if sources.contains(&real) && path.exists() {
            format!("the output of {owner} would replace the input {shown}")
        } else if let Some(&first) = first_claims.get(&real) {
            refused.insert(first);
            format!("{} and {owner} would both be written to {shown}", claims[first].owner)
        } else {
            first_claims.insert(real, index);
            continue;
        };
        refused.insert(index);
        // A script that collides usually has a map that does too.
        if blamed.insert(owner) {
            let help = "rename an input, or send the output elsewhere";
            messages.push(Message::about(owner, &codes::OUTPUT_COLLISION, problem).with_help(help));
        }
    }
    (messages, refused)
}

/// Two outputs that do not exist yet have no spelling on disk to compare.
fn folded(path: PathBuf) -> PathBuf {
    if system::ignores_case() { path.to_string_lossy().to_lowercase().into() } else { path }
}
