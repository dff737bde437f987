//! The `steinercut` command, as `docs/command.md` describes it.

mod args;
mod bound;
mod cut;
mod monitor;
mod picture;
mod problem;
mod report;

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use args::Command;

/// Why the command could not do its job. Bad usage is reported earlier, by the parser.
struct Failure(String);

type Result<T> = std::result::Result<T, Failure>;

impl From<steinercut::Error> for Failure {
    fn from(error: steinercut::Error) -> Self {
        Self(error.to_string())
    }
}

/// Writes a line to standard error. Unlike `eprintln!`, it survives a closed one.
fn say(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

fn main() -> ExitCode {
    let outcome = match args::parse() {
        Command::Cut(args) => cut::run(&args),
        Command::Bound(args) => bound::run(&args),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure(message)) => {
            say(format_args!("error: {message}"));
            ExitCode::FAILURE
        }
    }
}
