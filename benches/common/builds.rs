//! The builds that a benchmark times: the current one, and beside it an earlier one.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fmt::Debug;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use super::abi::Library;
use super::table::{self, figure};
use super::{REPEAT_SECONDS, cache, memory, printed};

/// A short piece of work is repeated for this long before the next build's turn, in seconds.
const TURN_SECONDS: f64 = 0.01;
/// A build that has run for this long takes no more turns, in seconds.
const ENOUGH_SECONDS: f64 = 4.0;

/// The flags that choose the builds.
#[derive(clap::Args)]
pub struct Choice {
    /// Also time an earlier commit, or the shared library at this path, in turns with the current
    /// code. "Gain" is its time over ours, as the median of the turns
    #[arg(long, value_name = "COMMIT")]
    beside: Option<String>,
    /// The least number of turns for each build, up to 4 s of them [default: 14 with --beside,
    /// else 1]
    #[arg(long)]
    turns: Option<usize>,
}

pub struct Builds {
    /// The current one first.
    libraries: Vec<&'static Library>,
    turns: usize,
}

/// What the builds did with one piece of work. The current build is first.
pub struct Timed<T> {
    pub results: Vec<T>,
    /// By build and by turn: the least time.
    times: Vec<Vec<f64>>,
}

impl Builds {
    pub fn load(choice: &Choice) -> Result<Self, String> {
        // Cargo puts the shared library beside the benchmark.
        let program = env::current_exe().expect("the program has a path");
        let mut libraries = vec![Library::load(&program.with_file_name(library_name()))?];
        if let Some(earlier) = &choice.beside {
            let path = match fs::canonicalize(earlier) {
                Ok(path) if path.is_file() => path,
                Ok(folder) if folder.join(library_name()).is_file() => folder.join(library_name()),
                _ => build(earlier)?,
            };
            libraries.push(Library::load(&path)?);
        }
        let turns = choice
            .turns
            .unwrap_or(if libraries.len() > 1 { 14 } else { 1 });
        Ok(Self { libraries, turns })
    }

    pub fn current(&self) -> &'static Library {
        self.libraries[0]
    }

    /// What each build needs before it is timed.
    pub fn each<S>(&self, mut prepare: impl FnMut(&'static Library) -> S) -> Vec<S> {
        let on_new_pages = |&library| {
            // Or the first build would get used pages, which are small, and the second huge ones.
            memory::trim();
            prepare(library)
        };
        self.libraries.iter().map(on_new_pages).collect()
    }

    /// Runs `work` on each state in turns, and keeps the least times.
    pub fn time<S, T>(&self, states: &[S], work: impl Fn(&S) -> T) -> Timed<T> {
        self.time_and_keep(states, work, |result| result)
    }

    /// The same, with each result cut down by `keep`, outside the time. If one build still held
    /// much memory in the other's turn, the two would not find the heap in the same state.
    pub fn time_and_keep<S, T, K>(
        &self,
        states: &[S],
        work: impl Fn(&S) -> T,
        keep: impl Fn(T) -> K,
    ) -> Timed<K> {
        let mut results: Vec<Option<K>> = states.iter().map(|_| None).collect();
        let (mut times, mut spent) = (vec![Vec::new(); states.len()], vec![0.0; states.len()]);
        let begun = Instant::now();
        for turn in 0.. {
            let is_long = begun.elapsed().as_secs_f64() >= REPEAT_SECONDS * states.len() as f64;
            if turn >= self.turns && is_long {
                break;
            }
            // Who goes first changes, or a heap that grows and shrinks in step would favor one build.
            for at in (0..states.len()).map(|at| (at + turn) % states.len()) {
                let until = f64::min(spent[at] + TURN_SECONDS, ENOUGH_SECONDS);
                let mut least = f64::INFINITY;
                while spent[at] < until {
                    results[at] = None;
                    let start = Instant::now();
                    let result = black_box(work(&states[at]));
                    let seconds = start.elapsed().as_secs_f64();
                    results[at] = Some(keep(result));
                    least = least.min(seconds);
                    spent[at] += seconds;
                }
                times[at].extend(least.is_finite().then_some(least));
            }
        }
        let results = results.into_iter().flatten().collect();
        Timed { results, times }
    }

    /// Prints a table's header. Columns that begin with "Gain" or "Earlier" need an earlier build.
    pub fn header(&self, columns: &[&str]) {
        let compares = |column: &str| column.starts_with("Gain") || column.starts_with("Earlier");
        let is_wanted = |column: &&&str| self.libraries.len() > 1 || !compares(column);
        table::header(&columns.iter().filter(is_wanted).collect::<Vec<_>>());
    }
}

impl<T> Timed<T> {
    /// The current build's least time.
    pub fn seconds(&self) -> f64 {
        self.times[0].iter().copied().fold(f64::INFINITY, f64::min)
    }

    /// The cell of a column of gains, if there is an earlier build. It is the median over the
    /// turns, as a machine's speed drifts less within one than between two.
    pub fn gain(&self) -> Option<String> {
        let turns = self.times.get(1)?.iter().zip(&self.times[0]);
        let mut gains: Vec<f64> = turns.map(|(earlier, ours)| earlier / ours).collect();
        gains.sort_by(f64::total_cmp);
        let middle = [(gains.len() - 1) / 2, gains.len() / 2].map(|at| gains[at]);
        Some(figure((middle[0] * middle[1]).sqrt()))
    }

    /// The current build's time in `unit` seconds, and then its gain if it has one.
    pub fn cells(&self, unit: f64) -> impl Iterator<Item = String> + use<T> {
        std::iter::once(figure(self.seconds() / unit)).chain(self.gain())
    }

    /// Replaces each result, which frees what it held.
    pub fn map<V>(self, read: impl FnMut(T) -> V) -> Timed<V> {
        let (results, times) = (self.results.into_iter().map(read).collect(), self.times);
        Timed { results, times }
    }
}

impl<T: PartialEq + Debug> Timed<T> {
    /// The result, which must be the same from every build.
    pub fn agreed(&self) -> &T {
        for other in &self.results[1..] {
            assert_eq!(&self.results[0], other, "the two builds differ");
        }
        &self.results[0]
    }
}

fn library_name() -> String {
    format!("{DLL_PREFIX}steinercut{DLL_SUFFIX}")
}

/// The shared library of a commit, which is built once and kept under `target/`.
fn build(commit: &str) -> Result<PathBuf, String> {
    let git = || {
        let mut git = Command::new("git");
        git.current_dir(env!("CARGO_MANIFEST_DIR"));
        git
    };
    let name = format!("{commit}^{{commit}}");
    let hash = printed(git().args(["rev-parse", "--verify", "--end-of-options", &name]))
        .map_err(|_| format!("{commit:?} is no commit and no library"))?;
    let cargo = env::var_os("CARGO").unwrap_or("cargo".into());
    let toolchain = printed(Command::new(&cargo).arg("-V"))?;
    let flags = env::var("RUSTFLAGS").unwrap_or_default();
    let folder = cache::path(&format!("commit-{}", &hash[..12]), &[&toolchain, &flags]);
    let library = folder.join("target/release").join(library_name());
    if !library.exists() {
        eprintln!("Building {commit}.");
        let archive = folder.join("source.tar");
        fs::create_dir_all(&folder).expect("the target folder is writable");
        printed(git().args(["archive", hash.trim(), "-o"]).arg(&archive))?;
        let run = |program: &Path, arguments: &str| {
            let mut command = Command::new(program);
            printed(command.args(arguments.split(' ')).current_dir(&folder))
        };
        run("tar".as_ref(), "-xf source.tar")?;
        let build = "build --release --locked --lib --no-default-features --target-dir target";
        run(cargo.as_ref(), build)?;
    }
    Ok(library)
}
