//! The benchmark of separation: `cargo bench --bench replay -- --help`.
//!
//! It replays the points of cutting-plane loops: our own, recorded with GLPK, and Concorde's.

mod blossoms;
mod calls;
#[path = "../common/mod.rs"]
mod common;
mod loops;
mod lp;
#[path = "../../tests/common/recordings.rs"]
mod recordings;
mod rounds;
mod small;

use clap::{Parser, ValueEnum};

use common::builds::{Builds, Choice};
use common::or_exit;

/// Replays cutting-plane loops, and prints a Markdown table. It needs GLPK.
#[derive(Parser)]
#[command(bin_name = "cargo bench --bench replay --")]
struct Settings {
    /// For "loops", a number of random points for the subtour LP, or a Steiner instance's file for
    /// the tour LP [default: a sample, the small files of ../shared/data, 1000 and 10000]. For
    /// "concorde", a recording such as "subtour-att532" [default: all]. For "small", a number of
    /// vertices [default: 4 to 9]
    rows: Vec<String>,
    /// What to measure
    #[arg(long, value_enum, default_value = "loops")]
    table: Table,
    #[command(flatten)]
    builds: Choice,
    /// The rounds after which a loop with one cut in each is given up
    #[arg(long, default_value_t = 1000)]
    rounds: usize,
    /// Time only our solver
    #[arg(long)]
    no_peers: bool,
    /// Only record the loops and build the earlier commit, for a later run
    #[arg(long)]
    prepare: bool,
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Table {
    /// Our own loops, beside LEMON and Boost
    Loops,
    /// The calls that Concorde made, from ../shared/data/concorde-calls
    Concorde,
    /// Concorde's two calls for one cut, on a few vertices
    Small,
    /// The calls that Concorde made for cut trees, from the same folder
    Blossoms,
}

fn main() {
    if !common::is_benchmarking() {
        return;
    }
    let settings = Settings::parse();
    let builds = or_exit(Builds::load(&settings.builds));
    match settings.table {
        Table::Loops => {
            let rounds = (!settings.prepare).then_some(&builds);
            rounds::table(&settings.rows, settings.rounds, rounds, !settings.no_peers);
        }
        _ if settings.prepare => {}
        Table::Concorde => or_exit(calls::table(&settings.rows, &builds)),
        Table::Blossoms => or_exit(blossoms::table(&settings.rows, &builds)),
        Table::Small => or_exit(small::table(&settings.rows, &builds)),
    }
}
