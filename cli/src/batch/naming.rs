//! The names of the outputs in an output folder.
//!
//! An output has its source's path with the output extension. But ExtendScript finds an
//! `#include`d file by name when the script runs, so such a file keeps its whole name.

use std::path::PathBuf;

use es4c_analysis::Host;
use es4c_driver::{FileId, Input};
use rustc_hash::FxHashSet;

use crate::paths;
use crate::settings::Settings;
use crate::sources::Project;

#[derive(Default)]
pub struct OutputNames {
    /// The file names that some input `#include`s. `#includepath` can put them in any folder.
    /// They are in lower case, since the systems that ExtendScript runs on ignore case.
    included: FxHashSet<String>,
}

impl OutputNames {
    /// The path of an input's output under the output folder.
    pub fn of(&self, input: &Input, settings: &Settings) -> PathBuf {
        let is_for_include = || paths::has_extension(&input.relative, &["jsxinc", "jsxlib"]) || self.is_included(input);
        if settings.reading.host == Host::ExtendScript && is_for_include() {
            input.relative.clone()
        } else {
            input.relative.with_extension(&settings.out_extension)
        }
    }

    /// Reads the `#include`s of every input, and returns the inputs whose outputs that renames.
    pub fn learn(&mut self, project: &Project) -> Vec<FileId> {
        let (inputs, settings) = (&project.found.inputs, project.settings);
        if settings.reading.host != Host::ExtendScript {
            return Vec::new();
        }
        let included = inputs.iter().flat_map(|input| project.library.outline(input.file).host_includes.clone());
        let earlier =
            std::mem::replace(self, OutputNames { included: included.map(|name| name.to_lowercase()).collect() });
        let is_renamed = |input: &&Input| earlier.of(input, settings) != self.of(input, settings);
        inputs.iter().filter(is_renamed).map(|input| input.file).collect()
    }

    fn is_included(&self, input: &Input) -> bool {
        input
            .relative
            .file_name()
            .and_then(|name| name.to_str())
            .is_some_and(|name| self.included.contains(&name.to_lowercase()))
    }
}
