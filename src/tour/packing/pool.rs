//! The packed cuts, and the weights that their loads give to the edges.
//!
//! An edge's weight is `prior * exp(steepness * (load / length - 1))`. Packing more of a cut
//! multiplies the weights of its edges, the shortest most, and taking some back divides them.

use std::ops::Range;

use crate::memory::{Alloc, Grow, collected, filled};
use crate::meter::{Meter, Step};
use crate::tour::network::Network;

/// What every cut must weigh.
pub(super) const DEMAND: f64 = 2.0;

/// A cut is forgotten when its amount has been 0 for this many rounds.
const PATIENCE: u32 = 3;
/// A long phase proves its bound again each time it has worked this many times the pool's size.
const WORK_PER_PROOF: u64 = 64;
/// A new cut meets the demand to within this share, which is less than any phase's slack.
const FINE_SLACK: f64 = 1e-8;
/// These keep every weight positive and finite.
const LEAST_WEIGHT: f64 = 1e-200;
const MOST_GROWTH: f64 = 50.0;
const MOST_NEWTON_STEPS: usize = 100;

#[derive(Clone, Copy)]
struct Price {
    weight: f64,
    /// What one unit of load adds to the logarithm of the weight.
    rate: f64,
}

struct Packed {
    members: Range<usize>,
    amount: f64,
    idle_rounds: u32,
}

pub(super) struct Pool<'a> {
    network: &'a Network<'a>,
    /// By edge.
    prices: Vec<Price>,
    loads: Vec<f64>,
    cuts: Vec<Packed>,
    /// The edges of all the cuts.
    members: Vec<u32>,
    /// The best lower bound so far, in units.
    pub(super) proven: i128,
    work_at_proof: u64,
}

impl<'a> Pool<'a> {
    pub(super) fn new(network: &'a Network) -> Alloc<Self> {
        let price = Price {
            weight: 1.0,
            rate: 0.0,
        };
        Ok(Self {
            network,
            prices: filled(network.roads.edges.len(), price)?,
            loads: Vec::new(),
            cuts: Vec::new(),
            members: Vec::new(),
            proven: 0,
            work_at_proof: 0,
        })
    }

    pub(super) fn weight(&self, edge: u32) -> f64 {
        self.prices[edge as usize].weight
    }

    /// Takes the weights as priors, and applies the loads to them once more. A floor lets an edge
    /// come back soon, and adds less than a share `slack` to the cost of the weights.
    pub(super) fn reprice(&mut self, steepness: f64, slack: f64, meter: &mut Meter) -> Step {
        self.sum_loads(meter)?;
        let edges = &self.network.roads.edges;
        let floor = slack / (16 * edges.len()) as f64;
        for ((price, edge), load) in self.prices.iter_mut().zip(edges).zip(&self.loads) {
            meter.spend(1)?;
            let length = edge.length as f64;
            price.rate = steepness / length;
            let growth = (price.rate * (load - length)).min(MOST_GROWTH);
            price.weight = price.weight.clamp(floor, 2.0 * DEMAND) * growth.exp();
        }
        Ok(())
    }

    /// Packs a light cut until it weighs the demand, and keeps it.
    pub(super) fn pack(&mut self, cut: &[u32], meter: &mut Meter) -> Step {
        let (start, mut amount) = (self.members.len(), 0.0);
        settle(&mut self.prices, cut, &mut amount, FINE_SLACK, meter)?;
        self.members.try_extend(cut.iter().copied())?;
        self.cuts.try_push(Packed {
            members: start..self.members.len(),
            amount,
            idle_rounds: 0,
        })?;
        let size = (self.members.len() + self.prices.len()) as u64;
        if meter.work() - self.work_at_proof > WORK_PER_PROOF * size {
            self.prove(meter)?;
        }
        Ok(())
    }

    /// Settles each cut in turn, `sweeps` times or until none moves.
    pub(super) fn balance(&mut self, sweeps: usize, slack: f64, meter: &mut Meter) -> Step {
        for _ in 0..sweeps {
            let mut moved = false;
            for cut in &mut self.cuts {
                let (members, before) = (&self.members[cut.members.clone()], cut.amount);
                settle(&mut self.prices, members, &mut cut.amount, slack, meter)?;
                moved |= cut.amount != before;
            }
            if !moved {
                break;
            }
        }
        Ok(())
    }

    /// Forgets the cuts that have long been unused.
    pub(super) fn prune(&mut self, meter: &mut Meter) -> Step {
        let (mut kept, mut end) = (0, 0);
        for at in 0..self.cuts.len() {
            let cut = &mut self.cuts[at];
            meter.spend(1 + cut.members.len() / 8)?;
            cut.idle_rounds = if cut.amount > 0.0 {
                0
            } else {
                cut.idle_rounds + 1
            };
            if cut.idle_rounds < PATIENCE {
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

    /// Fits the cuts into the lengths, and keeps the bound if it is the best. Each cut is scaled
    /// down by its worst overload, and then takes what room is left. The room is counted in
    /// integers, so the floats only decide how good the bound is.
    pub(super) fn prove(&mut self, meter: &mut Meter) -> Step {
        self.sum_loads(meter)?;
        let edges = &self.network.roads.edges;
        let mut room = collected(edges.iter().map(|edge| edge.length))?;
        let mut total = 0;
        for fills in [false, true] {
            for cut in &self.cuts {
                meter.spend(cut.members.len())?;
                let members = self.members[cut.members.clone()].iter();
                let members = members.map(|&edge| edge as usize);
                let mut amount = members.clone().map(|edge| room[edge]).min().unwrap_or(0);
                if !fills {
                    let share = |edge: usize| edges[edge].length as f64 / self.loads[edge];
                    let scale = members.clone().map(share).fold(1.0, f64::min);
                    amount = amount.min((cut.amount * scale) as u64);
                }
                members.for_each(|edge| room[edge] -= amount);
                total += 2 * i128::from(amount);
            }
        }
        (self.proven, self.work_at_proof) = (self.proven.max(total), meter.work());
        meter.lower = self.network.lower(self.proven);
        Ok(())
    }

    fn sum_loads(&mut self, meter: &mut Meter) -> Step {
        meter.refill(&mut self.loads, self.prices.len(), 0.0)?;
        for cut in self.cuts.iter().filter(|cut| cut.amount > 0.0) {
            meter.spend(cut.members.len())?;
            for &edge in &self.members[cut.members.clone()] {
                self.loads[edge as usize] += cut.amount;
            }
        }
        Ok(())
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
    for _ in 0..MOST_NEWTON_STEPS {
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
            // The slope does not show a short edge of small weight, which could pass all bounds.
            let limit = |price: Price| (DEMAND / price.weight).ln() / price.rate;
            let limits = cut.iter().map(|&edge| limit(prices[edge as usize]));
            change = limits.fold(change, f64::min);
        }
        *amount += change;
        for &edge in cut {
            let price = &mut prices[edge as usize];
            price.weight = (price.weight * (price.rate * change).exp()).max(LEAST_WEIGHT);
        }
    }
    Ok(())
}
