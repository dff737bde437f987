//! The readers of the command: graphs, terminals and coordinates, as `docs/formats.md` describes.
//!
//! This module serves the command, the tests, the benchmarks and the fuzzers. It is outside the
//! compatibility promise.

mod arcs;
mod concorde;
mod dimacs;
mod error;
mod instance;
mod lines;
mod metis;
mod names;
mod number;
mod stp;
mod text;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use encoding_rs::Encoding;
pub use error::{ReadError, Result, quoted};
pub use instance::{Instance, Weights};
pub use names::{Name, Names};
pub use number::Decimal;

/// The format of a graph file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// SteinLib STP, and PACE 2018
    #[value(alias = "pace", alias = "steinlib")]
    Stp,
    /// DIMACS shortest-path, maximum-flow and edge files
    Dimacs,
    /// METIS, with or without weights
    Metis,
    /// A line "n m", then m lines "u v w"
    Concorde,
}

/// What the user says about a file. Whatever is left out is told from its content.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// The format.
    pub format: Option<Format>,
    /// The encoding of a file that has no byte-order mark and is not UTF-8.
    pub encoding: Option<&'static Encoding>,
}

/// Reads a graph, gzipped or not.
pub fn read(input: impl Read, options: &ReadOptions) -> Result<Instance> {
    text::parse_with(input, options.encoding, |text| {
        let text = text.content.as_str();
        let told = lines::Lines::new(text).take(1000).find_map(|line| {
            let stp = stp::opens(line.clone()).then_some(Format::Stp);
            stp.or(dimacs::opens(line).then_some(Format::Dimacs))
        });
        match options.format.or(told).unwrap_or(Format::Metis) {
            Format::Stp => stp::read(text),
            Format::Dimacs => dimacs::read(text),
            Format::Metis => metis::read(text),
            Format::Concorde => concorde::read(text),
        }
    })
}

/// Reads a graph file, with everything told from its content.
pub fn read_path(path: impl AsRef<Path>) -> Result<Instance> {
    read(open(path.as_ref())?, &ReadOptions::default())
}

/// Opens a file, unless it is already known to be over the size limit.
pub fn open(path: &Path) -> Result<File> {
    let file = File::open(path).map_err(text::unreadable)?;
    text::check_size(file.metadata().map_err(text::unreadable)?.len())?;
    Ok(file)
}
