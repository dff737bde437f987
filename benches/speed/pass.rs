//! The unit of time. A machine's speed drifts within a run, so it is timed again between rows.

use std::cell::Cell;
use std::time::{Duration, Instant};

use crate::common::peers;
use crate::settings::Settings;

const SHELF_LIFE: Duration = Duration::from_secs(8);

pub struct Pass {
    seconds: Cell<f64>,
    /// When it was timed, unless it was given.
    timed: Cell<Option<Instant>>,
    shuffled: bool,
}

impl Pass {
    pub fn new(settings: &Settings) -> Self {
        let seconds = settings
            .pass
            .unwrap_or_else(|| peers::pass(settings.shuffled));
        Self {
            seconds: seconds.into(),
            timed: settings.pass.is_none().then(Instant::now).into(),
            shuffled: settings.shuffled,
        }
    }

    pub fn seconds(&self) -> f64 {
        self.seconds.get()
    }

    pub fn refresh(&self) {
        if self
            .timed
            .get()
            .is_some_and(|timed| timed.elapsed() > SHELF_LIFE)
        {
            self.seconds.set(peers::pass(self.shuffled));
            self.timed.set(Some(Instant::now()));
        }
    }
}
