//! The benchmark of the minimum cut: `cargo bench --bench speed -- --help`.
//!
//! Times are in *passes* (see `common::peers::pass`), measured in the same run, so that tables
//! from different machines can be compared. Every cut is checked against its own side, and its
//! weight against the earlier build and each peer that finishes.

#[path = "../common/mod.rs"]
mod common;
mod districts;
mod pass;
mod plot;
mod problem;
mod rows;
mod settings;
mod tables;

use clap::Parser;

use common::builds::Builds;
use common::{or_exit, peers};
use pass::Pass;
use rows::Row;
use settings::{Settings, Table};
use tables::Run;

fn main() {
    if !common::is_benchmarking() {
        return;
    }
    let settings = Settings::parse();
    let rows = or_exit(Row::chosen(&settings));
    let builds = or_exit(Builds::load(&settings.builds));
    for row in &rows {
        for size in settings.sizes(row.size) {
            or_exit(row.file(size, &settings));
        }
    }
    let pass = Pass::new(&settings);
    println!("The first pass: {:.3} s.\n", pass.seconds());
    let run = Run {
        rows,
        builds,
        pass,
        settings,
    };
    match run.settings.table {
        _ if run.settings.prepare => drop(peers::program()),
        Table::Solve => run.solve(),
        Table::Once => run.once(),
        Table::Growth => run.growth(),
        Table::Threads => run.threads(),
        Table::Build => run.build(),
        Table::Again => run.again(),
        Table::Lists => run.lists(),
        Table::Hubs => run.hubs(),
        Table::Flow => run.flow(),
        Table::Groups => run.groups(),
        Table::Tree => run.tree(),
        Table::Stopping => run.stopping(),
    }
}
