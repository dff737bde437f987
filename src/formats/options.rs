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
    /// OpenStreetMap, as PBF or XML
    Osm,
    /// GraphML
    GraphMl,
    /// A Matrix Market matrix
    MatrixMarket,
    /// A transport network in TNTP's format
    Tntp,
    /// Steiner TSP, in TSPLIB's manner
    Sttsp,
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
            Self::Osm => "osm",
            Self::GraphMl => "graphml",
            Self::MatrixMarket => "mtx",
            Self::Tntp => "tntp",
            Self::Sttsp => "sttsp",
        }
    }

    /// Whether the user may say that the rows are arcs, or edges.
    pub fn may_list_arcs(self) -> bool {
        !matches!(self, Self::Stp | Self::Metis | Self::Osm)
    }

    /// The format's name in a sentence.
    pub fn title(self) -> &'static str {
        match self {
            Self::Stp => "STP",
            Self::Dimacs => "DIMACS",
            Self::Metis => "METIS",
            Self::Concorde => "Concorde edges",
            Self::Edges => "an edge list",
            Self::Osm => "OpenStreetMap",
            Self::GraphMl => "GraphML",
            Self::MatrixMarket => "Matrix Market",
            Self::Tntp => "TNTP",
            Self::Sttsp => "Steiner TSP",
        }
    }
}

/// The ways of an OpenStreetMap file that count as roads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum RoadKinds {
    /// Roads for cars.
    #[default]
    Drive,
    /// Those but for motorways, and paths, tracks and steps.
    Walk,
    /// Every highway that is built.
    All,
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
    /// The rows are arcs, whatever the file suggests.
    pub directed: bool,
    /// The rows are edges, whatever the file suggests.
    pub undirected: bool,
    /// Whether `#` just before a word starts a comment in an edge list, and not a name.
    pub comments: Option<bool>,
    /// The column, key or attribute that has the weights.
    pub weight: Option<String>,
    /// The weights will be lengths, not capacities. This decides where a file has both.
    pub lengths: bool,
    /// The roads to take from a map.
    pub roads: Option<RoadKinds>,
}

impl ReadOptions {
    /// Whether an option is set that only an edge list has.
    pub fn describe_edge_list(&self) -> bool {
        self.separator.is_some()
            || self.header.is_some()
            || self.comments.is_some()
            || !self.columns.is_empty()
    }

    /// Whether `weight` asks for 1 on each edge, unless the file has weights of that name.
    pub(super) fn counts_edges(&self) -> bool {
        let is = |word| {
            self.weight
                .as_deref()
                .is_some_and(|name| name.eq_ignore_ascii_case(word))
        };
        is("none") || is("roads")
    }
}
