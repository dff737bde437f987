//! Compiles and runs `peers.cpp`: LEMON and Boost, and the unit of time.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::families::Family;
use super::{REPEAT_SECONDS, cache};

/// What a user would run in our place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Peer {
    NagamochiIbaraki,
    HaoOrlin,
    Preflow,
    BoykovKolmogorov,
}

impl Peer {
    /// Those that suit a problem: two for the global minimum cut, and two that run one flow for
    /// each terminal after the first.
    pub fn suited(is_global: bool) -> [Self; 2] {
        if is_global {
            [Self::NagamochiIbaraki, Self::HaoOrlin]
        } else {
            [Self::BoykovKolmogorov, Self::Preflow]
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::NagamochiIbaraki => "lemon-ni",
            Self::HaoOrlin => "lemon-ho",
            Self::Preflow => "lemon-preflow",
            Self::BoykovKolmogorov => "boost-bk",
        }
    }

    /// Solves each instance of a [`cache`] file, unless that takes over `cap` seconds in all.
    pub fn solve(self, file: &Path, cap: f64) -> Option<Answers> {
        run(self.name(), file, cap, REPEAT_SECONDS)
    }
}

pub struct Answers {
    /// By instance.
    pub values: Vec<i64>,
    /// For all the instances, without reading them or building their graphs. A short run is
    /// repeated in the same process, and its least time counts.
    pub seconds: f64,
}

/// The fastest of the suited peers, or `None` if all take over `cap` seconds.
///
/// Panics if one that finishes does not find the `expected` values.
pub fn fastest(file: &Path, is_global: bool, expected: &[i64], cap: f64) -> Option<(Peer, f64)> {
    let mut best: Option<(Peer, f64)> = None;
    for peer in Peer::suited(is_global) {
        // A peer is not waited for once it has lost, with a margin for its slower first run.
        let cap = best.map_or(cap, |(_, seconds)| cap.min(2.0 * seconds + 0.01));
        if let Some(answers) = peer.solve(file, cap) {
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
        run("dijkstra", &file, 600.0, 0.0)
            .expect("a pass ends")
            .seconds
    };
    once().min(once())
}

fn run(name: &str, file: &Path, cap: f64, repeat: f64) -> Option<Answers> {
    let output = Command::new(program())
        .arg(file)
        .args([name, &cap.to_string(), &repeat.to_string()])
        .output()
        .expect("the peers' program starts");
    let complaint = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{name} failed: {complaint}");
    let printed = String::from_utf8_lossy(&output.stdout);
    let mut numbers = printed.split_whitespace();
    Some(Answers {
        seconds: numbers.next()?.parse().expect("a time"),
        values: numbers.map(|text| text.parse().expect("a value")).collect(),
    })
}

/// The path of the peers' program, which is compiled if its source has changed.
pub fn program() -> PathBuf {
    let program = cache::path("peers", &[include_str!("peers.cpp")]);
    if !program.exists() {
        let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/common/peers.cpp");
        let compiled = Command::new(std::env::var_os("CXX").unwrap_or("c++".into()))
            .args(["-O3", "-std=c++17", "-o"])
            .args([&program, &source])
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
