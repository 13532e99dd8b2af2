//! This machine: its clock, time zone and entropy for the evaluator, and all else that the npm
//! package must ask of its host.

#[cfg_attr(not(target_os = "wasi"), path = "native.rs")]
#[cfg_attr(target_os = "wasi", path = "wasi.rs")]
mod backend;

use std::hash::{BuildHasher, RandomState};
use std::time::{Duration, Instant};

use es4c_driver::{Clock, Surroundings, TimeZone};

pub use self::backend::*;

struct SystemClock {
    start: Instant,
}

impl Clock for SystemClock {
    fn unix_milliseconds(&self) -> i64 {
        jiff::Timestamp::now().as_millisecond()
    }

    fn elapsed(&self) -> Duration {
        self.start.elapsed()
    }

    fn time_zone(&self) -> TimeZone {
        time_zone()
    }
}

/// The real time, and a seed that differs from call to call.
pub fn surroundings() -> Surroundings {
    // Each `RandomState` has new keys, drawn from the system's entropy and a counter.
    let random_seed = RandomState::new().hash_one(0_u8);
    Surroundings { clock: Box::new(SystemClock { start: Instant::now() }), random_seed }
}

/// Whether the system's usual volumes take `A.es` and `a.es` for one file.
pub fn ignores_case() -> bool {
    is_windows() || is_macos()
}
