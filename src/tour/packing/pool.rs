//! The packed cuts, and the weights that their loads give to the edges.
//!
//! An edge's weight is `prior * exp(rate * (load - length))`. Packing more of a cut multiplies the
//! weights of its edges, the shortest most, and taking some back divides them.

use std::ops::Range;

use crate::memory::{Alloc, Grow, collected, filled};
use crate::meter::{Meter, Step};
use crate::tour::edges::Edge;

/// What every cut must weigh.
pub(super) const DEMAND: f64 = 2.0;

#[derive(Clone, Copy)]
struct Price {
    weight: f64,
    rate: f64,
}

struct Packed {
    members: Range<usize>,
    amount: f64,
    /// The number of rounds for which the amount has been 0.
    idle: u32,
}

pub(super) struct Pool<'a> {
    edges: &'a [Edge],
    prices: Vec<Price>,
    cuts: Vec<Packed>,
    members: Vec<u32>,
    loads: Vec<f64>,
}

impl<'a> Pool<'a> {
    pub(super) fn new(edges: &'a [Edge]) -> Alloc<Self> {
        let price = Price {
            weight: 1.0,
            rate: 0.0,
        };
        Ok(Self {
            edges,
            prices: filled(edges.len(), price)?,
            cuts: Vec::new(),
            members: Vec::new(),
            loads: Vec::new(),
        })
    }

    pub(super) fn weight(&self, edge: u32) -> f64 {
        self.prices[edge as usize].weight
    }

    /// Takes the weights as priors, and applies the loads to them once more.
    pub(super) fn reprice(&mut self, steepness: f64, floor: f64, meter: &mut Meter) -> Step {
        self.sum_loads(meter)?;
        for ((price, edge), load) in self.prices.iter_mut().zip(self.edges).zip(&self.loads) {
            meter.spend(1)?;
            let length = edge.length as f64;
            price.rate = steepness / length;
            let growth = (price.rate * (load - length)).min(50.0).exp();
            price.weight = price.weight.clamp(floor, 2.0 * DEMAND) * growth;
        }
        Ok(())
    }

    /// Packs a light cut until it weighs the demand, and keeps it.
    pub(super) fn pack(&mut self, cut: &[u32], meter: &mut Meter) -> Step {
        let start = self.members.len();
        self.members.try_extend(cut.iter().copied())?;
        let mut packed = Packed {
            members: start..self.members.len(),
            amount: 0.0,
            idle: 0,
        };
        settle(&mut self.prices, cut, &mut packed.amount, 1e-7, meter)?;
        Ok(self.cuts.try_push(packed)?)
    }

    /// Brings each cut in turn to the demand, or its amount to 0.
    pub(super) fn balance(&mut self, slack: f64, meter: &mut Meter) -> Step {
        for cut in &mut self.cuts {
            let members = &self.members[cut.members.clone()];
            settle(&mut self.prices, members, &mut cut.amount, slack, meter)?;
        }
        Ok(())
    }

    /// Forgets the cuts that have long been unused.
    pub(super) fn prune(&mut self, meter: &mut Meter) -> Step {
        let (mut kept, mut end) = (0, 0);
        for at in 0..self.cuts.len() {
            let cut = &mut self.cuts[at];
            meter.spend(1 + cut.members.len() / 8)?;
            cut.idle = if cut.amount > 0.0 { 0 } else { cut.idle + 1 };
            if cut.idle < 3 {
                self.members.copy_within(cut.members.clone(), end);
                cut.members = end..end + cut.members.len();
                end = cut.members.end;
                self.cuts.swap(kept, at);
                kept += 1;
            }
        }
        self.cuts.truncate(kept);
        self.members.truncate(end);
        Ok(())
    }

    fn sum_loads(&mut self, meter: &mut Meter) -> Step {
        meter.refill(&mut self.loads, self.edges.len(), 0.0)?;
        for cut in self.cuts.iter().filter(|cut| cut.amount > 0.0) {
            meter.spend(cut.members.len())?;
            for &edge in &self.members[cut.members.clone()] {
                self.loads[edge as usize] += cut.amount;
            }
        }
        Ok(())
    }

    /// The bound that the cuts prove once they fit into the lengths. Each is scaled down by its
    /// worst overload, and then takes what room is left. The room is counted in integers.
    pub(super) fn proven(&mut self, meter: &mut Meter) -> Step<i128> {
        self.sum_loads(meter)?;
        let mut room = collected(self.edges.iter().map(|edge| edge.length))?;
        let mut total = 0;
        for fills in [false, true] {
            for cut in &self.cuts {
                meter.spend(2 * cut.members.len())?;
                let members = self.members[cut.members.clone()].iter();
                let members = members.map(|&edge| edge as usize);
                let mut amount = members.clone().map(|edge| room[edge]).min().unwrap_or(0);
                if !fills {
                    let share = |edge: usize| self.edges[edge].length as f64 / self.loads[edge];
                    let scale = members.clone().map(share).fold(1.0, f64::min);
                    amount = amount.min((cut.amount * scale) as u64);
                }
                members.for_each(|edge| room[edge] -= amount);
                total += 2 * i128::from(amount);
            }
        }
        Ok(total)
    }
}

/// Changes a cut's amount until it weighs the demand, within a share `slack`, or the amount is 0.
///
/// This is Newton's method on the logarithm of the weight, which is convex in the amount.
fn settle(
    prices: &mut [Price],
    cut: &[u32],
    amount: &mut f64,
    slack: f64,
    meter: &mut Meter,
) -> Step {
    for _ in 0..200 {
        meter.spend(cut.len())?;
        let (mut weight, mut slope, mut fastest) = (0.0, 0.0, 0f64);
        for &edge in cut {
            let price = prices[edge as usize];
            weight += price.weight;
            slope += price.weight * price.rate;
            fastest = fastest.max(price.rate);
        }
        if (weight - DEMAND).abs() <= slack * DEMAND || weight > DEMAND && *amount == 0.0 {
            break;
        }
        let mut change = ((DEMAND / weight).ln() * weight / slope).max(-*amount);
        if change * fastest > 1.0 {
            let limit = |price: Price| (DEMAND / price.weight).ln() / price.rate;
            change = cut
                .iter()
                .map(|&edge| limit(prices[edge as usize]))
                .fold(change, f64::min);
        }
        *amount += change;
        for &edge in cut {
            let price = &mut prices[edge as usize];
            price.weight = (price.weight * (price.rate * change).exp()).max(1e-200);
        }
    }
    Ok(())
}
