//! What the user may say about a file.

use encoding_rs::Encoding;

use super::number::Decimal;
use super::table::Separator;

/// The format of a graph file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// SteinLib STP, and PACE 2018
    Stp,
    /// DIMACS shortest-path, maximum-flow and edge files
    Dimacs,
    /// METIS, with or without weights
    Metis,
    /// A line "n m", then m lines "u v w"
    Concorde,
    /// One edge a row, parted by spaces, tabs, commas or semicolons
    Edges,
}

impl Format {
    /// The format's name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Stp => "stp",
            Self::Dimacs => "dimacs",
            Self::Metis => "metis",
            Self::Concorde => "concorde",
            Self::Edges => "edges",
        }
    }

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
