//! A row's instance, and the ways to solve it that several tables share.

use std::path::PathBuf;
use std::slice;

use steinercut::Algorithm;

use crate::common::abi::{self, Cut, Library, Weight};
use crate::common::builds::{Builds, Timed};
use crate::common::families::{Instance, Random};
use crate::common::peers::{self, Peer};
use crate::common::table::{figure, optional};
use crate::common::{cache, memory, or_exit};
use crate::rows::Row;
use crate::settings::Settings;

/// A race is close if the peer takes less than this many times as long.
const CLOSE: f64 = 1.5;
const REMATCHES: usize = 4;

/// What a build makes its solvers from.
pub type Prepared = (abi::Graph, abi::Options);

pub struct Problem<'a> {
    pub instance: Instance,
    pub algorithm: Algorithm,
    pub threads: i32,
    /// By edge if there is a list of them, and else by entry.
    pub weights: Vec<i64>,
    /// The graph, where it is to be passed as an edge list.
    edges: Option<Vec<[u32; 2]>>,
    file: PathBuf,
    builds: &'a Builds,
}

impl<'a> Problem<'a> {
    pub fn load(row: &Row, size: usize, settings: &Settings, builds: &'a Builds) -> Self {
        let file = or_exit(row.file(size, settings));
        let instance = cache::read(&file);
        let (edges, weights) = match settings.edge_list {
            true => {
                let (edges, weights) = match settings.in_order {
                    true => instance.edge_list(),
                    false => scrambled(&instance),
                };
                (Some(edges), weights)
            }
            false => (None, instance.weights.clone()),
        };
        Self {
            instance,
            algorithm: settings.algorithm,
            threads: 1,
            weights,
            edges,
            file,
            builds,
        }
    }

    /// The same problem on other rows.
    pub fn with_rows(&self, instance: Instance) -> Self {
        Self {
            weights: instance.weights.clone(),
            instance,
            edges: None,
            file: self.file.clone(),
            ..*self
        }
    }

    pub fn terminals(&self) -> abi::Terminals<'_> {
        (!self.instance.is_global()).then_some(&self.instance.terminals)
    }

    pub fn edge_list(&self) -> Vec<[u32; 2]> {
        let in_order = || self.instance.edge_list().0;
        self.edges.clone().unwrap_or_else(in_order)
    }

    /// The two vertices of each of the weights.
    pub fn ends_by_weight(&self) -> Vec<[u32; 2]> {
        let row = |tail: u32| self.instance.row(tail).map(move |(head, _)| [tail, head]);
        let tails = 0..self.instance.vertex_count() as u32;
        let by_entry = || tails.flat_map(row).collect();
        self.edges.clone().unwrap_or_else(by_entry)
    }

    pub fn graph(&self, library: &'static Library) -> abi::Graph {
        match &self.edges {
            Some(edges) => library.graph_from_edges(self.instance.vertex_count(), edges),
            None => library.graph(&self.instance),
        }
    }

    pub fn graphs(&self) -> Vec<Prepared> {
        let options = |library: &Library| library.options(self.algorithm, self.threads);
        self.builds
            .each(|library| (self.graph(library), options(library)))
    }

    /// Times the first call on a new solver, which has all its memory still to fetch.
    pub fn first_call<T>(&self, graphs: &[Prepared], call: impl Fn(&abi::Solver) -> T) -> Timed<T> {
        let work = |(graph, options): &Prepared| {
            let solver = graph.solver(Some(options));
            (call(&solver), solver)
        };
        self.builds
            .time_and_keep(graphs, work, |(result, _)| result)
    }

    fn side_weight(&self, cut: &Cut) -> i64 {
        let weight = self.instance.cut_weight(cut.side());
        weight.expect("the side separates terminals")
    }

    /// The cuts' weights, which must be those of their sides, and equal.
    pub fn checked(&self, cuts: Timed<Cut>) -> (i64, Timed<i64>) {
        let weights = cuts.map(|cut| {
            let weight = self.side_weight(&cut);
            assert_eq!(cut.weight::<i64>(), weight, "the side has another weight");
            weight
        });
        (*weights.agreed(), weights)
    }

    fn first_solve<W: Weight>(&self, graphs: &[Prepared], weights: &[W]) -> Timed<Cut> {
        self.first_call(graphs, |solver| solver.min_cut(weights, self.terminals()))
    }

    /// The minimum cut's weight, and the times of a first solve.
    pub fn with_integers(&self, graphs: &[Prepared]) -> (i64, Timed<i64>) {
        self.checked(self.first_solve(graphs, &self.weights))
    }

    /// The times of a first solve with `f64` weights, which must find the same minimum.
    pub fn with_floats(&self, graphs: &[Prepared], unit: f64, minimum: i64) -> Timed<()> {
        let weights: Vec<f64> = self.weights.iter().map(|&w| w as f64 * unit).collect();
        self.first_solve(graphs, &weights).map(|cut| {
            for found in [cut.weight::<f64>() / unit, self.side_weight(&cut) as f64] {
                let error = (found - minimum as f64).abs();
                assert!(error <= 1e-9 * found, "f64 gives {found}, i64 {minimum}");
            }
        })
    }

    /// Times everything from the arrays to the cut, and the freeing of all else.
    pub fn at_once(&self) -> (i64, Timed<i64>) {
        let options = |library: &Library| library.options(self.algorithm, self.threads);
        let states = self.builds.each(|library| (library, options(library)));
        self.checked(self.builds.time(&states, |(library, options)| {
            if self.instance.is_rotation && self.edges.is_none() {
                return library.min_cut(&self.instance, self.terminals(), options);
            }
            self.build_and_solve(library).0
        }))
    }

    /// A solver of the code that is linked in, whose allocations can be counted.
    pub fn linked_solver(&self, options: &mut steinercut::Options) -> steinercut::Solver {
        let graph = match &self.edges {
            Some(edges) => steinercut::Graph::from_edges(self.instance.vertex_count(), edges),
            None => Ok(self.instance.graph()),
        };
        let options = options.set_algorithm(self.algorithm);
        steinercut::Solver::new(&graph.expect("an instance is a valid graph"), options)
    }

    pub fn solve_linked(&self, solver: &mut steinercut::Solver) {
        let terminals = self.terminals();
        let terminals = terminals.map_or(steinercut::Terminals::All, steinercut::Terminals::Only);
        let cut = solver.min_cut(&self.weights, terminals);
        cut.unwrap_or_else(|error| panic!("{}: {error}", self.file.display()));
    }

    /// By build: the peak memory of some work, for each edge.
    pub fn bytes_an_edge<T>(&self, work: impl Fn(&'static Library) -> T) -> Vec<String> {
        self.builds
            .each(|library| self.peak_an_edge(|| work(library)))
    }

    pub fn peak_an_edge<T>(&self, work: impl FnOnce() -> T) -> String {
        optional(memory::peak(work).map(|bytes| bytes / self.instance.edge_count()))
    }

    /// Builds the graph and solves.
    pub fn build_and_solve(&self, library: &'static Library) -> (Cut, abi::Solver) {
        let options = library.options(self.algorithm, self.threads);
        let solver = self.graph(library).solver(Some(&options));
        (solver.min_cut(&self.weights, self.terminals()), solver)
    }

    /// Those that find a minimum cut.
    pub fn peers(&self) -> Vec<Peer> {
        Peer::suited(slice::from_ref(&self.instance))
    }

    /// Two cells: the fastest peer's time in `unit` seconds, and its time over `ours`. A peer may
    /// take `cap` seconds, and none runs without one. A machine's speed drifts, so a close race is
    /// run `again` in turns, and the median counts.
    pub fn against_peers(
        &self,
        peers: &[Peer],
        value: i64,
        (ours, again): (f64, impl Fn() -> f64),
        cap: Option<f64>,
        unit: f64,
    ) -> [String; 2] {
        let Some(cap) = cap.filter(|_| !peers.is_empty()) else {
            return ["-".into(), "-".into()];
        };
        match peers::fastest(peers, &self.file, &[value], cap) {
            Some((peer, seconds)) => {
                let rematches = if seconds < CLOSE * ours { REMATCHES } else { 0 };
                let rematch = |_| {
                    Some([
                        again(),
                        peers::fastest(&[peer], &self.file, &[value], cap)?.1,
                    ])
                };
                let mut races = Vec::from_iter((0..rematches).filter_map(rematch));
                races.push([ours, seconds]);
                races.sort_by(|a, b| (a[1] / a[0]).total_cmp(&(b[1] / b[0])));
                let [ours, seconds] = races[(races.len() - 1) / 2];
                [
                    format!("{} ({})", figure(seconds / unit), peer.name()),
                    figure(seconds / ours),
                ]
            }
            None => [cap / unit, cap / ours].map(|least| format!("over {}", figure(least))),
        }
    }
}

/// The edges in random order and directions, and their weights.
fn scrambled(instance: &Instance) -> (Vec<[u32; 2]>, Vec<i64>) {
    let ((edges, weights), mut random) = (instance.edge_list(), Random::new(0));
    let order = random.sample(edges.len(), usize::MAX);
    let edge = |at: u32| {
        let mut ends = edges[at as usize];
        random.shuffle(&mut ends);
        (ends, weights[at as usize])
    };
    order.into_iter().map(edge).unzip()
}
