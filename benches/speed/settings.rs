//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Parser, ValueEnum};
use steinercut::Algorithm;

use crate::common::builds::Choice;
use crate::common::families::{Bridges, Crossings};

/// Times steinercut beside LEMON, Boost, HPF and MBK, and prints a Markdown table.
#[derive(Parser)]
#[command(bin_name = "cargo bench --bench speed --")]
pub struct Settings {
    /// A group ("planar", "networks", "bridges", "maps", "photos", "hubs"), a kind ("towns",
    /// "camera"), one with its terminals ("grid-all", "towns+bridges-32"), a photograph of
    /// scikit-image with the place of its seed ("moon@0.5,0.4"), or the path of an instance file
    /// [default: the rows that suit the table]
    pub rows: Vec<String>,
    /// What to measure
    #[arg(long, value_enum, default_value = "solve")]
    pub table: Table,
    #[command(flatten)]
    pub builds: Choice,
    /// Vertices, such as 1e7 [default: 1e6; about 1e5 for hubs and with --crossed; 1e3 for the
    /// table "again"]
    #[arg(long)]
    size: Option<f64>,
    /// The seeds of the generators, such as 0,1,2; each gets its own row
    #[arg(long, alias = "seed", value_delimiter = ',', default_value = "0")]
    pub seeds: Vec<u64>,
    /// Generate with ../shared/bench/families.py
    #[arg(long, conflicts_with_all = ["bridges", "long_bridges"])]
    pub script: bool,
    /// Number the vertices at random, those of the pass too
    #[arg(long)]
    pub shuffled: bool,
    /// Pass each graph as an edge list in random order, and not as rows in the order of its drawing.
    /// A map then has no help from its coordinates
    #[arg(long)]
    pub edge_list: bool,
    /// Keep that list in the order of the rows, which is how the peers get it
    #[arg(long, requires = "edge_list")]
    pub in_order: bool,
    /// The rows whose order is shuffled, which spoils the drawing
    #[arg(long, value_name = "PERCENT")]
    pub spoiled: Option<f64>,
    /// Leave the terminals of networks and maps as single vertices, without heavy districts
    #[arg(long)]
    pub no_districts: bool,
    /// In the table "groups", give the first group one more member, away from its district
    #[arg(long, conflicts_with = "edge_list")]
    pub stray: bool,
    /// The edges that "+bridges" adds
    #[arg(long, value_name = "PERCENT", default_value_t = 100.0 * Bridges::FEW.share)]
    bridges: f64,
    /// Let those edges end anywhere, and not three steps away
    #[arg(long)]
    long_bridges: bool,
    /// Add 0.1% of edges at the ends of the rows, each ending a few steps away or anywhere
    #[arg(long, value_parser = one_of(&[("near", Crossings::Near), ("far", Crossings::Far)]))]
    pub crossed: Option<Crossings>,
    /// The algorithm of our solver
    #[arg(long, default_value = "auto", value_parser = one_of(&[
        ("auto", Algorithm::Auto), ("divide", Algorithm::Divide), ("general", Algorithm::General),
    ]))]
    pub algorithm: Algorithm,
    /// Time only our solver
    #[arg(long)]
    pub no_peers: bool,
    /// Time only integer weights
    #[arg(long)]
    pub no_floats: bool,
    /// The passes after which a peer is given up
    #[arg(long, value_name = "PASSES", default_value_t = 10.0)]
    pub cap: f64,
    /// Take this for a pass, and do not measure one
    #[arg(long, value_name = "SECONDS")]
    pub pass: Option<f64>,
    /// Draw the table "growth" as an SVG file
    #[arg(long, value_name = "FILE")]
    pub plot: Option<PathBuf>,
    /// Only generate the instances and build the peers and the earlier commit, for a later run
    #[arg(long)]
    pub prepare: bool,
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Table {
    /// The first solve on a new solver, against the peers, and peak resident memory
    Solve,
    /// Building and solving together: the one call, if the rows are a rotation
    Once,
    /// Time against size, from 1e4 vertices up
    Growth,
    /// Two threads against one
    Threads,
    /// Building a graph from its rows and from an edge list
    Build,
    /// Solving again on a small graph, against the peers
    Again,
    /// `cuts_below` against one minimum cut
    Lists,
    /// A minimum cut and the list of all that tie with it, against a graph without hubs
    Hubs,
    /// A maximum flow against its cut, on the rows with two terminals
    Flow,
    /// A cut between districts round the terminals: as groups, and tied by heavy edges
    Groups,
    /// A cut tree, against LEMON's where all vertices are terminals, and peak resident memory
    Tree,
    /// The longest time for which a solve would not notice a stop
    Stopping,
}

fn one_of<T: Copy + Send + Sync>(
    choices: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|choice| choice.0)).map(|name| {
        let chosen = choices.iter().find(|choice| choice.0 == name);
        chosen.expect("the name was checked").1
    })
}

impl Settings {
    /// The size for all rows, unless each is to have its own.
    pub fn size(&self) -> Option<usize> {
        let usual = match (self.table, self.crossed) {
            (Table::Again, _) => Some(1e3),
            (_, Some(_)) => Some(1e5),
            (_, None) => None,
        };
        self.size.or(usual).map(|size| size as usize)
    }

    /// The sizes that the table covers, ascending.
    pub fn sizes(&self, largest: usize) -> Vec<usize> {
        let has_smaller = |size: usize| self.table == Table::Growth && size >= 100_000;
        let smaller = |&size: &usize| has_smaller(size).then_some(size / 10);
        let mut sizes: Vec<_> = std::iter::successors(Some(largest), smaller).collect();
        sizes.reverse();
        sizes
    }

    pub fn bridges(&self) -> Bridges {
        Bridges {
            share: self.bridges / 100.0,
            reach: match self.long_bridges {
                true => Crossings::Far,
                false => Crossings::Near,
            },
        }
    }
}
