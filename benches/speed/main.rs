//! The benchmark of the minimum cut: `cargo bench --bench speed -- --help`.
//!
//! Times are in *passes* (see `common::peers::pass`), measured in the same run, so that tables
//! from different machines can be compared. Every cut is checked against its own side, and its
//! weight against each peer that finishes.

#[path = "../common/mod.rs"]
mod common;
mod plot;
mod rows;
mod tables;

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Parser, ValueEnum};
use steinercut::Algorithm;

use common::families::Crossings;
use common::peers;
use rows::Row;

/// Times steinercut beside LEMON and Boost, and prints a Markdown table.
#[derive(Parser)]
#[command(bin_name = "cargo bench --bench speed --")]
struct Settings {
    /// A family or network ("towns"), one with its terminals ("towns-32", "grid-all"), or the
    /// path of an instance file [default: all the rows of the table]
    rows: Vec<String>,
    /// What to measure
    #[arg(long, value_enum, default_value = "solve")]
    table: Table,
    /// Vertices, such as 1e7 [default: 1e6; 1e5 with --crossed; 1e3 for the table "again"]
    #[arg(long)]
    size: Option<f64>,
    /// The seed of the generators
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Number the vertices at random, those of the pass too
    #[arg(long)]
    shuffled: bool,
    /// Add 0.1% of edges across others, each ending a few steps away or anywhere
    #[arg(long, value_parser = one_of(&[("near", Crossings::Near), ("far", Crossings::Far)]))]
    crossed: Option<Crossings>,
    /// The algorithm of our solver
    #[arg(long, default_value = "auto", value_parser = one_of(&[
        ("auto", Algorithm::Auto), ("divide", Algorithm::Divide), ("general", Algorithm::General),
    ]))]
    algorithm: Algorithm,
    /// Time only our solver
    #[arg(long)]
    no_peers: bool,
    /// Time only integer weights
    #[arg(long)]
    no_floats: bool,
    /// The passes after which a peer is given up
    #[arg(long, value_name = "PASSES", default_value_t = 10.0)]
    cap: f64,
    /// Take this for a pass, and do not measure one
    #[arg(long, value_name = "SECONDS")]
    pass: Option<f64>,
    /// Draw the table "growth" as an SVG file
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// Only generate the instances and compile the peers, for a later run
    #[arg(long)]
    prepare: bool,
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Table {
    /// The first solve on a new solver, against the targets and the peers, and peak memory
    Solve,
    /// Time against size, from 1e4 vertices up
    Growth,
    /// Two threads against one
    Threads,
    /// Building a graph from a rotation and from an edge list
    Build,
    /// Solving again on a small graph, against the peers
    Again,
    /// `cuts_below` against one minimum cut
    Lists,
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
    fn size(&self) -> usize {
        let usual = match (self.table, self.crossed) {
            (Table::Again, _) => 1e3,
            (_, Some(_)) => 1e5,
            (_, None) => rows::TARGET_SIZE as f64,
        };
        self.size.unwrap_or(usual) as usize
    }

    /// Whether the graphs are those that the targets were set for.
    fn has_targets(&self) -> bool {
        self.size() == rows::TARGET_SIZE && self.crossed.is_none()
    }

    /// The sizes that the table covers, ascending.
    fn sizes(&self) -> Vec<usize> {
        let has_smaller = |size: usize| self.table == Table::Growth && size >= 100_000;
        let smaller = |&size: &usize| has_smaller(size).then_some(size / 10);
        let mut sizes: Vec<_> = std::iter::successors(Some(self.size()), smaller).collect();
        sizes.reverse();
        sizes
    }
}

fn main() {
    if !common::is_benchmarking() {
        return;
    }
    let settings = Settings::parse();
    let rows = Row::chosen(&settings).unwrap_or_else(|complaint| {
        eprintln!("error: {complaint}");
        std::process::exit(2)
    });
    for row in &rows {
        for size in settings.sizes() {
            row.file(size, &settings);
        }
    }
    let measured = || peers::pass(settings.shuffled);
    let pass = settings.pass.unwrap_or_else(measured);
    println!("One pass: {pass:.3} s.\n");
    match settings.table {
        _ if settings.prepare => drop(peers::program()),
        Table::Solve => tables::solve(&rows, &settings, pass),
        Table::Growth => tables::growth(&rows, &settings),
        Table::Threads => tables::threads(&rows, &settings, pass),
        Table::Build => tables::build(&rows, &settings, pass),
        Table::Again => tables::again(&rows, &settings, pass),
        Table::Lists => tables::lists(&rows, &settings),
        Table::Stopping => tables::stopping(&rows, &settings),
    }
}
