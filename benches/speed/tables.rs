//! One function for each table.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::time::Instant;

use steinercut::{Cut, Graph, Options, Solver, Terminals, Weight};

use crate::common::families::Instance;
use crate::common::table::{self, figure, optional};
use crate::common::{cache, fastest, heap, peers};
use crate::rows::Row;
use crate::{Settings, plot};

/// A row's instance, ready to solve.
struct Problem {
    file: PathBuf,
    instance: Instance,
    graph: Graph,
    /// The memory that the graph took.
    building: heap::Usage,
    options: Options,
}

impl Problem {
    fn load(row: &Row, size: usize, settings: &Settings) -> Self {
        let file = row.file(size, settings);
        let instance = cache::read(&file);
        let (graph, building) = heap::measure(|| instance.graph());
        let mut options = Options::new();
        options.set_algorithm(settings.algorithm);
        Self {
            file,
            instance,
            graph,
            building,
            options,
        }
    }

    fn solver(&self) -> Solver {
        Solver::new(&self.graph, &self.options)
    }

    fn terminals(&self) -> Terminals<'_> {
        if self.instance.is_global() {
            Terminals::All
        } else {
            Terminals::Only(&self.instance.terminals)
        }
    }

    fn solve<W: Weight>(&self, solver: &mut Solver, weights: &[W]) -> Cut<W> {
        let cut = solver.min_cut(weights, self.terminals());
        cut.unwrap_or_else(|error| panic!("{}: {error}", self.file.display()))
    }

    /// Times the first solve on a new solver, which has all its memory still to fetch. Returns
    /// the integer weight of the cut's side too.
    fn first_solve<W: Weight>(&self, weights: &[W]) -> (Cut<W>, i64, f64) {
        let ((cut, _), seconds) = fastest(|| {
            let mut solver = self.solver();
            (self.solve(&mut solver, weights), solver)
        });
        let weight = self.instance.cut_weight(&cut.side);
        (cut, weight.expect("the side separates terminals"), seconds)
    }

    /// The minimum cut's weight, and the seconds of a first solve.
    fn with_integers(&self) -> (i64, f64) {
        let (cut, weight, seconds) = self.first_solve(&self.instance.weights);
        assert_eq!(cut.weight, weight, "the weight is not that of the side");
        (weight, seconds)
    }

    /// The seconds of a first solve with `f64` weights, which must find the same minimum.
    fn with_floats(&self, unit: f64, minimum: i64) -> f64 {
        let (cut, weight, seconds) = self.first_solve(&self.instance.float_weights(unit));
        for found in [cut.weight / unit, weight as f64] {
            let error = (found - minimum as f64).abs();
            assert!(error <= 1e-9 * found, "f64 gives {found}, i64 {minimum}");
        }
        seconds
    }

    /// Two cells: the fastest peer's time in `unit` seconds, and its time over `ours`.
    fn against_peers(&self, minimum: i64, ours: f64, cap: Option<f64>, unit: f64) -> [String; 2] {
        let Some(cap) = cap else {
            return ["-".into(), "-".into()];
        };
        match peers::fastest(&self.file, self.instance.is_global(), &[minimum], cap) {
            Some((peer, seconds)) => [
                format!("{} ({})", figure(seconds / unit), peer.name()),
                figure(seconds / ours),
            ],
            None => [cap / unit, cap / ours].map(|least| format!("over {}", figure(least))),
        }
    }

    fn bytes_an_edge(&self, bytes: usize) -> String {
        (bytes / self.instance.edge_count()).to_string()
    }
}

/// The seconds that a peer may take, or `None` if none is to run.
fn peer_cap(settings: &Settings, pass: f64) -> Option<f64> {
    (!settings.no_peers).then_some(settings.cap * pass)
}

pub fn solve(rows: &[Row], settings: &Settings, pass: f64) {
    table::header(&[
        "Row",
        "Minimum cut",
        "ms",
        "Passes, i64",
        "Passes, f64",
        "Target",
        "Fastest peer",
        "Times faster",
        "Peak bytes an edge",
    ]);
    for row in rows {
        let problem = Problem::load(row, settings.size(), settings);
        let ((minimum, seconds), solving) = heap::measure(|| problem.with_integers());
        let peak = (problem.building.kept + solving.peak).max(problem.building.peak);
        let floats = (!settings.no_floats).then(|| problem.with_floats(row.float_unit(), minimum));
        let [peer, ratio] = problem.against_peers(minimum, seconds, peer_cap(settings, pass), pass);
        table::row(&[
            row.label(),
            minimum.to_string(),
            figure(seconds * 1e3),
            figure(seconds / pass),
            optional(floats.map(|seconds| figure(seconds / pass))),
            optional(row.target(settings)),
            peer,
            ratio,
            problem.bytes_an_edge(peak),
        ]);
    }
}

pub fn growth(rows: &[Row], settings: &Settings) {
    let sizes = settings.sizes();
    let mut columns = vec!["Row".to_string()];
    columns.extend(sizes.iter().map(|size| format!("ms at {size:e}")));
    columns.push("Last over the one before".into());
    table::header(&columns);
    let mut lines = Vec::new();
    for row in rows {
        let time = |&size: &usize| Problem::load(row, size, settings).with_integers().1;
        let times: Vec<f64> = sizes.iter().map(time).collect();
        let mut cells = vec![row.label()];
        cells.extend(times.iter().map(|seconds| figure(seconds * 1e3)));
        cells.push(optional(times.last_chunk().map(|[a, b]| figure(b / a))));
        table::row(&cells);
        lines.push((row.label(), times));
    }
    if let Some(path) = &settings.plot {
        let written = std::fs::write(path, plot::draw(&sizes, lines));
        written.unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    }
}

pub fn threads(rows: &[Row], settings: &Settings, pass: f64) {
    table::header(&["Row", "Passes, one thread", "Two threads", "Times faster"]);
    for row in rows {
        let mut problem = Problem::load(row, settings.size(), settings);
        let (minimum, one) = problem.with_integers();
        problem.options.set_threads(2);
        let (threaded, two) = problem.with_integers();
        assert_eq!(threaded, minimum, "two threads find another minimum");
        let [a, b, ratio] = [one / pass, two / pass, one / two].map(figure);
        table::row(&[row.label(), a, b, ratio]);
    }
}

pub fn build(rows: &[Row], settings: &Settings, pass: f64) {
    table::header(&[
        "Graph",
        "Edges",
        "Passes from a rotation",
        "Peak bytes an edge",
        "Passes from an edge list",
        "Peak bytes an edge",
    ]);
    for row in rows {
        let problem = Problem::load(row, settings.size(), settings);
        let instance = &problem.instance;
        let (edges, _) = instance.edge_list();
        let mut cells = vec![row.name.clone(), edges.len().to_string()];
        let mut measure = |build: &dyn Fn() -> steinercut::Result<Graph>| {
            let ((graph, seconds), usage) = heap::measure(|| fastest(build));
            let figures = [figure(seconds / pass), problem.bytes_an_edge(usage.peak)];
            cells.extend(figures.map(|cell| optional(graph.is_ok().then_some(cell))));
        };
        measure(&|| Graph::from_rotation(&instance.offsets, &instance.neighbors));
        measure(&|| Graph::from_edges(instance.vertex_count(), &edges));
        table::row(&cells);
    }
}

pub fn again(rows: &[Row], settings: &Settings, pass: f64) {
    table::header(&["Row", "µs", "Fastest peer", "Times faster", "Allocations"]);
    for row in rows {
        let problem = Problem::load(row, settings.size(), settings);
        let mut solver = problem.solver();
        let mut solve = || problem.solve(&mut solver, &problem.instance.weights).weight;
        let (minimum, seconds) = fastest(&mut solve);
        let allocations = heap::measure(solve).1.allocations.to_string();
        let [peer, ratio] = problem.against_peers(minimum, seconds, peer_cap(settings, pass), 1e-6);
        table::row(&[row.label(), figure(seconds * 1e6), peer, ratio, allocations]);
    }
}

pub fn lists(rows: &[Row], settings: &Settings) {
    const MAX_CUTS: usize = 100;
    table::header(&[
        "Row",
        "`min_cut`, ms",
        "Below the minimum",
        "Below 1.1 times it",
        "Below 3 times it",
    ]);
    for row in rows {
        let problem = Problem::load(row, settings.size(), settings);
        let (minimum, one) = problem.with_integers();
        let mut cells = vec![row.label(), figure(one * 1e3)];
        for threshold in [minimum, minimum + 1 + minimum / 10, 3 * minimum] {
            let ((list, _), seconds) = fastest(|| {
                let (mut solver, weights) = (problem.solver(), &problem.instance.weights);
                (
                    solver.cuts_below(weights, problem.terminals(), threshold, MAX_CUTS),
                    solver,
                )
            });
            let cuts = list.expect("the input is valid").cuts;
            let lightest = cuts.first().map(|cut| cut.weight);
            assert_eq!(lightest, (minimum < threshold).then_some(minimum));
            cells.push(format!(
                "{} times, {} cuts",
                figure(seconds / one),
                cuts.len()
            ));
        }
        table::row(&cells);
    }
}

pub fn stopping(rows: &[Row], settings: &Settings) {
    table::header(&[
        "Row",
        "ms to the first callback",
        "Longest between two",
        "After the last",
    ]);
    for row in rows {
        let mut problem = Problem::load(row, settings.size(), settings);
        let times = Arc::new(Mutex::new(Vec::new()));
        let note =
            move |times: &Mutex<Vec<Instant>>| times.lock().expect("no panic").push(Instant::now());
        let shared = times.clone();
        problem.options.set_progress(move |_| {
            note(&shared);
            ControlFlow::Continue(())
        });
        let mut solver = problem.solver();
        note(&times);
        problem.solve(&mut solver, &problem.instance.weights);
        note(&times);
        let times = times.lock().expect("no panic");
        let gaps: Vec<f64> = times
            .windows(2)
            .map(|pair| (pair[1] - pair[0]).as_secs_f64() * 1e3)
            .collect();
        let [first, between @ .., last] = &gaps[..] else {
            panic!("the callback never ran");
        };
        let longest = between.iter().copied().reduce(f64::max);
        table::row(&[
            row.label(),
            figure(*first),
            optional(longest.map(figure)),
            figure(*last),
        ]);
    }
}
