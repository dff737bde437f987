//! What the benchmarks share: instances, the peers, and ways to measure and to print.

// Each benchmark uses its own part of this module.
#![allow(dead_code)]

pub mod cache;
#[path = "../../tests/families/mod.rs"]
pub mod families;
pub mod heap;
pub mod networks;
pub mod peers;
pub mod table;

use std::hint::black_box;
use std::time::Instant;

/// Whether `cargo bench` started this program. `cargo test --all-targets` also does, without the flag.
pub fn is_benchmarking() -> bool {
    std::env::args().any(|argument| argument == "--bench")
}

/// How long a short piece of work is repeated for, in seconds. The peers get the same.
pub const REPEAT_SECONDS: f64 = 0.25;

/// The result of `work`, and its least time in seconds over as many runs as fit in
/// [`REPEAT_SECONDS`]. Dropping a result is not timed.
pub fn fastest<T>(mut work: impl FnMut() -> T) -> (T, f64) {
    let begun = Instant::now();
    let mut least = f64::INFINITY;
    loop {
        let start = Instant::now();
        let result = black_box(work());
        least = least.min(start.elapsed().as_secs_f64());
        if begun.elapsed().as_secs_f64() >= REPEAT_SECONDS {
            return (result, least);
        }
    }
}
