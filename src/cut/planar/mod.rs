//! The minimum Steiner cut of a plane graph.
//!
//! The tuned path tries three stages on the whole graph, the first two on a budget: the sweep,
//! which suits cuts that are short in the dual; s-t cuts between pairs of neighboring terminals,
//! which suit long ones; and divide and conquer, which bounds the worst case.

mod banks;
mod clusters;
mod corridor;
mod cotree;
mod divide;
mod pairing;
mod reif;
mod split;
mod st;
mod stages;
mod sweep;
mod team;

mod tuning;
mod windings;
mod worker;

use super::best::Best;
use crate::dual::{Dual, Ledger, Metric, Stack, View};
use crate::graph::{Adjacency, Faces, Forest, Structure};
use crate::memory::{Grow, prefetch};
use crate::meter::{Meter, Step};
use crate::weight::Lengths;
use pairing::Paths;
use stages::{Stages, Try};
use sweep::Sweep;
use team::Team;
use windings::Windings;

pub(crate) use tuning::Tuning;

#[derive(Clone, Copy)]
struct Problem<'a> {
    adjacency: &'a Adjacency,
    forest: &'a Forest,
    faces: &'a Faces,
    lengths: Lengths<'a>,
    terminals: &'a [u32],
    tuning: Tuning,
    threads: usize,
}

/// Reads the lengths of arcs through to the caller's weights.
impl Metric for &Problem<'_> {
    #[inline(always)]
    fn length(self, arc: usize) -> u64 {
        self.lengths.at(self.faces.dart[arc] as usize)
    }

    #[inline]
    fn prefetch(self, arc: usize) {
        prefetch(&self.faces.dart, arc);
    }

    #[inline]
    fn prefetch_through(self, arc: usize) {
        self.lengths.prefetch(self.faces.dart[arc] as usize);
    }

    fn least(self) -> u64 {
        0
    }
}

/// The scratch of the planar solver.
pub(crate) struct Planar {
    pub(super) tuning: Tuning,
    threads: usize,
    windings: Windings,
    /// By arc of the whole graph, once the first sweep has failed.
    length: Vec<u64>,
    shared: Shared,
}

/// What the calling thread holds for its team.
#[derive(Default)]
struct Shared {
    team: Team,
    paths: Paths,
    /// The top of the recursion, where threads share its pieces.
    top: Stack,
    top_ledger: Ledger,
}

impl Planar {
    pub(crate) fn new(tuning: Tuning, threads: usize) -> Self {
        Self {
            tuning,
            threads,
            windings: Windings::default(),
            length: Vec::new(),
            shared: Shared::default(),
        }
    }

    /// Improves `best` to a minimum cut, if there is a cut shorter than it. The terminals are
    /// distinct, at least two, and in one component. Returns whether a glance was enough.
    pub(crate) fn solve(
        &mut self,
        graph: &Structure,
        faces: &Faces,
        lengths: Lengths,
        terminals: &[u32],
        best: &mut Best,
        meter: &mut Meter,
    ) -> Step<bool> {
        let problem = Problem {
            adjacency: &graph.adjacency,
            forest: &graph.forest,
            faces,
            lengths,
            terminals,
            tuning: self.tuning,
            threads: self.threads,
        };
        self.run_stages(&problem, best, meter)
    }

    fn run_stages(&mut self, problem: &Problem, best: &mut Best, meter: &mut Meter) -> Step<bool> {
        let Self {
            windings,
            length,
            shared,
            ..
        } = self;
        let (dual, tuning) = (Dual::of(problem.faces), problem.tuning);
        let heavy = if tuning.shortcuts {
            best.length
        } else {
            u64::MAX
        };
        windings.compute(problem, heavy, meter)?;
        let (winding, sources) = (&windings.by_arc[..], &windings.arcs[..]);
        let mut stages = Stages {
            problem,
            shared,
            best,
            first_bound: heavy,
            cleared_faces: 0,
        };
        if sources.is_empty() {
            return Ok(true);
        }
        if tuning.shortcuts
            && stages.sweep(
                Sweep {
                    dual,
                    metric: problem,
                    winding,
                },
                sources,
                Try::Glance,
                meter,
            )?
        {
            return Ok(true);
        }

        let least = list_lengths(problem, stages.best.length, length, meter)?;
        let view = View {
            dual,
            length,
            winding,
            origin: &[],
            least,
        };
        if tuning.shortcuts
            && stages.sweep(
                Sweep {
                    dual,
                    metric: &view,
                    winding,
                },
                sources,
                Try::Earnest,
                meter,
            )?
        {
            return Ok(false);
        }

        // No better cycle passes through a cleared face, so its edges are as good as heavy.
        let (bound, cleared) = (
            stages.best.length,
            &problem.faces.large[..stages.cleared_faces],
        );
        for arc in cleared.iter().flat_map(|&face| dual.arcs(face)) {
            (length[arc], length[dual.twin(arc)]) = (bound, bound);
        }
        let view = View {
            dual,
            length,
            winding,
            origin: &[],
            least: least.min(bound),
        };
        if tuning.shortcuts && stages.pairs(&view, meter)? {
            return Ok(false);
        }
        stages.divide(&view, meter).map(|()| false)
    }
}

/// Lists the lengths by arc, lowered to `bound`, and returns the least.
fn list_lengths(
    problem: &Problem,
    bound: u64,
    length: &mut Vec<u64>,
    meter: &mut Meter,
) -> Step<u64> {
    let (darts, lengths, mut least) = (&problem.faces.dart, problem.lengths, bound);
    length.clear();
    length.make_room(darts.len())?;
    for block in darts.chunks(1 << 12) {
        length.extend(block.iter().map(|&dart| {
            let length = lengths.at(dart as usize).min(bound);
            least = least.min(length);
            length
        }));
        meter.spend(block.len())?;
    }
    Ok(least)
}
