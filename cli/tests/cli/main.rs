//! Tests that run the `es4c` binary. They form one test program, since each program takes time to
//! link.

mod api;
mod batches;
mod build_systems;
mod commands;
mod config;
mod debugging;
mod encodings;
mod example;
#[cfg(unix)]
mod failures;
mod fixtures;
mod harness;
mod host_languages;
mod host_mocks;
mod host_warnings;
mod hosts;
mod imports;
mod libraries;
mod limits;
mod manual;
mod messages;
mod numbers;
mod output;
mod places;
mod readable;
mod run;
mod scripts;
mod spelling;
mod standard;
mod top_level;
mod trace;
#[cfg(feature = "modern")]
mod typescript;
mod verify;
mod watch;
#[cfg(windows)]
mod windows;
