//! Attends to the user while the command works: the progress bar, and Ctrl-C.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use signal_hook::consts::SIGINT;
use steinercut::{Options, Progress};

use crate::args::Common;
use crate::failure::say;

const TICK: Duration = Duration::from_millis(100);
const QUIET_TIME: Duration = Duration::from_secs(1);
/// One Ctrl-C can arrive twice, through the process and through its group. Only after so many ticks
/// does another count as the user's impatience.
const TICKS_OF_GRACE: u32 = 5;
const STEPS: u64 = 1000;
const INTERRUPTED_STATUS: i32 = 128 + SIGINT;

struct BarState {
    bar: ProgressBar,
    /// A search has begun, so there will be a result to report.
    searching: AtomicBool,
    interrupted: Arc<AtomicBool>,
    /// Ctrl-C has its usual effect again.
    fatal: Arc<AtomicBool>,
}

pub struct Monitor {
    shared: Arc<BarState>,
    /// Dropping the sender ends the thread.
    ticker: Option<(mpsc::Sender<()>, JoinHandle<()>)>,
}

impl Monitor {
    pub fn start() -> Self {
        let shared = Arc::new(BarState {
            bar: ProgressBar::with_draw_target(Some(STEPS), ProgressDrawTarget::hidden()),
            searching: AtomicBool::new(false),
            interrupted: Arc::default(),
            fatal: Arc::default(),
        });
        let (sender, receiver) = mpsc::channel();
        let watched = Arc::clone(&shared);
        let thread = thread::Builder::new().spawn(move || watched.tick_until(&receiver));
        // Without the thread or the handlers, Ctrl-C simply keeps its usual effect.
        if thread.is_ok() {
            let _ = signal_hook::flag::register_conditional_default(SIGINT, shared.fatal.clone())
                .and_then(|_| signal_hook::flag::register(SIGINT, shared.interrupted.clone()));
        }
        let ticker = thread.ok().map(|thread| (sender, thread));
        Self { shared, ticker }
    }

    /// Names a stretch of work of unknown length.
    pub fn begin(&self, work: &'static str) {
        self.shared.style("{spinner} {elapsed:>3}  {wide_msg}");
        self.shared.bar.set_message(work);
    }

    pub fn notes(&self, notes: &[String]) {
        for note in notes {
            self.shared
                .bar
                .suspend(|| say(format_args!("note: {note}")));
        }
    }

    /// The options of a search that moves the bar and heeds Ctrl-C. `describe` gives the bar's text,
    /// and may write lines above the bar.
    pub fn search(
        &self,
        args: &Common,
        describe: impl Fn(&Progress, &ProgressBar) -> String + Send + Sync + 'static,
    ) -> Options {
        let shared = Arc::clone(&self.shared);
        shared.searching.store(true, SeqCst);
        shared.style("{spinner} {elapsed:>3}  [{bar:20}] {percent:>3}%  {wide_msg}");
        shared.bar.set_message("searching");
        let mut options = Options::new();
        options.set_threads(args.threads);
        options.set_time_limit(args.time_limit);
        options.set_progress(move |progress| {
            let steps = progress.fraction * STEPS as f64;
            shared.bar.set_position(steps as u64);
            shared.bar.set_message(describe(progress, &shared.bar));
            match shared.interrupted.load(SeqCst) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        });
        options
    }
}

impl BarState {
    fn style(&self, template: &str) {
        if let Ok(style) = ProgressStyle::with_template(template) {
            self.bar
                .set_style(style.progress_chars("=> ").tick_chars("|/-\\ "));
        }
    }

    fn tick_until(&self, done: &mpsc::Receiver<()>) {
        let mut shown = false;
        let mut ticks_interrupted = 0;
        while done.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
            if self.interrupted.load(SeqCst) {
                if !self.searching.load(SeqCst) {
                    self.bar.finish_and_clear();
                    say("interrupted before the search began");
                    std::process::exit(INTERRUPTED_STATUS);
                }
                ticks_interrupted += 1;
                self.fatal.store(ticks_interrupted > TICKS_OF_GRACE, SeqCst);
            }
            if !shown && self.bar.elapsed() >= QUIET_TIME {
                // This target draws nothing unless standard error is a terminal.
                self.bar.set_draw_target(ProgressDrawTarget::stderr());
                shown = true;
            }
            self.bar.tick();
        }
    }
}

impl Drop for Monitor {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.ticker.take() {
            drop(sender);
            let _ = thread.join();
        }
        self.shared.bar.finish_and_clear();
        self.shared.fatal.store(true, SeqCst);
    }
}
