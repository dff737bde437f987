//! What the benchmarks share: instances, the builds and the peers, and ways to measure and to print.

// Each benchmark uses its own part of this module.
#![allow(dead_code)]

pub mod abi;
pub mod builds;
pub mod cache;
#[path = "../../tests/families/mod.rs"]
pub mod families;
pub mod heap;
pub mod memory;
pub mod networks;
pub mod peers;
pub mod python;
pub mod table;

use std::path::{Path, PathBuf};
use std::process::Command;

/// How long a short piece of work is repeated for, in seconds. The peers get the same.
pub const REPEAT_SECONDS: f64 = 0.25;

/// Whether `cargo bench` started this program. `cargo test --all-targets` also does, without the flag.
pub fn is_benchmarking() -> bool {
    std::env::args().any(|argument| argument == "--bench")
}

/// Ends the program over a mistake on its command line, or something missing from the machine.
pub fn or_exit<T>(result: Result<T, String>) -> T {
    result.unwrap_or_else(|complaint| {
        eprintln!("error: {complaint}");
        std::process::exit(2)
    })
}

/// The path of a file in the folder `../shared`, or a complaint that it is not there.
pub fn shared(file: &str) -> Result<PathBuf, String> {
    let name = format!("../shared/{file}");
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(&name);
    (path.exists().then_some(path)).ok_or(format!("this needs {name}"))
}

/// What a command prints, or why it failed.
pub fn printed(command: &mut Command) -> Result<String, String> {
    let output = command.output();
    let output = output.map_err(|error| format!("{command:?}: {error}"))?;
    let [out, err] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    match output.status.success() {
        true => Ok(out.into()),
        false => Err(format!("{command:?}: {}\n{err}", output.status)),
    }
}
