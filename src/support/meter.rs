//! Counts work, and between steps of it looks at the clock and calls the progress callback.

use std::sync::OnceLock;
use std::time::{Duration, Instant};

use super::buffer::IdVec;
use super::error::{Error, ErrorKind, OutOfMemory, Result};
use super::ids::{Id, Span};
use super::options::{Options, Progress, Stop};

/// Work between two looks at the clock: a few milliseconds even if every unit misses the cache.
/// The crate's tests look at every step, so that small graphs show all that a callback can see.
const POLL_WORK: u64 = if cfg!(test) { 8 } else { 1 << 15 };
/// Plain fills and copies go a block at a time, and this many items count as one unit of work.
const BLOCK: usize = 1 << 16;
const MOVES_PER_UNIT: usize = 8;
const REPORT_INTERVAL: Duration = Duration::from_millis(if cfg!(test) { 0 } else { 10 });

/// Why a search gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    OutOfMemory,
    Threads,
    Stopped(Stop),
}

/// The result of a stretch of work that may be stopped or run out of memory.
pub(crate) type Step<T = ()> = Result<T, Halt>;

impl From<OutOfMemory> for Halt {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

impl Halt {
    /// The error of work that no stop can end.
    pub(crate) fn into_error(self) -> Error {
        match self {
            Self::Threads => Error::new(ErrorKind::Threads, "could not start a thread"),
            _ => OutOfMemory.into(),
        }
    }
}

/// Tells a stop, which leaves a usable result, from a failure, which does not.
pub(crate) fn stop_of(outcome: Step) -> Result<Option<Stop>> {
    match outcome {
        Ok(()) => Ok(None),
        Err(Halt::Stopped(stop)) => Ok(Some(stop)),
        Err(failure) => Err(failure.into_error()),
    }
}

/// Runs metered work with no time limit and no callback, so that only memory can end it.
pub(crate) fn unstoppable<T>(work: impl FnOnce(&mut Meter) -> Step<T>) -> Result<T> {
    work(&mut Watch::start(&Options::new()).meter()).map_err(Halt::into_error)
}

/// What the threads of one call share: its clock, and the first reason to give up.
pub(crate) struct Watch<'a> {
    options: &'a Options,
    /// `None` if there is no time limit and no callback.
    started: Option<Instant>,
    halt: OnceLock<Halt>,
}

impl<'a> Watch<'a> {
    pub(crate) fn start(options: &'a Options) -> Self {
        let is_timed = options.time_limit.is_some() || options.progress.is_some();
        Self {
            options,
            started: is_timed.then(Instant::now),
            halt: OnceLock::new(),
        }
    }

    /// The meter of the calling thread, which alone runs the callback.
    pub(crate) fn meter(&self) -> Meter<'_> {
        Meter {
            watch: self,
            work: 0,
            next_poll: POLL_WORK,
            next_report: Some(Duration::ZERO),
            fraction: 0.0,
            is_aside: false,
            lower: 0.0,
            upper: f64::INFINITY,
            unit: 1.0,
            rounding: 0,
        }
    }
}

/// One thread's count of work. A unit is about one dart scanned or copied.
pub(crate) struct Meter<'a> {
    watch: &'a Watch<'a>,
    work: u64,
    next_poll: u64,
    /// `None` on a thread that the call started.
    next_report: Option<Duration>,
    fraction: f64,
    /// Whether the cuts being sought are a means, and not the value that the callback is told of.
    is_aside: bool,
    /// What the callback is told, in the caller's units.
    pub(crate) lower: f64,
    pub(crate) upper: f64,
    /// The caller's weight of one unit of internal length.
    unit: f64,
    /// The most units that rounding has taken from a cut.
    rounding: u64,
}

impl<'a> Meter<'a> {
    /// Counts work, and fails if the call should end.
    #[inline]
    pub(crate) fn spend(&mut self, work: usize) -> Step {
        self.work += work as u64;
        if self.work >= self.next_poll {
            return self.poll();
        }
        Ok(())
    }

    /// [`IdVec::refill`] in blocks, so that touching fresh memory does not delay a stop.
    pub(crate) fn refill<I, T: Copy>(
        &mut self,
        items: &mut IdVec<I, T>,
        len: usize,
        value: T,
    ) -> Step {
        items.clear();
        items.reserve(len)?;
        for start in (0..len).step_by(BLOCK) {
            let block = BLOCK.min(len - start);
            items.pad(start + block, value)?;
            self.spend(block / MOVES_PER_UNIT)?;
        }
        Ok(())
    }

    /// Replaces `items` with a copy of `source`, in blocks.
    pub(crate) fn copy<I, T: Copy>(&mut self, items: &mut IdVec<I, T>, source: &[T]) -> Step {
        items.clear();
        items.reserve(source.len())?;
        source.chunks(BLOCK).try_for_each(|block| {
            items.extend_from_slice(block)?;
            self.spend(block.len() / MOVES_PER_UNIT)
        })
    }

    /// Replaces `items` with the `value` of each of `ids`, in blocks.
    #[inline]
    pub(crate) fn tabulate<I: Id, T: Copy>(
        &mut self,
        items: &mut IdVec<I, T>,
        ids: Span<I>,
        mut value: impl FnMut(I) -> T,
    ) -> Step {
        items.clear();
        items.reserve(ids.len())?;
        ids.blocks(BLOCK / 16).try_for_each(|block| {
            items.extend(block.map(&mut value))?;
            self.spend(block.len() / 4)
        })
    }

    /// Runs work that can be stopped but is not counted, since its amount depends on what the
    /// scratch was last used for. Budgets, and so results, must not.
    pub(crate) fn uncounted(&mut self, work: impl FnOnce(&mut Self) -> Step) -> Step {
        let before = self.work;
        let outcome = work(self);
        self.next_poll = before + self.next_poll.saturating_sub(self.work);
        self.work = before;
        outcome
    }

    /// Counts work that had to be finished, or that another thread did.
    pub(crate) fn count(&mut self, work: usize) {
        self.work += work as u64;
    }

    pub(crate) fn work(&self) -> u64 {
        self.work
    }

    /// Raises the share of the work that is reported as done.
    pub(crate) fn advance(&mut self, fraction: f64) {
        if !self.is_aside {
            self.fraction = self.fraction.max(fraction.min(1.0));
        }
    }

    /// Says what a unit of length weighs, and how many units rounding can take from a cut.
    pub(crate) fn set_unit(&mut self, unit: f64, rounding: usize) {
        (self.unit, self.rounding) = (unit, rounding as u64);
    }

    /// Reports a cut of this length, unless it is too long to have been measured. One float that
    /// is too heavy for its scale has the length `i64::MAX`.
    pub(crate) fn found(&mut self, length: u64) {
        if length < i64::MAX as u64 {
            let most = length + self.rounding;
            let near = most as f64;
            let units = if (near as u64) < most {
                near.next_up()
            } else {
                near
            };
            self.found_weight(units * self.unit);
        }
    }

    /// Reports a cut of this weight. A float answer has an error of its own to allow for.
    pub(crate) fn found_weight(&mut self, weight: f64) {
        if !self.is_aside {
            let margin = if self.rounding > 0 { 1.0 + 1e-9 } else { 1.0 };
            self.upper = self.upper.min(weight * margin);
        }
    }

    /// Runs a search for cuts whose progress is not the call's.
    pub(crate) fn aside<T>(&mut self, search: impl FnOnce(&mut Self) -> T) -> T {
        let was_aside = std::mem::replace(&mut self.is_aside, true);
        let result = search(self);
        self.is_aside = was_aside;
        result
    }

    /// A meter for another thread of the same call.
    pub(crate) fn fork(&self) -> Meter<'a> {
        Meter {
            next_report: None,
            ..self.watch.meter()
        }
    }

    /// Whether the call has a time limit or a callback.
    pub(crate) fn is_watched(&self) -> bool {
        self.watch.started.is_some()
    }

    /// Why the call has been stopped, if it has.
    pub(crate) fn stopped(&self) -> Option<Stop> {
        match self.watch.halt.get()? {
            Halt::Stopped(stop) => Some(*stop),
            _ => None,
        }
    }

    /// Makes every thread of the call give up at its next poll.
    pub(crate) fn halt_all(&self, halt: Halt) -> Halt {
        *self.watch.halt.get_or_init(|| halt)
    }

    /// Looks at the clock now, and runs the callback if it is due.
    #[cold]
    pub(crate) fn poll(&mut self) -> Step {
        self.next_poll = self.work + POLL_WORK;
        if let Some(&halt) = self.watch.halt.get() {
            return Err(halt);
        }
        let Some(started) = self.watch.started else {
            return Ok(());
        };
        let (options, elapsed) = (self.watch.options, started.elapsed());
        if options.time_limit.is_some_and(|limit| elapsed >= limit) {
            return Err(self.halt_all(Halt::Stopped(Stop::TimeLimit)));
        }
        if let Some(callback) = &options.progress
            && self.next_report.is_some_and(|due| elapsed >= due)
        {
            self.next_report = Some(elapsed + REPORT_INTERVAL);
            let progress = Progress {
                elapsed,
                fraction: self.fraction,
                lower: self.lower,
                upper: self.upper,
            };
            if callback(&progress).is_break() {
                return Err(self.halt_all(Halt::Stopped(Stop::Cancelled)));
            }
        }
        Ok(())
    }
}
