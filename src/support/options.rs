//! The settings of a solver, and what it tells a progress callback.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Duration;

use super::error::{Result, refuse};

/// How a minimum cut is searched for. Every choice is exact.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The tuned path: the fastest method that the graph allows.
    #[default]
    Auto,
    /// Divide and conquer with Reif's s-t cut, without the shortcuts. It needs a planar graph.
    Divide,
    /// Flows. It needs no planarity.
    General,
}

/// Why a call ended before its proof was complete.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stop {
    /// The progress callback asked for it.
    Cancelled,
    /// The time limit passed.
    TimeLimit,
}

/// The state of a running call.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The time since the call began.
    pub elapsed: Duration,
    /// A rough share of the work that is done, from 0 to 1. It never falls during a call.
    pub fraction: f64,
    /// The value sought is at least this: the best tour bound so far, and 0 for a cut.
    pub lower: f64,
    /// The value sought is at most this: for a cut, the lightest so far. Infinite if unknown.
    pub upper: f64,
}

pub(crate) type Callback = dyn Fn(&Progress) -> ControlFlow<()> + Send + Sync;

/// The settings of a [`Solver`](crate::Solver).
///
/// ```
/// use std::time::Duration;
///
/// let mut options = steinercut::Options::new();
/// options.set_threads(2).set_time_limit(Some(Duration::from_secs(10)));
/// ```
#[derive(Clone)]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    pub(crate) threads: usize,
    pub(crate) tolerance: f64,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) progress: Option<Arc<Callback>>,
}

impl Options {
    /// The defaults: the tuned path, one thread, a tolerance of 1e-9, no limit and no callback.
    pub fn new() -> Self {
        Self {
            algorithm: Algorithm::Auto,
            threads: 1,
            tolerance: 1e-9,
            time_limit: None,
            progress: None,
        }
    }

    /// Chooses the algorithm.
    pub fn set_algorithm(&mut self, algorithm: Algorithm) -> &mut Self {
        self.algorithm = algorithm;
        self
    }

    /// Sets the most threads that a call may use, its caller's included. 0 means all cores.
    ///
    /// Threads live only during a call, and small graphs start none.
    pub fn set_threads(&mut self, threads: usize) -> &mut Self {
        self.threads = threads;
        self
    }

    /// Lets `f64` weights down to `-tolerance` count as 0, as an LP solver's noise should.
    ///
    /// # Errors
    ///
    /// The tolerance must be finite and not negative.
    pub fn set_tolerance(&mut self, tolerance: f64) -> Result<&mut Self> {
        if !(tolerance.is_finite() && tolerance >= 0.0) {
            refuse!(
                InvalidArgument,
                "tolerance = {tolerance} must be finite and at least 0"
            );
        }
        self.tolerance = tolerance;
        Ok(self)
    }

    /// Limits the time of each call. A call that runs out returns its best result so far, marked
    /// with [`Stop::TimeLimit`].
    pub fn set_time_limit(&mut self, limit: Option<Duration>) -> &mut Self {
        self.time_limit = limit;
        self
    }

    /// Sets a callback that runs on the calling thread, once as the search begins and then about
    /// every 10 ms. If it breaks, the call returns its best result so far, marked with
    /// [`Stop::Cancelled`].
    pub fn set_progress(
        &mut self,
        callback: impl Fn(&Progress) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> &mut Self {
        self.progress = Some(Arc::new(callback));
        self
    }

    /// Removes the progress callback.
    pub fn clear_progress(&mut self) -> &mut Self {
        self.progress = None;
        self
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("algorithm", &self.algorithm)
            .field("threads", &self.threads)
            .field("tolerance", &self.tolerance)
            .field("time_limit", &self.time_limit)
            .field("progress", &self.progress.is_some())
            .finish()
    }
}
