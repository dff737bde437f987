//! The readers of the command: graphs, terminals and coordinates, as `docs/formats.md` describes.
//!
//! This module serves the command, the tests, the benchmarks and the fuzzers. It is outside the
//! compatibility promise.

mod arcs;
mod columns;
mod concorde;
mod coordinates;
mod detect;
mod dimacs;
mod edge_list;
mod error;
mod instance;
mod lines;
mod metis;
mod names;
mod number;
mod stp;
mod table;
mod terminals;
mod text;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use coordinates::{Coordinates, read_coordinates};
pub use encoding_rs::Encoding;
pub use error::{ReadError, Result, quoted};
pub use instance::{Instance, Weights};
pub use names::{Name, Names};
pub use number::Decimal;
pub use table::Separator;
pub use terminals::{parse_terminals, read_terminals};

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
    /// One edge a row, parted by spaces, tabs, commas or semicolons
    #[value(alias = "csv", alias = "edgelist", alias = "edge-list")]
    Edges,
}

impl Format {
    /// The format's name in a sentence.
    pub fn title(self) -> &'static str {
        match self {
            Self::Stp => "STP",
            Self::Dimacs => "DIMACS",
            Self::Metis => "METIS",
            Self::Concorde => "Concorde edges",
            Self::Edges => "an edge list",
        }
    }
}

/// What the user says about a file. Whatever is left out is told from its content.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// The format.
    pub format: Option<Format>,
    /// The encoding of a file that has no byte-order mark.
    pub encoding: Option<&'static Encoding>,
    /// The decimal mark of an edge list or a table of coordinates.
    pub decimal: Option<Decimal>,
    /// What parts the fields of an edge list.
    pub separator: Option<Separator>,
    /// Whether the first row of an edge list is a header.
    pub header: Option<bool>,
    /// An edge list's columns of the two ends and, if there is a third, of the weight: each a name
    /// or a position from 1.
    pub columns: Vec<String>,
    /// The rows of an edge list are arcs.
    pub directed: bool,
}

impl ReadOptions {
    /// Whether an option is set that only an edge list has.
    pub fn describe_edge_list(&self) -> bool {
        self.separator.is_some()
            || self.header.is_some()
            || !self.columns.is_empty()
            || self.directed
    }
}

/// Reads a graph, gzipped or not.
pub fn read(input: impl Read, options: &ReadOptions) -> Result<Instance> {
    text::parse_with(input, options.encoding, |text| {
        let mut notes = Vec::new();
        let content = text.content.as_str();
        let format = match options.format {
            Some(format) => format,
            None => detect::format_of(content, options.describe_edge_list(), &mut notes)?,
        };
        let instance = match format {
            Format::Stp => stp::read(content),
            Format::Dimacs => dimacs::read(content),
            Format::Metis => metis::read(content),
            Format::Concorde => concorde::read(content),
            Format::Edges => edge_list::read(content, options),
        };
        let mut instance = instance.map_err(|error| match (format, options.format) {
            (Format::Metis | Format::Concorde, None) => error.and(format_args!(
                "it was read as {}, and --format names another format",
                format.title()
            )),
            _ => error,
        })?;
        let mut names = instance.names.texts().iter();
        if let Some(name) = names.find(|name| text.guessed && !name.is_ascii()) {
            notes.push(format!(
                "the file is not UTF-8, and was read as Windows-1252; \
                 if names such as {} look wrong, --encoding names the right encoding",
                quoted(name)
            ));
        }
        instance.notes.append(&mut notes);
        Ok(instance)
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
