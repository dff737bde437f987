//! The table of the calls that Concorde made: one pass over each recording.

use std::collections::HashSet;
use std::fs;

use crate::common::abi::{Library, Point, Solver};
use crate::common::builds::Builds;
use crate::common::shared;
use crate::common::table::{self, figure, optional};
use crate::recordings::{self, Call};

/// The recordings that are named, or else the usual ones.
pub fn chosen<'a>(rows: &'a [String], usual: &[&'a str]) -> Result<Vec<&'a str>, String> {
    let mut names: Vec<&str> = rows.iter().map(String::as_str).collect();
    if names.is_empty() {
        names = usual.into();
    }
    for name in &names {
        shared(&format!("data/concorde-calls/{name}.jsonl.gz"))?;
    }
    Ok(names)
}

pub fn table(rows: &[String], builds: &Builds) -> Result<(), String> {
    let names = chosen(rows, &recordings::SUBTOURS)?;
    builds.header(&[
        "Recording",
        "Calls",
        "With set-up, ms",
        "Gain",
        "Distinct cuts",
        "Concorde's",
        "Share",
        "Kept solver: `min_cut`, ms",
        "Gain",
        "`cuts_below`, ms",
        "Gain",
    ]);
    for name in names {
        let calls = recordings::load(name);
        let mut cells = vec![name.into(), calls.len().to_string()];
        let with_set_up = builds.time(&builds.each(|library| library), |library| {
            let has_cut = |call: &Call| {
                let mut has_cut = false;
                library.concorde_violated_cuts(point(call), call.cutoff, |_, _| has_cut = true);
                has_cut
            };
            calls.iter().map(has_cut).collect::<Vec<_>>()
        });
        cells.extend(with_set_up.cells(1e-3));
        let distinct = |call| distinct_cuts(builds.current(), call);
        let (ours, theirs) = (
            calls.iter().map(distinct).sum::<usize>(),
            concordes_count(name),
        );
        let share = theirs.map(|theirs| figure(100.0 * ours as f64 / theirs as f64) + "%");
        cells.extend([ours.to_string(), optional(theirs), optional(share)]);
        cells.extend(on_kept_solvers(&calls, with_set_up.agreed(), builds));
        table::row(&cells);
    }
    Ok(())
}

fn point(call: &Call) -> Point<'_> {
    Point {
        vertex_count: call.vertex_count,
        edges: &call.edges,
        x: &call.x,
    }
}

/// A side and its complement are one cut.
fn distinct_cuts(library: &Library, call: &Call) -> usize {
    let mut cuts = HashSet::new();
    library.concorde_violated_cuts(point(call), call.cutoff, |_, side| {
        let mut inside = vec![side.contains(&0); call.vertex_count];
        side.iter()
            .for_each(|&vertex| inside[vertex as usize] ^= true);
        cuts.insert(inside);
    });
    cuts.len()
}

/// The number of distinct cuts that Concorde found. The recordings count its repeats too.
fn concordes_count(name: &str) -> Option<usize> {
    let page = fs::read_to_string(shared("bench/TARGETS.md").ok()?).ok()?;
    let rows = || page.lines().map(|line| line.split('|').map(str::trim));
    let column = rows().find_map(|mut row| row.position(|cell| cell == "Cuts: Concorde"))?;
    let mut row = rows().find(|row| row.clone().nth(1) == Some(name))?;
    row.nth(column)?.parse().ok()
}

/// The cells of `min_cut` and `cuts_below`. Each call has its own graph, and so its own solver,
/// which has solved before.
fn on_kept_solvers(calls: &[Call], has_cut: &[bool], builds: &Builds) -> Vec<String> {
    let solvers: Vec<Vec<Solver>> = builds.each(|library| {
        let solver = |call: &Call| {
            let graph = library.graph_from_edges(call.vertex_count, &call.edges);
            let solver = graph.solver(None);
            solver.cuts_below(&call.x, None, call.cutoff, call.vertex_count);
            solver
        };
        calls.iter().map(solver).collect()
    });
    let one = builds.time(&solvers, |solvers| {
        let weight = |(solver, call): (&Solver, &Call)| solver.min_cut(&call.x, None).weight();
        solvers.iter().zip(calls).map(weight).collect::<Vec<f64>>()
    });
    for minima in &one.results {
        for (at, &minimum) in minima.iter().enumerate() {
            assert!((minimum - one.results[0][at]).abs() <= 2e-9 * minimum);
            assert_eq!(minimum < calls[at].cutoff, has_cut[at]);
        }
    }
    let many = builds.time(&solvers, |solvers| {
        for ((solver, call), &has_cut) in solvers.iter().zip(calls).zip(has_cut) {
            let list = solver.cuts_below(&call.x, None, call.cutoff, call.vertex_count);
            assert_eq!(list.len() > 0, has_cut);
        }
    });
    one.cells(1e-3).chain(many.cells(1e-3)).collect()
}
