//! Links that stand in a depfile for the sources whose names Ninja cannot read.
//!
//! Ninja ends a name at some characters and has no escape for them. It would find no such file, and
//! so rebuild every time. Both it and Make follow a symbolic link to see when a file changed.
//!
//! ```text
//! Bob's/a.es    =>    main.d.links/9c1185a5c5e9fc54
//! ```

use std::fs;
use std::hash::BuildHasher;
use std::io;
use std::path::Path;

use es4c_driver::paths::relative_url;
use rustc_hash::FxBuildHasher;

use crate::paths;
use crate::system::symlink;

const ENDS_A_NAME: [char; 9] = ['\'', '&', '^', '"', '`', '<', '>', '*', '?'];

/// The name to list for a source. Where no link can be made it is the source's own, which costs
/// rebuilds but never misses one.
pub fn name_for(source: String, depfile: &Path) -> String {
    let link = paths::with_suffix(depfile, ".links").join(format!("{:016x}", FxBuildHasher.hash_one(&source)));
    let name = link.display().to_string();
    let helps = source.contains(ENDS_A_NAME) && !name.contains(ENDS_A_NAME);
    if helps && make_link(Path::new(&source), &link).is_ok() { name } else { source }
}

fn make_link(source: &Path, link: &Path) -> io::Result<()> {
    let folder = paths::folder_of(link);
    fs::create_dir_all(folder)?;
    // Relative, so that the project can be moved.
    let target = relative_url(&paths::in_real_folder(source), &paths::real(folder));
    let target = target.replace('/', std::path::MAIN_SEPARATOR_STR);
    match fs::read_link(link) {
        Ok(existing) if existing == Path::new(&target) => Ok(()),
        Ok(_) => fs::remove_file(link).and_then(|()| symlink(target, link)),
        Err(_) => symlink(target, link),
    }
}
