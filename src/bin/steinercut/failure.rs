//! How the command tells of trouble.

use std::fmt::Display;
use std::io::{self, Write};

/// Why the command could not do its job. Bad usage is reported earlier, by the parser.
pub struct Failure(pub String);

pub type Outcome<T> = Result<T, Failure>;

impl From<steinercut::Error> for Failure {
    fn from(error: steinercut::Error) -> Self {
        Self(error.to_string())
    }
}

/// Writes a line to standard error. Unlike `eprintln!`, it survives a closed one.
pub fn say(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}
