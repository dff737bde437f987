//! The table of the calls that Concorde made for cut trees: one pass over each recording, with
//! each call's graph and solver built inside the time.

use crate::calls::chosen;
use crate::common::abi::Solver;
use crate::common::builds::Builds;
use crate::common::{peers, table};
use crate::recordings::{self, Call};

pub fn table(rows: &[String], builds: &Builds) -> Result<(), String> {
    let names = chosen(rows, &recordings::BLOSSOMS)?;
    let (pass, library) = (peers::pass(false), builds.current());
    table::header(&[
        "Recording",
        "Calls",
        "Cut trees, ms",
        "Passes",
        "Odd cuts, ms",
        "Passes",
        "Cuts",
    ]);
    let solver = |call: &Call| -> Solver {
        let graph = library.graph_from_edges(call.vertex_count, &call.edges);
        graph.solver(None)
    };
    for name in names {
        let calls = [recordings::load(name)];
        let trees = builds.time(&calls, |calls| {
            let lightest = |call: &Call| {
                let tree = solver(call).cut_tree_f64(&call.x, Some(&call.marks));
                tree.weights().iter().copied().fold(f64::INFINITY, f64::min)
            };
            calls.iter().map(lightest).collect::<Vec<_>>()
        });
        let odd = builds.time(&calls, |calls| {
            let count = |(call, lightest): (&Call, &f64)| {
                let list = solver(call).odd_cuts_below(&call.x, &call.marks, call.cutoff);
                assert!(
                    list.lightest()
                        .is_none_or(|odd: f64| odd >= lightest - 2e-9)
                );
                list.len()
            };
            calls
                .iter()
                .zip(&trees.results[0])
                .map(count)
                .sum::<usize>()
        });
        let mut cells = vec![name.into(), calls[0].len().to_string()];
        cells.extend(trees.cells(1e-3).chain(trees.cells(pass)));
        cells.extend(odd.cells(1e-3).chain(odd.cells(pass)));
        cells.push(odd.results[0].to_string());
        table::row(&cells);
    }
    Ok(())
}
