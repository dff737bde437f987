//! Many cuts below a threshold, from one search.
//!
//! The general method runs with a bound that does not fall, and keeps every cut that it meets. If
//! it gets through all the terminals, the lightest of those is a minimum. On an LP's support it
//! nearly always does, and is all that runs. Elsewhere a minimum cut is found first, and the search
//! for others gets about as much work as that took.

use super::engine::{Engine, Input, finite_bound, is_close};
use super::general::{Network, is_sparse};
use super::result::{Cut, CutList, Method};
use super::spread::Spread;
use crate::error::{ErrorKind, Result};
use crate::memory::{Alloc, Grow};
use crate::meter::{Meter, Step, stop_of};
use crate::options::Stop;
use crate::weight::{Given, Lengths, Scale, Total, Weight};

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
    pub(super) fn cuts_below<W: Weight>(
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
        let is_sparse = max_cuts > 1
            && is_sparse(&input.graph.adjacency, |dart| {
                input.weights.real(dart) == 0.0
            });
        let mut minimum = None;
        if !is_sparse {
            (minimum, list.stopped) = self.minimum_below(input, threshold, method, meter)?;
        }
        if is_sparse || minimum.is_some() && max_cuts > 1 && list.stopped.is_none() {
            let is_proven = self.gather(
                input,
                threshold,
                max_cuts,
                minimum.as_ref(),
                &mut list,
                meter,
            )?;
            if is_sparse && !is_proven && list.stopped.is_none() {
                (minimum, list.stopped) = self.minimum_below(input, threshold, method, meter)?;
            }
        }
        if let Some(cut) = minimum.filter(|cut| {
            list.cuts
                .first()
                .is_none_or(|first| cut.weight < first.weight)
        }) {
            list.cuts.try_push(cut)?;
            list.cuts.rotate_right(1);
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
        minimum: Option<&Cut<W>>,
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
        let darts = input.graph.adjacency.head.len();
        let method = self.method(input.graph)?;
        let budget = match minimum {
            None => self.effort.for_flows(darts, method != Method::General),
            // The search will end when it has listed the parts, and all of them are due.
            Some(cut) if key(cut.weight.to_total()) == 0 => u64::MAX / 2,
            Some(cut) => {
                let (spread, side) = (&mut self.below.spread, cut.side.iter().copied());
                spread.choose(input, side.clone(), side.len())?;
                self.general
                    .finds
                    .keep_vertices(spread.length(lengths), side)?;
                self.effort.free_work + self.last_work
            }
        };
        let outcome = self.search(input, lengths, budget, meter);
        list.stopped = stop_of(outcome.map(drop))?;

        let finds = &mut self.general.finds;
        finds.sort();
        let spread = &mut self.below.spread;
        for find in &finds.cuts {
            spread.choose(input, finds.side(find), find.size)?;
            if !spread.is_variant(lengths, find.length)
                && let Some(cut) = spread.weigh(input, threshold, method)?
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
    fn search(
        &mut self,
        input: Input,
        lengths: Lengths,
        budget: u64,
        meter: &mut Meter,
    ) -> Step<bool> {
        let (adjacency, general) = (&input.graph.adjacency, &mut self.general);
        for &(_, terminal) in &self.below.singles {
            let degree = lengths.degree(adjacency, terminal);
            general
                .finds
                .keep_vertices(degree, [terminal].into_iter())?;
        }
        meter.poll()?;
        let network = Network::new(adjacency, lengths, input.terminals);
        general.attempt(network, budget, self.effort, meter)
    }

    /// A minimum cut, if it is below the threshold.
    fn minimum_below<W: Weight>(
        &mut self,
        input: Input,
        threshold: W,
        method: Method,
        meter: &mut Meter,
    ) -> Result<(Option<Cut<W>>, Option<Stop>)> {
        match self.min_cut(input, meter) {
            Err(error) if error.kind() != ErrorKind::Overflow => Err(error),
            Ok((total, stopped)) if W::from_total(total) < threshold => {
                let (spread, side) = (&mut self.below.spread, self.draft.smaller.iter().copied());
                spread.choose(input, side, self.draft.smaller.len())?;
                Ok((spread.weigh(input, threshold, method)?, stopped))
            }
            _ => Ok((None, meter.stopped())),
        }
    }
}
