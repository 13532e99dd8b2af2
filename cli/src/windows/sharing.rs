//! Waiting for a file that another program holds open. Windows refuses to read or replace it
//! meanwhile, and editors, virus scanners and indexers all hold files for a moment.

use std::io;
use std::time::Duration;

const ACCESS_DENIED: i32 = 5;
const SHARING_VIOLATION: i32 = 32;
const LOCK_VIOLATION: i32 = 33;

/// The pauses between attempts, in milliseconds. They come to five seconds.
const PAUSES: [u64; 12] = [5, 15, 30, 50, 100, 200, 350, 500, 750, 1000, 1000, 1000];

/// Whether a file could not be opened because another program holds it.
pub fn blocks_reading(error: &io::Error) -> bool {
    cfg!(windows) && matches!(error.raw_os_error(), Some(SHARING_VIOLATION | LOCK_VIOLATION))
        || node_reports(error, io::ErrorKind::ResourceBusy)
}

/// Whether that may be why a rename failed. For the file that is to be replaced, Windows says only
/// that access is denied.
pub fn blocks_renaming(error: &io::Error) -> bool {
    blocks_reading(error)
        || cfg!(windows) && error.raw_os_error() == Some(ACCESS_DENIED)
        || node_reports(error, io::ErrorKind::PermissionDenied)
}

/// In the npm package, Windows' errors arrive as their nearest POSIX kinds.
fn node_reports(error: &io::Error, kind: io::ErrorKind) -> bool {
    cfg!(target_os = "wasi") && error.kind() == kind && crate::system::is_windows()
}

/// Repeats `attempt` for a few seconds, for as long as it fails in a way that `may_pass`.
pub fn retry<T, E>(may_pass: impl Fn(&E) -> bool, mut attempt: impl FnMut() -> Result<T, E>) -> Result<T, E> {
    for pause in PAUSES {
        match attempt() {
            Err(error) if may_pass(&error) => std::thread::sleep(Duration::from_millis(pause)),
            outcome => return outcome,
        }
    }
    attempt()
}

#[test]
fn only_a_passing_failure_is_tried_again() {
    let outcome_of = |outcomes: [Result<u8, &'static str>; 3]| {
        let mut outcomes = outcomes.into_iter();
        retry(|&error| error == "held", || outcomes.next().unwrap())
    };
    assert_eq!(outcome_of([Err("held"), Err("held"), Ok(1)]), Ok(1));
    assert_eq!(outcome_of([Err("held"), Err("gone"), Ok(1)]), Err("gone"));
}
