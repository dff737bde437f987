//! Many cuts below a threshold, from one search.
//!
//! The general method runs with a bound that does not fall, and keeps every cut that it meets. If
//! it gets through all the terminals, the lightest of those is a minimum. If its budget runs out
//! first, a minimum cut is found in the usual way and added.

use super::engine::{Engine, Input, finite_bound, is_close};
use super::general::Network;
use super::result::{Cut, CutList, Method};
use super::spread::Spread;
use crate::error::{ErrorKind, Result};
use crate::memory::{Alloc, Grow};
use crate::meter::{Meter, Step, stop_of};
use crate::options::Algorithm;
use crate::weight::{Given, Lengths, Scale, Total, Weight};

/// The sides of the cuts that are gathered may hold this many times the graph's vertices, and
/// `FREE_VOLUME` more. Nested cuts along a path would otherwise take quadratic space.
const VOLUME_PER_VERTEX: usize = 16;
const FREE_VOLUME: usize = 1 << 20;
/// The work that each vertex in the side of a cut earns for the search.
const WORK_PER_VOLUME: u64 = 32;

/// The scratch of the search for a list.
#[derive(Default)]
pub(super) struct Below {
    /// Terminals whose own cuts are below the threshold, each after the [`key`] of its weight.
    singles: Vec<(u64, u32)>,
    spread: Spread,
}

/// A weight of either type, not negative, as a number with the same order.
fn key(total: Total) -> u64 {
    match total {
        Total::Integer(total) => total.max(0) as u64,
        Total::Real(total) if total > 0.0 => total.to_bits(),
        Total::Real(_) => 0,
    }
}

impl Below {
    /// Keeps the lightest single terminals. Returns the key that other cuts must be below: once
    /// the singles fill the list, or are all there, nothing heavier is of use.
    fn choose_singles(&mut self, input: Input, threshold: u64, max_cuts: usize) -> Alloc<u64> {
        let Input {
            graph,
            weights,
            terminals,
        } = input;
        let (lengths, wanted) = (weights.lengths(Scale::ONE), max_cuts.min(terminals.len()));
        let mut limit = threshold;
        let trim = |singles: &mut Vec<(u64, u32)>| {
            let limit = singles.select_nth_unstable(wanted - 1).1.0;
            singles.truncate(wanted);
            limit
        };
        self.singles.clear();
        for &terminal in terminals {
            let degree = match weights.given {
                Given::Integers(_) => lengths.degree(&graph.adjacency, terminal),
                Given::Reals(_) => {
                    key(Total::Real(weights.real_degree(&graph.adjacency, terminal)))
                }
            };
            if degree < limit {
                self.singles.try_push((degree, terminal))?;
                if self.singles.len() == 2 * wanted {
                    limit = trim(&mut self.singles);
                }
            }
        }
        if self.singles.len() >= wanted {
            limit = trim(&mut self.singles);
        }
        Ok(limit)
    }
}

impl Engine {
    pub(crate) fn cuts_below<W: Weight>(
        &mut self,
        input: Input,
        threshold: W,
        max_cuts: usize,
        meter: &mut Meter,
    ) -> Result<CutList<W>> {
        let method = self.method(input.graph)?;
        let mut list = CutList {
            cuts: Vec::new(),
            stopped: None,
        };
        if key(threshold.to_total()) == 0 {
            return Ok(list);
        }
        self.below.spread.forget();
        let is_proven =
            max_cuts > 1 && self.gather(input, threshold, max_cuts, &mut list, meter)?;
        if !is_proven && list.stopped.is_none() {
            self.add_minimum(input, threshold, method, &mut list, meter)?;
            list.cuts.truncate(max_cuts);
        }
        list.cuts
            .iter_mut()
            .for_each(|cut| cut.stopped = list.stopped);
        Ok(list)
    }

    /// Fills `list`, and returns whether its first cut is proven to be a minimum, or if it has
    /// none, that there is none.
    fn gather<W: Weight>(
        &mut self,
        input: Input,
        threshold: W,
        max_cuts: usize,
        list: &mut CutList<W>,
        meter: &mut Meter,
    ) -> Result<bool> {
        let limit = self
            .below
            .choose_singles(input, key(threshold.to_total()), max_cuts)?;
        let (scale, bound) = match input.weights.given {
            Given::Integers(_) => (Scale::ONE, limit),
            Given::Reals(_) => {
                let (scale, bound) = finite_bound(input, f64::from_bits(limit));
                meter.unit = scale.weight(1);
                (scale, bound)
            }
        };
        let lengths = input.weights.lengths(scale);
        self.general.finds.begin(bound, true);
        let outcome = self.search(input, lengths, meter);
        list.stopped = stop_of(outcome.map(drop))?;

        let finds = &mut self.general.finds;
        finds.sort();
        let spread = &mut self.below.spread;
        for find in &finds.cuts {
            spread.choose(input, finds.side(find), find.size)?;
            if !spread.is_variant(lengths, find.length)
                && let Some(cut) = spread.weigh(input, threshold, Method::General)?
            {
                spread.accept(input);
                list.cuts.try_push(cut)?;
            }
            let stopped = stop_of(meter.spend(spread.work()))?;
            list.stopped = list.stopped.or(stopped);
            if list.cuts.len() == max_cuts || stopped.is_some() {
                break;
            }
        }
        let order = |cut: &Cut<W>| (key(cut.weight.to_total()), cut.side.len(), cut.side[0]);
        list.cuts.sort_unstable_by_key(order);
        let is_exact = match (finds.cuts.first(), list.cuts.first()) {
            (Some(shortest), Some(lightest)) => {
                is_close(lightest.weight.to_total(), shortest.length, scale)
            }
            (shortest, _) => shortest.is_none(),
        };
        Ok(outcome == Ok(true) && is_exact)
    }

    /// Gathers cuts in `general.finds`, and returns whether that went to its end.
    fn search(&mut self, input: Input, lengths: Lengths, meter: &mut Meter) -> Step<bool> {
        let (adjacency, general) = (&input.graph.adjacency, &mut self.general);
        for &(_, terminal) in &self.below.singles {
            let degree = lengths.degree(adjacency, terminal);
            general
                .finds
                .keep_vertices(degree, [terminal].into_iter())?;
        }
        meter.poll()?;
        let network = Network::new(adjacency, lengths, input.terminals);
        if general.finds.bound == 0 || !general.start(network, self.effort, meter)? {
            return Ok(true);
        }
        let is_planar = input.graph.faces.is_some() && self.algorithm != Algorithm::General;
        let budget = self.effort.for_flows(adjacency.head.len(), is_planar);
        let deadline = meter.work() + budget;
        let most = VOLUME_PER_VERTEX * adjacency.vertex_count() + FREE_VOLUME;
        general.run(network, meter, |finds, meter| {
            finds.volume <= most && meter.work() < deadline + WORK_PER_VOLUME * finds.volume as u64
        })
    }

    /// Puts a minimum cut first in `list`, if it is below the threshold and all that are there.
    fn add_minimum<W: Weight>(
        &mut self,
        input: Input,
        threshold: W,
        method: Method,
        list: &mut CutList<W>,
        meter: &mut Meter,
    ) -> Result<()> {
        match self.min_cut(input, meter) {
            Err(error) if error.kind() != ErrorKind::Overflow => return Err(error),
            Err(_) => list.stopped = meter.stopped(),
            Ok((_, stopped)) => {
                list.stopped = stopped;
                let spread = &mut self.below.spread;
                spread.choose(
                    input,
                    self.draft.smaller.iter().copied(),
                    self.draft.smaller.len(),
                )?;
                let to_beat = list.cuts.first().map_or(threshold, |cut| cut.weight);
                if let Some(cut) = spread.weigh(input, to_beat, method)? {
                    list.cuts.try_push(cut)?;
                    list.cuts.rotate_right(1);
                }
            }
        }
        Ok(())
    }
}
