//! One function for each table.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::time::Instant;

use steinercut::{Algorithm, Options};

use crate::common::abi::{Graph, Library};
use crate::common::builds::{Builds, Timed};
use crate::common::heap;
use crate::common::peers::Peer;
use crate::common::table::{self, figure, optional};
use crate::districts::Districts;
use crate::pass::Pass;
use crate::plot;
use crate::problem::{Prepared, Problem};
use crate::rows::Row;
use crate::settings::Settings;

const MS: f64 = 1e-3;
const MICROSECONDS: f64 = 1e-6;

pub struct Run {
    pub rows: Vec<Row>,
    pub builds: Builds,
    pub pass: Pass,
    pub settings: Settings,
}

impl Run {
    fn load(&self, row: &Row) -> Problem<'_> {
        Problem::load(row, row.size, &self.settings, &self.builds)
    }

    /// Prints a table. `fill` adds the cells that follow a row's label.
    fn table(&self, columns: &[&str], fill: impl Fn(&Row, Problem, &mut Vec<String>)) {
        self.builds.header(&[&["Row"], columns].concat());
        for row in &self.rows {
            let (mut cells, problem) = (vec![row.label()], self.load(row));
            self.pass.refresh();
            fill(row, problem, &mut cells);
            table::row(&cells);
        }
    }

    /// The seconds that a peer may take, or `None` if none is to run.
    fn peer_cap(&self) -> Option<f64> {
        (!self.settings.no_peers).then_some(self.settings.cap * self.pass.seconds())
    }

    pub fn solve(&self) {
        let mut columns = vec!["Minimum cut", "ms", "Passes, i64", "Gain, i64"];
        if !self.settings.no_floats {
            columns.extend(["Passes, f64", "Gain, f64"]);
        }
        columns.extend([
            "Fastest peer",
            "Times faster",
            "Peak bytes an edge",
            "Earlier",
        ]);
        self.table(&columns, |row, problem, cells| {
            let graphs = problem.graphs();
            let (minimum, timed) = problem.with_integers(&graphs);
            cells.extend([minimum.to_string(), figure(timed.seconds() / MS)]);
            cells.extend(timed.cells(self.pass.seconds()));
            if !self.settings.no_floats {
                let floats = problem.with_floats(&graphs, row.float_unit(), minimum);
                cells.extend(floats.cells(self.pass.seconds()));
            }
            let again = || problem.with_integers(&graphs[..1]).1.seconds();
            cells.extend(problem.against_peers(
                &problem.peers(),
                minimum,
                (timed.seconds(), again),
                self.peer_cap(),
                self.pass.seconds(),
            ));
            drop(graphs);
            cells.extend(problem.bytes_an_edge(|library| problem.build_and_solve(library)));
        });
    }

    pub fn once(&self) {
        let columns = [
            "Solve, passes",
            "Gain",
            "With building, ms",
            "Passes",
            "Gain",
            "Times the solve",
        ];
        self.table(&columns, |_, problem, cells| {
            let (minimum, solve) = problem.with_integers(&problem.graphs());
            let (found, once) = problem.at_once();
            assert_eq!(found, minimum, "the one call finds another minimum");
            cells.extend(solve.cells(self.pass.seconds()));
            cells.push(figure(once.seconds() / MS));
            cells.extend(once.cells(self.pass.seconds()));
            cells.push(figure(once.seconds() / solve.seconds()));
        });
    }

    pub fn growth(&self) {
        let largest = self.rows.iter().map(|row| row.size).min();
        let sizes = self.settings.sizes(largest.unwrap_or_default());
        let mut columns = vec!["Row".to_string()];
        columns.extend(sizes.iter().map(|size| format!("ms at {size:e}")));
        columns.push("Last over the one before".into());
        table::header(&columns);
        let mut lines = Vec::new();
        for row in &self.rows {
            let time = |&size: &usize| {
                let problem = Problem::load(row, size, &self.settings, &self.builds);
                problem.with_integers(&problem.graphs()).1.seconds()
            };
            let times: Vec<f64> = sizes.iter().map(time).collect();
            let mut cells = vec![row.label()];
            cells.extend(times.iter().map(|seconds| figure(seconds / MS)));
            cells.push(optional(times.last_chunk().map(|[a, b]| figure(b / a))));
            table::row(&cells);
            lines.push((row.label(), times));
        }
        if let Some(path) = &self.settings.plot {
            let written = std::fs::write(path, plot::draw(&sizes, lines));
            written.unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        }
    }

    pub fn threads(&self) {
        let columns = [
            "Passes, one thread",
            "Gain",
            "Two threads",
            "Gain",
            "Two against one",
        ];
        self.table(&columns, |_, mut problem, cells| {
            let (minimum, one) = problem.with_integers(&problem.graphs());
            problem.threads = 2;
            let (threaded, two) = problem.with_integers(&problem.graphs());
            assert_eq!(threaded, minimum, "two threads find another minimum");
            cells.extend(
                one.cells(self.pass.seconds())
                    .chain(two.cells(self.pass.seconds())),
            );
            cells.push(figure(one.seconds() / two.seconds()));
        });
    }

    pub fn build(&self) {
        let columns = [
            "Edges",
            "Passes from rows",
            "Gain",
            "Peak bytes an edge",
            "Earlier",
            "Passes from an edge list",
            "Gain",
            "Peak bytes an edge",
            "Earlier",
        ];
        self.table(&columns, |row, problem, cells| {
            let (instance, edges) = (&problem.instance, problem.edge_list());
            let (count, libraries) = (instance.vertex_count(), self.builds.each(|library| library));
            let rows = |library: &'static Library| library.graph(instance);
            let list = |library: &'static Library| library.graph_from_edges(count, &edges);
            let builds: [&dyn Fn(_) -> _; 2] = [&rows, &list];
            let [from_rows, from_edges] = builds.map(|build| {
                self.builds.time_and_keep(
                    &libraries,
                    |&library| build(library),
                    |graph| graph.is_planar(),
                )
            });
            assert_eq!(from_rows.agreed(), from_edges.agreed());
            *cells = vec![row.name.clone(), edges.len().to_string()];
            cells.extend(from_rows.cells(self.pass.seconds()));
            cells.extend(problem.bytes_an_edge(rows));
            cells.extend(from_edges.cells(self.pass.seconds()));
            cells.extend(problem.bytes_an_edge(list));
        });
    }

    pub fn again(&self) {
        let columns = ["µs", "Gain", "Fastest peer", "Times faster", "Allocations"];
        self.table(&columns, |_, problem, cells| {
            let graphs = problem.graphs().into_iter();
            let solvers: Vec<_> = graphs
                .map(|(graph, options)| graph.solver(Some(&options)))
                .collect();
            let (weights, terminals) = (&problem.weights, problem.terminals());
            let cuts = || {
                self.builds
                    .time(&solvers, |solver| solver.min_cut(weights, terminals))
            };
            let (minimum, timed) = problem.checked(cuts());
            cells.extend(timed.cells(MICROSECONDS));
            cells.extend(problem.against_peers(
                &problem.peers(),
                minimum,
                (timed.seconds(), || cuts().seconds()),
                self.peer_cap(),
                MICROSECONDS,
            ));
            let mut solver = problem.linked_solver(&mut Options::new());
            problem.solve_linked(&mut solver);
            cells.push(heap::allocations(|| problem.solve_linked(&mut solver)).to_string());
        });
    }

    pub fn lists(&self) {
        const MAX_CUTS: usize = 100;
        let columns = [
            "`min_cut`, ms",
            "Gain",
            "Below the minimum",
            "Gain",
            "Below 1.1 times it",
            "Gain",
            "Below 3 times it",
            "Gain",
        ];
        self.table(&columns, |_, problem, cells| {
            let graphs = problem.graphs();
            let (minimum, one) = problem.with_integers(&graphs);
            cells.extend(one.cells(MS));
            for threshold in [minimum, minimum + 1 + minimum / 10, 3 * minimum] {
                cells.extend(list(&problem, &graphs, &one, threshold, MAX_CUTS));
            }
        });
    }

    pub fn hubs(&self) {
        let columns = [
            "Vertices",
            "`min_cut`, ms",
            "Gain",
            "Times `support-all` by the general method",
            "Below the minimum plus 1",
            "Gain",
        ];
        self.table(&columns, |row, problem, cells| {
            let mut support = self.load(&row.without_hubs());
            support.algorithm = Algorithm::General;
            let without = support.with_integers(&support.graphs()).1;
            let graphs = problem.graphs();
            let (minimum, one) = problem.with_integers(&graphs);
            cells.push(problem.instance.vertex_count().to_string());
            cells.extend(one.cells(MS));
            cells.push(figure(one.seconds() / without.seconds()));
            let max_cuts = problem.instance.terminals.len();
            cells.extend(list(&problem, &graphs, &one, minimum + 1, max_cuts));
        });
    }

    pub fn flow(&self) {
        self.table(
            &["Cut, passes", "Flow, passes", "Passes more"],
            |_, problem, cells| {
                let (graphs, terminals) = (problem.graphs(), &problem.instance.terminals);
                let (minimum, cut) = problem.with_integers(&graphs[..1]);
                let flow = problem.first_call(&graphs[..1], |solver| {
                    solver.max_flow(&problem.weights, terminals[0], terminals[1])
                });
                assert_eq!(flow.results[0].value(), minimum, "the flow is not its cut");
                cells.extend(
                    cut.cells(self.pass.seconds())
                        .chain(flow.cells(self.pass.seconds())),
                );
                cells.push(format!(
                    "{:.2}",
                    (flow.seconds() - cut.seconds()) / self.pass.seconds()
                ));
            },
        );
    }

    pub fn groups(&self) {
        let columns = [
            "Minimum cut",
            "Heavy edges, passes",
            "Groups over heavy edges",
        ];
        self.table(&columns, |_, problem, cells| {
            let (graphs, mut districts) = (problem.graphs(), Districts::new(&problem));
            let tied = self
                .settings
                .stray
                .then(|| problem.with_rows(districts.add_stray(&problem)).graphs());
            let tied = tied.as_ref().unwrap_or(&graphs);
            let solve = |&as_groups: &bool| {
                let (graph, options) = if as_groups { &graphs[0] } else { &tied[0] };
                let solver = graph.solver(Some(options));
                let cut = if as_groups {
                    solver.group_cut(&problem.weights, &districts.offsets, &districts.members)
                } else {
                    solver.min_cut(&districts.heavy_weights, problem.terminals())
                };
                (cut, solver)
            };
            let cuts = self
                .builds
                .time_and_keep(&[false, true], solve, |(cut, _)| cut);
            let (minimum, timed) = problem.checked(cuts);
            cells.push(minimum.to_string());
            cells.extend(timed.cells(self.pass.seconds()));
        });
    }

    pub fn tree(&self) {
        let columns = [
            "Vertices",
            "ms",
            "Passes",
            "LEMON, passes",
            "Times faster",
            "Peak bytes an edge",
            "With the graph",
        ];
        self.table(&columns, |_, problem, cells| {
            let graphs = problem.graphs();
            let (minimum, _) = problem.with_integers(&graphs[..1]);
            let timed_tree = || {
                problem.first_call(&graphs[..1], |solver| {
                    solver.cut_tree_i64(&problem.weights, problem.terminals())
                })
            };
            let tree = timed_tree();
            let weights = || {
                tree.results[0]
                    .weights()
                    .iter()
                    .map(|&weight| weight as i64)
            };
            assert_eq!(weights().min(), Some(minimum), "the lightest edge is wrong");
            cells.push(problem.instance.vertex_count().to_string());
            cells.extend(tree.cells(MS).chain(tree.cells(self.pass.seconds())));
            let peer = problem.instance.is_global().then_some(Peer::GOMORY_HU);
            let (sum, ours) = (weights().sum(), tree.seconds());
            cells.extend(problem.against_peers(
                peer.as_slice(),
                sum,
                (ours, || timed_tree().seconds()),
                self.peer_cap(),
                self.pass.seconds(),
            ));
            drop(tree);
            let (graph, options) = &graphs[0];
            let build = |graph: &Graph| {
                let solver = graph.solver(Some(options));
                (
                    solver.cut_tree_i64(&problem.weights, problem.terminals()),
                    solver,
                )
            };
            cells.push(problem.peak_an_edge(|| build(graph)));
            cells.push(problem.peak_an_edge(|| build(&problem.graph(self.builds.current()))));
        });
    }

    pub fn stopping(&self) {
        let columns = [
            "ms to the first callback",
            "Longest between two",
            "After the last",
        ];
        self.table(&columns, |_, problem, cells| {
            let times = Arc::new(Mutex::new(Vec::new()));
            let note =
                |times: &Mutex<Vec<Instant>>| times.lock().expect("no panic").push(Instant::now());
            let shared = times.clone();
            let mut solver = problem.linked_solver(Options::new().set_progress(move |_| {
                note(&shared);
                ControlFlow::Continue(())
            }));
            note(&times);
            problem.solve_linked(&mut solver);
            note(&times);
            let times = times.lock().expect("no panic");
            let gap = |pair: &[Instant]| (pair[1] - pair[0]).as_secs_f64() / MS;
            let gaps: Vec<f64> = times.windows(2).map(gap).collect();
            let [first, between @ .., last] = &gaps[..] else {
                panic!("the callback never ran");
            };
            let longest = between.iter().copied().reduce(f64::max);
            cells.extend([figure(*first), optional(longest.map(figure)), figure(*last)]);
        });
    }
}

/// The cells of a list of cuts: its time over that of `one` minimum cut, and its gain.
fn list(
    problem: &Problem,
    graphs: &[Prepared],
    one: &Timed<i64>,
    threshold: i64,
    max_cuts: usize,
) -> impl Iterator<Item = String> {
    let (weights, terminals, minimum) = (&problem.weights, problem.terminals(), *one.agreed());
    let lists = problem.first_call(graphs, |solver| {
        solver.cuts_below(weights, terminals, threshold, max_cuts)
    });
    let counts = lists.map(|list| {
        assert_eq!(list.lightest(), (minimum < threshold).then_some(minimum));
        list.len()
    });
    let times = figure(counts.seconds() / one.seconds());
    std::iter::once(format!("{times} times, {} cuts", counts.results[0])).chain(counts.gain())
}
