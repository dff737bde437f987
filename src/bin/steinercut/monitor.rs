//! Attends to the user while the command works: the progress bar, and Ctrl-C.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use signal_hook::consts::SIGINT;
use steinercut::{Options, Progress};

use crate::args::Common;
use crate::bar::Bar;

const TICK: Duration = Duration::from_millis(100);
/// One Ctrl-C can arrive twice, through the process and through its group. Only after so many ticks
/// does another count as the user's impatience.
const TICKS_OF_GRACE: u32 = 5;
const INTERRUPTED_STATUS: i32 = 128 + SIGINT;

struct Attention {
    bar: Bar,
    /// A search has begun, so there will be a result to report.
    searching: AtomicBool,
    interrupted: Arc<AtomicBool>,
    /// Ctrl-C has its usual effect again.
    fatal: Arc<AtomicBool>,
}

pub struct Monitor {
    shared: Arc<Attention>,
    /// Dropping the sender ends the thread.
    ticker: Option<(mpsc::Sender<()>, JoinHandle<()>)>,
}

impl Monitor {
    pub fn start() -> Self {
        let shared = Arc::new(Attention {
            bar: Bar::new(),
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
        self.shared.bar.set(work.to_owned(), None);
    }

    pub fn notes(&self, notes: &[String]) {
        for note in notes {
            self.shared.bar.say(&format!("note: {note}"));
        }
    }

    /// The options of a search that moves the bar and heeds Ctrl-C. `describe` gives the bar's text,
    /// and may write lines above the bar.
    pub fn search(
        &self,
        args: &Common,
        describe: impl Fn(&Progress, &Bar) -> String + Send + Sync + 'static,
    ) -> Options {
        let shared = Arc::clone(&self.shared);
        shared.searching.store(true, SeqCst);
        shared.bar.set("searching".to_owned(), Some(0.0));
        let mut options = Options::new();
        options.set_threads(args.threads);
        options.set_time_limit(args.time_limit);
        options.set_progress(move |progress| {
            shared
                .bar
                .set(describe(progress, &shared.bar), Some(progress.fraction));
            match shared.interrupted.load(SeqCst) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        });
        options
    }
}

impl Attention {
    fn tick_until(&self, done: &mpsc::Receiver<()>) {
        let mut ticks_interrupted = 0;
        while done.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
            if self.interrupted.load(SeqCst) {
                if !self.searching.load(SeqCst) {
                    self.bar.say("interrupted before the search began");
                    std::process::exit(INTERRUPTED_STATUS);
                }
                ticks_interrupted += 1;
                self.fatal.store(ticks_interrupted > TICKS_OF_GRACE, SeqCst);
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
        self.shared.bar.clear();
        self.shared.fatal.store(true, SeqCst);
    }
}
