//! The benchmark of the tour bounds: `cargo bench --bench tour -- --help`.
//!
//! Times are also given in *passes* (see `common::peers::pass`), measured in the same run. Where
//! the LP's value is known, the bounds are checked against it.

#[path = "../common/mod.rs"]
mod common;
#[path = "../../tests/common/known.rs"]
#[allow(dead_code)]
mod known;

use std::path::Path;

use clap::Parser;
use steinercut::formats::read_path;
use steinercut::{BoundMethod, BoundOptions, Graph, Options, Solver};

use common::families::{Family, Random};
use common::{fastest, networks, peers, table};
use known::Known;

/// The table has ten digits of each value.
const PRINTED: f64 = 1e-9;
/// By default, packing runs on the planar graphs of known value below this many vertices.
const PACKING_VERTICES: usize = 12_000;
const NEW_YORK: &str = "roads/USA-road-d.NY.gr.gz@10000";

/// Bounds tours on the graphs of ../shared/data, and prints a Markdown table.
#[derive(Parser)]
#[command(bin_name = "cargo bench --bench tour --")]
struct Settings {
    /// Files, in the data folder or anywhere, or triangulations such as "delaunay-1e6"; "@K" after
    /// one draws K terminals at random [default: the graphs whose LP is known, and for ascent New
    /// York with 10000 terminals]
    rows: Vec<String>,
    /// Time packing, and not ascent
    #[arg(long)]
    packing: bool,
    /// The gap at which packing ends
    #[arg(long, default_value_t = 0.05)]
    epsilon: f64,
    /// The seed of the random terminals
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Take this for a pass, and do not measure one
    #[arg(long, value_name = "SECONDS")]
    pass: Option<f64>,
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() {
    if !common::is_benchmarking() {
        return;
    }
    let mut settings = Settings::parse();
    let known = networks::locate("expected.tsv").map_or(Vec::new(), |_| known::rows());
    if settings.rows.is_empty() {
        settings.rows = default_rows(&known, settings.packing);
    }
    let mut options = BoundOptions::new();
    if let Err(error) = options.set_epsilon(settings.epsilon) {
        return eprintln!("{error}");
    }
    if settings.packing {
        options.set_method(BoundMethod::Packing);
    }
    let pass = settings.pass.unwrap_or_else(|| peers::pass(false));
    println!("One pass is {} s.\n", table::figure(pass));
    table::header(&[
        "Graph",
        "Vertices",
        "Terminals",
        "Planar",
        "lower",
        "upper",
        "lower / LP",
        "upper / LP",
        "Seconds",
        "Passes",
    ]);
    for row in &settings.rows {
        let lp = known.iter().find(|known| known.file == *row);
        measure(
            row,
            lp.and_then(|known| known.tour_lp),
            &options,
            settings.seed,
            pass,
        );
    }
}

fn default_rows(known: &[Known], packing: bool) -> Vec<String> {
    let suits = |row: &&Known| !packing || row.is_planar && row.vertices < PACKING_VERTICES;
    let rows = known
        .iter()
        .filter(|row| row.tour_lp.is_some())
        .filter(suits);
    let large = (!packing && !known.is_empty()).then(|| NEW_YORK.into());
    rows.map(|row| row.file.clone()).chain(large).collect()
}

/// The graph of a row, with its lengths and terminals.
fn load(row: &str, seed: u64) -> (Graph, Vec<f64>, Vec<u32>) {
    let number = |text: &str| text.parse::<f64>().expect("a number") as usize;
    let (name, stops) = row
        .rsplit_once('@')
        .map_or((row, None), |(name, stops)| (name, Some(number(stops))));
    if let Some(size) = name.strip_prefix("delaunay-") {
        let instance = Family::Delaunay.generate(number(size), stops, seed);
        return (
            instance.graph(),
            instance.float_weights(1.0),
            instance.terminals,
        );
    }
    let path = networks::locate(name).unwrap_or_else(|| Path::new(name).into());
    let file = read_path(&path).unwrap_or_else(|error| panic!("{name}: {error}"));
    let count = file.vertex_count();
    let terminals = match stops {
        Some(stops) => Random::new(seed).sample(count, stops),
        None => file
            .terminals
            .unwrap_or_else(|| (0..count as u32).collect()),
    };
    let graph = Graph::from_edges(count, &file.edges).expect("a file holds a graph");
    (graph, file.weights.to_f64(), terminals)
}

fn measure(row: &str, lp: Option<f64>, options: &BoundOptions, seed: u64, pass: f64) {
    let (graph, lengths, terminals) = load(row, seed);
    let mut solver = Solver::new(&graph, &Options::new());
    let (bound, seconds) = fastest(|| solver.tour_bound(&lengths, &terminals, options));
    let bound = bound.unwrap_or_else(|error| panic!("{row}: {error}"));
    if let Some(lp) = lp {
        let brackets = bound.lower <= lp * (1.0 + PRINTED) && bound.upper >= lp * (1.0 - PRINTED);
        assert!(brackets, "{row}: {lp} is not within the bounds");
    }
    let upper = Some(bound.upper).filter(|upper| upper.is_finite());
    let share = |value: f64| lp.map(|lp| format!("{:.3}%", 100.0 * value / lp));
    table::row(&[
        row.into(),
        graph.vertex_count().to_string(),
        terminals.len().to_string(),
        if graph.is_planar() { "yes" } else { "no" }.into(),
        format!("{:.1}", bound.lower),
        table::optional(upper.map(|upper| format!("{upper:.1}"))),
        table::optional(share(bound.lower)),
        table::optional(upper.and_then(share)),
        table::figure(seconds),
        table::figure(seconds / pass),
    ]);
}
