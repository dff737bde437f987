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
use steinercut::{BoundMethod, BoundOptions};

use common::abi::Graph;
use common::builds::{Builds, Choice};
use common::families::{Family, Random};
use common::{networks, or_exit, peers, table};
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
    #[command(flatten)]
    builds: Choice,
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
    or_exit(
        BoundOptions::new()
            .set_epsilon(settings.epsilon)
            .map(drop)
            .map_err(|error| error.to_string()),
    );
    let builds = or_exit(Builds::load(&settings.builds));
    let pass = settings.pass.unwrap_or_else(|| peers::pass(false));
    println!("One pass is {} s.\n", table::figure(pass));
    builds.header(&[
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
        "Gain",
        "Gain in lower",
    ]);
    for row in &settings.rows {
        let lp = known.iter().find(|known| known.file == *row);
        measure(
            row,
            lp.and_then(|known| known.tour_lp),
            &settings,
            &builds,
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

struct Problem {
    /// By build.
    graphs: Vec<Graph>,
    vertex_count: usize,
    lengths: Vec<f64>,
    terminals: Vec<u32>,
}

fn load(row: &str, seed: u64, builds: &Builds) -> Problem {
    let number = |text: &str| text.parse::<f64>().expect("a number") as usize;
    let (name, stops) = row
        .rsplit_once('@')
        .map_or((row, None), |(name, stops)| (name, Some(number(stops))));
    if let Some(size) = name.strip_prefix("delaunay-") {
        let instance = Family::Delaunay.generate(number(size), stops, seed);
        return Problem {
            graphs: builds.each(|library| library.graph(&instance)),
            vertex_count: instance.vertex_count(),
            lengths: instance.float_weights(1.0),
            terminals: instance.terminals,
        };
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
    Problem {
        graphs: builds.each(|library| library.graph_from_edges(count, &file.edges)),
        vertex_count: count,
        lengths: file.weights.to_f64(),
        terminals,
    }
}

fn measure(row: &str, lp: Option<f64>, settings: &Settings, builds: &Builds, pass: f64) {
    let problem = load(row, settings.seed, builds);
    let method = match settings.packing {
        true => BoundMethod::Packing,
        false => BoundMethod::Ascent,
    };
    let solvers: Vec<_> = problem
        .graphs
        .iter()
        .map(|graph| graph.solver(None))
        .collect();
    let bounds = builds.time(&solvers, |solver| {
        solver.tour_bound(
            &problem.lengths,
            Some(&problem.terminals),
            method,
            settings.epsilon,
        )
    });
    // Two builds may give different bounds, but all must hold for one value.
    let known = lp.map(|lp| [lp * (1.0 - PRINTED), lp * (1.0 + PRINTED)]);
    let all = || bounds.results.iter().chain(&known);
    let holds = all().all(|[lower, _]| all().all(|[_, upper]| lower <= upper));
    assert!(holds, "{row}: {:?} and {lp:?} conflict", bounds.results);

    let [lower, upper] = bounds.results[0];
    let upper = Some(upper).filter(|upper| upper.is_finite());
    let share = |value: f64| lp.map(|lp| format!("{:.3}%", 100.0 * value / lp));
    let is_planar = problem.graphs[0].is_planar();
    let mut cells = vec![
        row.into(),
        problem.vertex_count.to_string(),
        problem.terminals.len().to_string(),
        if is_planar { "yes" } else { "no" }.into(),
        format!("{lower:.1}"),
        table::optional(upper.map(|upper| format!("{upper:.1}"))),
        table::optional(share(lower)),
        table::optional(upper.and_then(share)),
        table::figure(bounds.seconds()),
    ];
    cells.extend(bounds.cells(pass));
    let higher = |[earlier, _]: &[f64; 2]| format!("{:+.3}%", 100.0 * (lower / earlier - 1.0));
    cells.extend(bounds.results.get(1).map(higher));
    table::row(&cells);
}
