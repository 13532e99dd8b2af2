//! Bounds on recursion and on running time.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crate::completion::{Cause, Result, Thrown};
use crate::realm::Realm;
use crate::{Clock, Limits};

const MAX_DEPTH: u32 = 10_000;
/// How many levels of recursion one yes from [`Budget::has_stack`] is good for.
const LEVELS_BETWEEN_PROBES: u32 = 16;
const TICKS_BETWEEN_CLOCK_READS: u64 = 1 << 10;
const STACK_RED_ZONE: usize = 256 << 10;
const STACK_SEGMENT: usize = 8 << 20;

/// What is left of a run's [`Limits`].
pub struct Budget {
    clock: Rc<dyn Clock>,
    /// In terms of [`Clock::elapsed`].
    deadline: Cell<Option<Duration>>,
    /// The steps that are left, not counting those in `ticks`.
    steps: Cell<Option<u64>>,
    /// How many more steps may pass before the limits are checked again.
    ticks: Cell<u64>,
    depth: Cell<u32>,
    /// The depth at which [`Budget::may_deepen`] must be asked.
    safe_depth: Cell<u32>,
    pub stop: Cell<Option<&'static AtomicBool>>,
    pub has_stack: Cell<Option<fn() -> bool>>,
}

impl Budget {
    pub fn new(clock: Rc<dyn Clock>) -> Budget {
        Budget {
            clock,
            deadline: Cell::default(),
            steps: Cell::default(),
            ticks: Cell::default(),
            depth: Cell::default(),
            safe_depth: Cell::default(),
            stop: Cell::default(),
            has_stack: Cell::default(),
        }
    }

    pub fn reset(&self, limits: Limits) {
        self.deadline.set(limits.time.and_then(|time| self.clock.elapsed().checked_add(time)));
        self.steps.set(limits.steps);
        self.ticks.set(0);
    }

    #[cold]
    fn may_deepen(&self) -> bool {
        let (depth, probe) = (self.depth.get(), self.has_stack.get());
        let may = depth < MAX_DEPTH && probe.is_none_or(|has_stack| has_stack());
        let next = if probe.is_some() { MAX_DEPTH.min(depth + LEVELS_BETWEEN_PROBES) } else { MAX_DEPTH };
        self.safe_depth.set(if may { next } else { 0 });
        may
    }

    #[cold]
    fn renew(&self) -> Result<()> {
        // The next recursion may have larger frames than the last, which went deeper.
        self.safe_depth.set(self.safe_depth.get().min(self.depth.get() + LEVELS_BETWEEN_PROBES));
        if self.stop.get().is_some_and(|stop| stop.load(Ordering::Relaxed)) {
            return Err(Thrown::new(Cause::Stopped));
        }
        let ticks = self.steps.get().unwrap_or(u64::MAX).min(TICKS_BETWEEN_CLOCK_READS);
        if ticks == 0 || self.deadline.get().is_some_and(|deadline| self.clock.elapsed() >= deadline) {
            return Err(Thrown::new(Cause::LimitReached));
        }
        self.steps.set(self.steps.get().map(|steps| steps - ticks));
        self.ticks.set(ticks - 1);
        Ok(())
    }
}

/// Runs `step` on a new stack segment if this one is nearly full.
#[inline]
pub fn with_stack<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(STACK_RED_ZONE, STACK_SEGMENT, step)
}

impl Realm {
    /// Runs one level of a recursion that the program controls. Too many levels are a RangeError.
    #[inline]
    pub fn descend<T>(&self, run: impl FnOnce() -> Result<T>) -> Result<T> {
        let depth = self.limits.depth.get();
        if depth >= self.limits.safe_depth.get() && !self.limits.may_deepen() {
            return Err(self.range_error("Maximum call stack size exceeded"));
        }
        self.limits.depth.set(depth + 1);
        let result = with_stack(run);
        self.limits.depth.set(depth);
        result
    }

    /// Counts one call or one pass of a loop, and fails once a limit is reached.
    #[inline]
    pub fn tick(&self) -> Result<()> {
        let Some(ticks) = self.limits.ticks.get().checked_sub(1) else { return self.limits.renew() };
        self.limits.ticks.set(ticks);
        Ok(())
    }
}
