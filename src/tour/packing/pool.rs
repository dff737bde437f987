//! The packed cuts, and the weights that their loads give to the edges.
//!
//! An edge's weight is `prior * exp(steepness * (load / length - 1))`. Packing more of a cut
//! multiplies the weights of its edges, the shortest most, and taking some back divides them.

use crate::graph::EdgeId;
use crate::support::{Alloc, IdSlice, IdVec, List, Meter, Step};
use crate::tour::reduced::Reduced;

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

#[derive(Clone, Copy)]
struct Packed {
    /// Its place among the members of all the cuts.
    start: usize,
    end: usize,
    amount: f64,
    idle_rounds: u32,
}

pub(super) struct Pool<'a> {
    network: &'a Reduced<'a>,
    prices: IdVec<EdgeId, Price>,
    loads: IdVec<EdgeId, f64>,
    cuts: List<Packed>,
    /// The edges of all the cuts.
    members: List<EdgeId>,
    /// The best lower bound so far, in units.
    pub(super) proven: i128,
    work_at_proof: u64,
}

impl<'a> Pool<'a> {
    pub(super) fn new(network: &'a Reduced) -> Alloc<Self> {
        let price = Price {
            weight: 1.0,
            rate: 0.0,
        };
        Ok(Self {
            network,
            prices: IdVec::filled(network.roads.edges.len(), price)?,
            loads: Default::default(),
            cuts: Default::default(),
            members: Default::default(),
            proven: 0,
            work_at_proof: 0,
        })
    }

    pub(super) fn weight(&self, edge: EdgeId) -> f64 {
        self.prices[edge].weight
    }

    /// Takes the weights as priors, and applies the loads to them once more. A floor lets an edge
    /// come back soon, and adds less than a share `slack` to the cost of the weights.
    pub(super) fn reprice(&mut self, steepness: f64, slack: f64, meter: &mut Meter) -> Step {
        self.sum_loads(meter)?;
        let edges = &self.network.roads.edges;
        let floor = slack / (16 * edges.len()) as f64;
        for (edge, load) in self.loads.pairs() {
            meter.spend(1)?;
            let (price, length) = (&mut self.prices[edge], edges[edge].length as f64);
            price.rate = steepness / length;
            let growth = (price.rate * (load - length)).min(MOST_GROWTH);
            price.weight = price.weight.clamp(floor, 2.0 * DEMAND) * growth.exp();
        }
        Ok(())
    }

    /// Packs a light cut until it weighs the demand, and keeps it.
    pub(super) fn pack(&mut self, cut: &[EdgeId], meter: &mut Meter) -> Step {
        let (start, mut amount) = (self.members.len(), 0.0);
        settle(&mut self.prices, cut, &mut amount, FINE_SLACK, meter)?;
        self.members.extend_from_slice(cut)?;
        self.cuts.push(Packed {
            start,
            end: self.members.len(),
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
            for cut in self.cuts.iter_mut() {
                let (members, before) = (&self.members[cut.start..cut.end], cut.amount);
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
            meter.spend(1 + (cut.end - cut.start) / 8)?;
            cut.idle_rounds = if cut.amount > 0.0 {
                0
            } else {
                cut.idle_rounds + 1
            };
            if cut.idle_rounds < PATIENCE {
                self.members.copy_within(cut.start..cut.end, end);
                (cut.start, cut.end) = (end, end + cut.end - cut.start);
                end = cut.end;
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
        let mut room = IdVec::<EdgeId, _>::collected(edges.values().map(|edge| edge.length))?;
        let mut total = 0;
        for fills in [false, true] {
            for cut in self.cuts.iter() {
                meter.spend(cut.end - cut.start)?;
                let members = self.members[cut.start..cut.end].iter().copied();
                let mut amount = members.clone().map(|edge| room[edge]).min().unwrap_or(0);
                if !fills {
                    let share = |edge: EdgeId| edges[edge].length as f64 / self.loads[edge];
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
            meter.spend(cut.end - cut.start)?;
            for &edge in &self.members[cut.start..cut.end] {
                self.loads[edge] += cut.amount;
            }
        }
        Ok(())
    }
}

/// Changes a cut's amount until it weighs the demand, within a share `slack`, or the amount is 0.
///
/// This is Newton's method on the logarithm of the weight, which is convex in the amount.
fn settle(
    prices: &mut IdSlice<EdgeId, Price>,
    cut: &[EdgeId],
    amount: &mut f64,
    slack: f64,
    meter: &mut Meter,
) -> Step {
    for _ in 0..MOST_NEWTON_STEPS {
        meter.spend(cut.len())?;
        let (mut weight, mut slope, mut fastest) = (0.0, 0.0, 0f64);
        for &edge in cut {
            let price = prices[edge];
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
            let limits = cut.iter().map(|&edge| limit(prices[edge]));
            change = limits.fold(change, f64::min);
        }
        *amount += change;
        for &edge in cut {
            let price = &mut prices[edge];
            price.weight = (price.weight * (price.rate * change).exp()).max(LEAST_WEIGHT);
        }
    }
    Ok(())
}
