//! Text for people, in which a user's own text stays harmless.

use std::cmp::Ordering;
use std::path::Path;

pub use steinercut::formats::counted;

use crate::args::is_standard_stream;

/// The most items of a list that a summary shows.
pub const SHOWN: usize = 10;

/// Spells out what a terminal would obey, and what XML forbids.
pub fn printable(text: &str) -> String {
    let mut printable = String::new();
    for letter in text.chars() {
        let reorders = matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if letter.is_control() || reorders || matches!(letter, '\u{fffe}' | '\u{ffff}') {
            printable.extend(letter.escape_default());
        } else {
            printable.push(letter);
        }
    }
    printable
}

/// The name of an input in a message.
pub fn label(path: &Path) -> String {
    if is_standard_stream(path) {
        return "standard input".to_owned();
    }
    printable(&path.to_string_lossy())
}

/// A distance on the ground, roughly.
pub fn distance(metres: f64) -> String {
    match metres {
        ..10.0 => format!("{metres:.1} m"),
        ..10_000.0 => format!("{metres:.0} m"),
        _ => format!("{:.0} km", metres / 1000.0),
    }
}

/// The positions, among so many, that a summary shows of a list in this order. Ties keep theirs.
pub fn first_few(count: usize, order: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut first = Vec::new();
    for position in 0..count {
        if first.len() < SHOWN || order(position, first[SHOWN - 1]).is_lt() {
            first.insert(
                first.partition_point(|&other| order(other, position).is_le()),
                position,
            );
            first.truncate(SHOWN);
        }
    }
    first
}
