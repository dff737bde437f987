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
#[cfg(test)]
mod tests;
mod tuning;
mod windings;
mod worker;

use super::best::Best;
use crate::dual::{Dual, Ledger, Metric, Stack, View};
use crate::graph::{Adjacency, Faces, Forest};
use crate::memory::{Grow, prefetch};
use crate::meter::{Meter, Step};
use crate::weight::Lengths;
use pairing::Paths;
use stages::Stages;
use sweep::Sweep;
use team::Team;
use windings::Windings;

pub(crate) use tuning::Tuning;

/// One problem. The terminals are distinct, at least two, and in one component.
#[derive(Clone, Copy)]
pub(crate) struct Problem<'a> {
    pub(crate) adjacency: &'a Adjacency,
    pub(crate) forest: &'a Forest,
    pub(crate) faces: &'a Faces,
    pub(crate) lengths: Lengths<'a>,
    pub(crate) terminals: &'a [u32],
    pub(crate) tuning: Tuning,
    pub(crate) threads: usize,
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
#[derive(Default)]
pub(crate) struct Planar {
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
    /// Improves `best` to a minimum cut, if there is a cut shorter than it.
    pub(crate) fn solve(&mut self, problem: &Problem, best: &mut Best, meter: &mut Meter) -> Step {
        let Problem {
            faces,
            terminals,
            tuning,
            ..
        } = *problem;
        let Self {
            windings,
            length,
            shared,
        } = self;
        let (dual, arcs) = (Dual::of(faces), faces.head.len());
        let heavy = if tuning.shortcuts {
            best.length
        } else {
            u64::MAX
        };
        windings.compute(problem, heavy, meter)?;
        if windings.arcs.is_empty() {
            return Ok(());
        }
        let mut stages = Stages {
            problem,
            shared,
            best,
            cleared_faces: 0,
        };
        let passes = tuning::levels(terminals.len());

        if tuning.shortcuts {
            let sweep = Sweep {
                dual,
                metric: problem,
                winding: &windings.by_arc,
            };
            let budget = tuning.sweep_budget(arcs, 1, passes);
            if stages.sweep(sweep, &windings.arcs, budget.credit, budget, meter)? {
                return Ok(());
            }
        }
        let least = list_lengths(problem, stages.best.length, length, meter)?;
        let view = View {
            dual,
            length,
            winding: &windings.by_arc,
            origin: &[],
            least,
        };
        if tuning.shortcuts {
            // A second try, which may spend a whole pass on the largest faces, and for many
            // terminals enough to find a bound of the right size before they are paired.
            let sweep = Sweep {
                dual,
                metric: &view,
                winding: view.winding,
            };
            let budget = tuning.sweep_budget(arcs, if terminals.len() > 2 { 8 } else { 0 }, passes);
            if stages.sweep(
                sweep,
                &windings.arcs,
                tuning.sweep_budget(arcs, 64, 0).credit,
                budget,
                meter,
            )? {
                return Ok(());
            }
        }
        // No better cycle passes through a cleared face, so its edges are as good as heavy.
        for arc in faces.large[..stages.cleared_faces]
            .iter()
            .flat_map(|&face| dual.arcs(face))
        {
            (length[arc], length[dual.twin(arc)]) = (stages.best.length, stages.best.length);
        }
        let least = least.min(stages.best.length);
        let view = View {
            dual,
            length,
            winding: &windings.by_arc,
            origin: &[],
            least,
        };
        if tuning.shortcuts && stages.pairs(&view, meter)? {
            return Ok(());
        }
        stages.divide(&view, meter)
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
