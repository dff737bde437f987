//! Runs the peers, and measures the unit of time. LEMON and Boost are in `peers.cpp`, and HPF and
//! MBK in `peers.py`.

use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::families::{Family, Instance};
use super::{REPEAT_SECONDS, cache, python};

/// `peers.py` builds a graph for each terminal, outside its cap, which takes too long beyond this.
const MOST_TERMINALS_IN_PYTHON: usize = 32;

/// What a user would run in our place: a method of one of the two programs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Peer {
    Cpp(&'static str),
    Python(&'static str),
}

impl Peer {
    /// Its value is the sum of the weights of a cut tree on all vertices, which all such trees share.
    pub const GOMORY_HU: Self = Self::Cpp("lemon-gh");

    /// Those that suit some problems: two for the global minimum cut, and else those that run one
    /// flow for each terminal after the first.
    pub fn suited(instances: &[Instance]) -> Vec<Self> {
        if instances[0].is_global() {
            return ["lemon-ni", "lemon-ho"].map(Self::Cpp).into();
        }
        let mut peers = Vec::from(["boost-bk", "lemon-preflow"].map(Self::Cpp));
        if matches!(instances, [one] if one.terminals.len() <= MOST_TERMINALS_IN_PYTHON) {
            peers.extend(["hpf-fifo", "hpf-lifo", "mbk"].map(Self::Python));
        }
        peers
    }

    pub fn name(self) -> &'static str {
        let (Self::Cpp(name) | Self::Python(name)) = self;
        name
    }

    /// Solves each instance of a [`cache`] file, unless that takes over `cap` seconds in all.
    fn solve(self, file: &Path, cap: f64, repeat: f64) -> Option<Answers> {
        let mut command = match self {
            Self::Cpp(_) => Command::new(program()),
            Self::Python(_) => python::script(&source("peers.py")),
        };
        let arguments = [self.name(), &cap.to_string(), &repeat.to_string()];
        let output = command.arg(file).args(arguments).output();
        let output = output.expect("the peers' program starts");
        if output.status.signal() == Some(libc::SIGALRM) {
            return None;
        }
        let complaint = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{self:?} failed: {complaint}");
        let printed = String::from_utf8_lossy(&output.stdout);
        let mut numbers = printed.split_whitespace();
        let Some(seconds) = numbers.next() else {
            eprintln!(
                "{} is left out: the value is too large for it.",
                self.name()
            );
            return None;
        };
        Some(Answers {
            seconds: seconds.parse().expect("a time"),
            values: numbers.map(|text| text.parse().expect("a value")).collect(),
        })
    }
}

struct Answers {
    /// By instance.
    values: Vec<i64>,
    /// For all the instances, without reading them or building their graphs. A short run is
    /// repeated in the same process, and its least time counts.
    seconds: f64,
}

/// The fastest of some peers, or `None` if all take over `cap` seconds.
///
/// Panics if one that finishes does not find the `expected` values.
pub fn fastest(peers: &[Peer], file: &Path, expected: &[i64], cap: f64) -> Option<(Peer, f64)> {
    let mut best: Option<(Peer, f64)> = None;
    for &peer in peers {
        // A peer is not waited for once it has lost, with a margin for its slower first run.
        let cap = best.map_or(cap, |(_, seconds)| cap.min(2.0 * seconds + 0.01));
        if let Some(answers) = peer.solve(file, cap, REPEAT_SECONDS) {
            let place = file.display();
            assert_eq!(answers.values, expected, "{peer:?} differs on {place}");
            if best.is_none_or(|(_, seconds)| answers.seconds < seconds) {
                best = Some((peer, answers.seconds));
            }
        }
    }
    best
}

/// The unit of time, in seconds: Boost's Dijkstra over a Delaunay triangulation of a million
/// points, numbered as the graphs that it is compared with. The better of two processes counts.
pub fn pass(shuffled: bool) -> f64 {
    let file = cache::file(if shuffled { "pass-shuffled" } else { "pass" }, || {
        let instance = Family::Delaunay.generate(1_000_000, None, 0);
        if shuffled {
            instance.shuffled(0)
        } else {
            instance
        }
    });
    let once = || {
        Peer::Cpp("dijkstra")
            .solve(&file, 600.0, 0.0)
            .expect("a pass ends")
            .seconds
    };
    once().min(once())
}

fn source(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/common");
    folder.join(name)
}

/// The path of the peers' program, which is compiled if its source has changed.
pub fn program() -> PathBuf {
    let program = cache::path("peers", &[include_str!("peers.cpp")]);
    if !program.exists() {
        let compiled = Command::new(std::env::var_os("CXX").unwrap_or("c++".into()))
            .args(["-O3", "-std=c++17", "-o"])
            .args([&program, &source("peers.cpp")])
            .arg("-llemon")
            .status();
        assert!(
            compiled.is_ok_and(|status| status.success()),
            "the peers need a C++ compiler, LEMON and Boost \
             (on Debian: apt-get install g++ liblemon-dev libboost-graph-dev)"
        );
    }
    program
}
