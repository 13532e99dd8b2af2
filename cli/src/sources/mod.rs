//! Finding source files on disk, and reading them for the driver.

mod discover;
mod disk;
mod project;
mod walk;

pub use discover::{is_modern_name, is_skipped_name, is_source_name};
pub use disk::{Disk, paths_on_disk, read_file, read_stream};
pub use project::Project;
