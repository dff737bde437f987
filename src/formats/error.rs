//! Why a file was refused.

use std::fmt;

/// The result of reading a file.
pub type ReadResult<T> = Result<T, ReadError>;

/// A refused file. The message names the line, the value and, where one exists, the flag that helps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError(String);

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for ReadError {}

impl ReadError {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self(message.into())
    }

    pub(super) fn at(line: usize, message: impl fmt::Display) -> Self {
        Self(format!("line {line}: {message}"))
    }

    /// Adds a second clause.
    pub(super) fn and(self, more: impl fmt::Display) -> Self {
        Self(format!("{}; {more}", self.0))
    }
}

/// Returns an error about a line.
macro_rules! refuse_line {
    ($line:expr, $($message:tt)+) => {
        return Err($crate::formats::error::ReadError::at($line, format_args!($($message)+)))
    };
}
pub(super) use refuse_line;

/// Quotes a user's text for a message: on one line, short, and harmless to a terminal.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// A count with its noun.
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// Quotes the first few of some names.
pub(super) fn listed(names: &[&str]) -> String {
    const SHOWN: usize = 8;
    let shown: Vec<_> = names.iter().take(SHOWN).map(|name| quoted(name)).collect();
    shown.join(", ") + if names.len() > SHOWN { ", ..." } else { "" }
}
