//! Every algorithm and every call for cuts, with both types of weight, against the exhaustive oracle.
#![no_main]

use std::collections::HashSet;

use steinercut::{Algorithm, Cut, ErrorKind, Graph, Options, Solver, Terminals};
use steinercut_fuzz::oracle::{Exact, Small, float, integer, mask};

const MAX_VERTICES: usize = 12;
const MAX_EDGES: usize = 40;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let &[
        size,
        low,
        high,
        threshold,
        max_cuts,
        groups,
        layout,
        ref rest @ ..,
    ] = input
    else {
        return;
    };
    let vertex_count = 2 + usize::from(size) % (MAX_VERTICES - 1);
    let chosen = u16::from_le_bytes([low, high]);
    let mut terminals: Vec<u32> = (0..vertex_count as u32).collect();
    let all = (chosen % (1 << vertex_count)).count_ones() < 2;
    if !all {
        terminals.retain(|vertex| chosen >> vertex & 1 == 1);
        let first = usize::from(high >> 4) % terminals.len();
        terminals.rotate_left(first);
    }
    let edges = || rest.chunks_exact(2).take(MAX_EDGES);
    let end = |nibble: u8| u32::from(nibble) % vertex_count as u32;
    let ends: Vec<_> = edges().map(|e| [end(e[0] >> 4), end(e[0] & 15)]).collect();
    // A few places only, so that vertices coincide and edges overlap.
    let place = |&byte: &u8| [byte >> 4, byte & 15].map(|half| f64::from((half ^ layout) % 8));
    let positions: Vec<_> = input
        .iter()
        .rev()
        .cycle()
        .take(vertex_count)
        .map(place)
        .collect();
    let graph = match layout {
        0..128 => Graph::from_edges(vertex_count, &ends).unwrap(),
        _ => Graph::from_drawing(vertex_count, &ends, &positions).unwrap(),
    };
    let mut groups = vec![Vec::new(); 2 + usize::from(groups) % (terminals.len() - 1)];
    for (at, &terminal) in (0..groups.len()).cycle().zip(&terminals) {
        groups[at].push(terminal);
    }
    let case = Case {
        ends,
        bytes: edges().map(|edge| edge[1]).collect(),
        terminals,
        groups,
        all,
        threshold,
        max_cuts: 1 + usize::from(max_cuts % 8),
    };
    let mut solvers = [Algorithm::Auto, Algorithm::Divide, Algorithm::General].map(|algorithm| {
        let solver = Solver::new(&graph, Options::new().set_algorithm(algorithm));
        (solver, algorithm == Algorithm::Divide && !graph.is_planar())
    });
    // The solvers are reused, so that what one call leaves behind meets the next.
    case.check(&mut solvers, integer);
    case.check(&mut solvers, float);
});

struct Case {
    ends: Vec<[u32; 2]>,
    bytes: Vec<u8>,
    terminals: Vec<u32>,
    /// The terminals, dealt out.
    groups: Vec<Vec<u32>>,
    all: bool,
    threshold: u8,
    max_cuts: usize,
}

impl Case {
    /// Each solver comes with whether it must refuse the graph.
    fn check<W: Exact>(&self, solvers: &mut [(Solver, bool)], weight: fn(u8) -> W) {
        let small = Small {
            vertex_count: solvers[0].0.graph().vertex_count(),
            ends: self.ends.clone(),
            weights: self.bytes.iter().copied().map(weight).collect(),
            twice: false,
            terminals: self.terminals.clone(),
            sides: Default::default(),
        };
        let terminals = || match self.all {
            true => Terminals::All,
            false => Terminals::Only(&self.terminals),
        };
        let optimum = small.optimum();
        let is_odd = |side: u32| (side & mask(&self.terminals)).count_ones() % 2 == 1;
        let odd_optimum = (self.terminals.len().is_multiple_of(2)).then(|| small.least(is_odd));
        for (solver, refuses) in solvers {
            let outcome = solver.min_cut(&small.weights, terminals());
            if *refuses {
                assert_eq!(outcome.unwrap_err().kind(), ErrorKind::NotPlanar);
                continue;
            }
            small.check_min_cut(&outcome, optimum);
            let at_optimum = outcome.ok().map(|cut| cut.weight);
            for threshold in at_optimum.into_iter().chain([weight(self.threshold)]) {
                let list = solver.cuts_below(&small.weights, terminals(), threshold, self.max_cuts);
                self.check_list(&small, &list.unwrap().cuts, threshold, optimum);
            }
            self.check_groups(&small, solver);
            small.check_tree(&solver.cut_tree(&small.weights, terminals()));

            let threshold = weight(self.threshold);
            let list = solver.odd_cuts_below(&small.weights, terminals(), threshold, self.max_cuts);
            let Some(odd_optimum) = odd_optimum else {
                assert_eq!(list.unwrap_err().kind(), ErrorKind::InvalidTerminals);
                continue;
            };
            let cuts = list.unwrap().cuts;
            self.check_list(&small, &cuts, threshold, odd_optimum);
            let is_lightest = |cut: &Cut<W>| W::at_most(cut.weight.widen(), odd_optimum);
            let sound = cuts.iter().all(|cut| is_odd(mask(&cut.side)))
                && cuts.first().is_none_or(is_lightest);
            assert!(sound, "{cuts:?} for {odd_optimum:?} in {small:?}");
        }
    }

    fn check_groups<W: Exact>(&self, small: &Small<W>, solver: &mut Solver) {
        let masks: Vec<u32> = self.groups.iter().map(|group| mask(group)).collect();
        small.check_group_cut(&solver.group_cut(&small.weights, &self.groups), &masks);
        let (sources, sinks) = (&self.groups[0], self.groups[1..].concat());
        let flow = solver.max_flow(&small.weights, sources, &sinks);
        small.check_flow(flow, [masks[0], mask(&sinks)]);
    }

    fn check_list<W: Exact>(
        &self,
        small: &Small<W>,
        cuts: &[Cut<W>],
        threshold: W,
        optimum: W::Sum,
    ) {
        let everything = (1 << small.vertex_count) - 1;
        let mut seen = HashSet::new();
        let mut sound = cuts.len() <= self.max_cuts && cuts.is_sorted_by_key(|cut| cut.weight);
        for cut in cuts {
            small.check_cut(cut);
            let side = mask(&cut.side);
            sound &= cut.weight < threshold
                && 2 * cut.side.len() <= small.vertex_count
                && seen.insert(side.min(everything ^ side));
        }
        sound &= !cuts.is_empty() || W::at_most(threshold.widen(), optimum);
        assert!(sound, "{cuts:?} below {threshold} in {small:?}");
    }
}
