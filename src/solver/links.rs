//! The flow between two terminals, in a graph whose skeleton has been solved for them.

use crate::cut::{Best, Effort, Network, Planar};
use crate::flow::PairFlow;
use crate::graph::{Skeleton, Vertex};
use crate::support::{Meter, Step};

/// The longest bound that a flow between two vertices can have.
pub(super) const MOST_LENGTH: u64 = i64::MAX as u64;
/// The work for each dart after which search trees give way to the pseudoflow.
const PATIENCE: u64 = 32;

/// Two terminals, and the length of their minimum cut in the skeleton.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Link {
    pub(super) least: u64,
    pub(super) ends: [Vertex; 2],
    /// Whether the skeleton may have a shorter cut.
    pub(super) is_guess: bool,
}

/// A problem with a skeleton, and the scratch that is lent for it.
pub(super) struct Linker<'a> {
    pub(super) skeleton: Skeleton<'a>,
    pub(super) whole: Network<'a>,
    pub(super) best: &'a mut Best,
    pub(super) planar: &'a mut Planar,
    pub(super) flow: &'a mut PairFlow,
    pub(super) effort: Effort,
}

impl Linker<'_> {
    /// Offers the minimum cut between the ends of a link, if it may be the best. Returns `false` if
    /// the link was a guess, and seems to be wrong.
    pub(super) fn settle(&mut self, link: Link, meter: &mut Meter) -> Step<bool> {
        if !link.is_guess && link.least >= self.best.length {
            return Ok(true);
        } else if !self.send(link, meter)? {
            return Ok(false);
        } else if !self.flow.is_met() {
            let (length, side) = self.flow.cut(self.whole.graph, meter)?;
            self.best.offer_side(length, side.iter().copied())?;
            meter.found(length);
        }
        Ok(true)
    }

    /// Sends all that it can of the best cut's length, unless the skeleton fails to carry a guess.
    ///
    /// The skeleton's maximum flow spreads its slack thinly, so that a little more would take many
    /// long paths. So if it lacks little, the whole demand is sent in it, and only mended near its cuts.
    pub(super) fn send(&mut self, link: Link, meter: &mut Meter) -> Step<bool> {
        let (Network { graph, lengths, .. }, demand) = (self.whole, self.best.length);
        let (lacking, patience) = (demand - link.least, PATIENCE * graph.link_count() as u64);
        if lacking <= link.least / self.effort.overfull_ratio && demand < 1 << 61 {
            // With anything lacking, the potentials take one search and not two.
            let lacking = lacking.max(link.is_guess.into());
            if self.begin(link.ends, [demand, lacking], meter)? {
                if self.flow.excess() * u128::from(self.effort.excess_ratio) > demand.into() {
                    // Its cuts are short everywhere, so the skeleton's flow is no better than none.
                    self.flow.start(graph, lengths, link.ends, demand, meter)?;
                    return self.finish(0, meter);
                } else if self.flow.augment(graph, patience, meter)? {
                    return Ok(true);
                }
            } else if link.is_guess {
                return Ok(false);
            }
        }
        if !self.begin(link.ends, [link.least, 0], meter)? && link.is_guess {
            return Ok(false);
        }
        self.finish(patience, meter)
    }

    fn finish(&mut self, patience: u64, meter: &mut Meter) -> Step<bool> {
        let (graph, passes) = (self.whole.graph, self.effort.label_work);
        self.flow
            .finish(graph, patience, passes, meter)
            .map(|()| true)
    }

    /// Starts again, from a flow of the skeleton.
    fn begin(&mut self, ends: [Vertex; 2], sent: [u64; 2], meter: &mut Meter) -> Step<bool> {
        let (Network { graph, lengths, .. }, skeleton) = (self.whole, self.skeleton);
        self.flow
            .start(graph, lengths, ends, self.best.length, meter)?;
        let dart = |dart| skeleton.dart_in_whole(dart);
        self.flow
            .send_in_plane((skeleton.plane, self.planar.lend()?), dart, sent, meter)
    }
}
