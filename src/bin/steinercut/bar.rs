//! The line of progress that a terminal shows on standard error.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::failure::say;

const QUIET_TIME: Duration = Duration::from_secs(1);
const CELLS: usize = 20;
/// A line that wraps could not be overwritten.
const COLUMNS: usize = 79;

pub struct Bar {
    start: Instant,
    is_wanted: bool,
    state: Mutex<BarLine>,
}

#[derive(Default)]
struct BarLine {
    message: String,
    /// The share of the work that is done, if that is known.
    fraction: Option<f64>,
    ticks: usize,
    is_drawn: bool,
}

impl Bar {
    pub fn new() -> Self {
        let is_dumb = std::env::var_os("TERM").is_none_or(|name| name == "dumb");
        Self {
            start: Instant::now(),
            is_wanted: io::stderr().is_terminal() && !is_dumb,
            state: Mutex::default(),
        }
    }

    fn line(&self) -> MutexGuard<'_, BarLine> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn set(&self, message: String, fraction: Option<f64>) {
        let mut line = self.line();
        (line.message, line.fraction) = (message, fraction);
    }

    /// Draws the line anew, once the command has run for a while.
    pub fn tick(&self) {
        let elapsed = self.start.elapsed();
        if !self.is_wanted || elapsed < QUIET_TIME {
            return;
        }
        let mut line = self.line();
        (line.ticks, line.is_drawn) = (line.ticks + 1, true);
        let gauge = line.fraction.map_or(String::new(), |fraction| {
            let cells = "=".repeat((fraction * CELLS as f64) as usize);
            format!("[{cells:CELLS$}] {:>3.0}%  ", (100.0 * fraction).floor())
        });
        let spinner = ['|', '/', '-', '\\'][line.ticks % 4];
        let text = format!(
            "{spinner} {:>2}s  {gauge}{}",
            elapsed.as_secs(),
            line.message
        );
        // The terminal is told to cut the line at its edge, should it be narrower still.
        let _ =
            io::stderr().write_all(format!("\r\x1b[?7l{text:.COLUMNS$}\x1b[K\x1b[?7h").as_bytes());
    }

    /// Writes a line above the bar.
    pub fn say(&self, text: &str) {
        let _erased = self.erase();
        say(text);
    }

    pub fn clear(&self) {
        drop(self.erase());
    }

    fn erase(&self) -> MutexGuard<'_, BarLine> {
        let mut line = self.line();
        if std::mem::take(&mut line.is_drawn) {
            let _ = io::stderr().write_all(b"\r\x1b[K");
        }
        line
    }
}
