//! Packs cuts into the lengths by multiplicative weights.
//!
//! The cuts, scaled to fit, prove a lower bound. The weights, scaled by their exact minimum
//! Steiner cut, are a feasible solution of the LP and prove an upper bound on it.
//!
//! Searching is what takes time, so the cuts are kept. Each round first moves amounts among them,
//! and then runs a *phase* that packs every cut that is still light. This is the exponential
//! method of multipliers, with Bregman's projections for its inner problem.

mod flows;
mod loops;
mod pool;
mod solution;

use super::TourBound;
use super::network::Network;
use crate::cut::{Engine, Method};
use crate::graph::{Planarity, Structure};
use crate::memory::{collected, filled};
use crate::meter::{Meter, Step};
use flows::Flows;
use loops::Loops;
use pool::{DEMAND, Pool};
use solution::Scaler;

/// A weight of 1, in the integers that phases and exact cuts use.
const ONE: u64 = 1 << 44;

/// A phase may leave cuts short of the demand by the larger of these shares of epsilon and of the
/// present gap between the bounds.
const SLACK_OF_EPSILON: f64 = 0.25;
const SLACK_OF_GAP: f64 = 0.1;
const MOST_SLACK: f64 = 0.1;
/// In round r an unused edge loses `STEEPNESS * sqrt(r)` from the logarithm of its weight.
const STEEPNESS: f64 = 1.5;
const MOST_STEEPNESS: f64 = 30.0;
/// In round r the kept cuts are gone through `SWEEPS + r` times, so that the inner problems are
/// solved ever more closely.
const SWEEPS: usize = 10;

/// A weight as an integer, rounded up. Nothing is gained by a weight above the demand.
fn ticks(weight: f64) -> u64 {
    (weight.min(DEMAND) * ONE as f64) as i64 as u64 + 1
}

/// What a phase is to do, in ticks. The room between the two spares it most of its searches.
#[derive(Clone, Copy)]
struct Thresholds {
    /// It packs the cuts that it meets below this.
    sought: u64,
    /// It leaves no cut below this.
    cleared: u64,
}

trait Phase {
    fn run(&mut self, pool: &mut Pool, thresholds: Thresholds, meter: &mut Meter) -> Step;
}

pub(super) fn run(
    network: &Network,
    epsilon: f64,
    engine: &mut Engine,
    bound: &mut TourBound,
    meter: &mut Meter,
) -> Step {
    let (roads, terminals) = (&network.roads, &network.terminals[..]);
    bound.lower = network.lower(0);
    meter.lower = bound.lower;
    if terminals.len() == 1 {
        let unused = filled(roads.edges.len(), 0.0)?;
        bound.solution = network.solution(&unused)?;
        bound.upper = network.unit.at_least(network.cost(&unused));
        return Ok(());
    }
    let ends = collected(roads.edges.iter().map(|edge| edge.ends))?;
    let graph = &Structure::from_edges(roads.vertex_count, &ends, Planarity::Test, meter)?;
    let phase: &mut dyn Phase = match &graph.faces {
        Some(faces) if engine.method(graph) != Ok(Method::General) => {
            &mut Loops::new(graph, faces, terminals, meter)?
        }
        _ => &mut Flows::new(graph, terminals)?,
    };
    let mut pool = Pool::new(network)?;
    let mut scaler = Scaler::new(graph, terminals, engine);
    let outcome = close_gap(
        network,
        epsilon,
        phase,
        &mut pool,
        &mut scaler,
        bound,
        meter,
    );
    bound.lower = network.lower(pool.proven);
    outcome
}

fn close_gap(
    network: &Network,
    epsilon: f64,
    phase: &mut dyn Phase,
    pool: &mut Pool,
    scaler: &mut Scaler,
    bound: &mut TourBound,
    meter: &mut Meter,
) -> Step {
    let (mut upper, mut gap, mut round) = (i128::MAX, f64::INFINITY, 0);
    // The margin is for the rounding of the two bounds to floats.
    while gap > 0.999 * epsilon {
        round += 1;
        let slack = (SLACK_OF_EPSILON * epsilon)
            .max(SLACK_OF_GAP * gap)
            .min(MOST_SLACK);
        let steepness = (STEEPNESS * (round as f64).sqrt()).min(MOST_STEEPNESS);
        pool.reprice(steepness, slack, meter)?;
        pool.balance(SWEEPS + round, slack / 8.0, meter)?;
        pool.prune(meter)?;
        pool.prove(meter)?;
        let [sought, cleared] = [0.5, 1.0].map(|part| ticks(DEMAND * (1.0 - part * slack)));
        phase.run(pool, Thresholds { sought, cleared }, meter)?;
        pool.prove(meter)?;

        let shares = scaler.feasible(pool, meter)?;
        let cost = network.cost(shares);
        if cost < upper {
            (upper, bound.solution) = (cost, network.solution(shares)?);
            bound.upper = network.unit.at_least(upper);
            meter.upper = bound.upper;
        }
        gap = upper as f64 / (pool.proven + network.roads.fixed) as f64 - 1.0;
        meter.advance((epsilon / gap).sqrt());
    }
    Ok(())
}

/// Bits that look random, and are the same on every run.
fn scramble(number: usize) -> u32 {
    let bits = (number as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((bits ^ (bits >> 32)).wrapping_mul(0xd6e8_feb8_6659_fd93) >> 32) as u32
}

/// Puts the sources of a phase in an order in which the early ones part the graph evenly.
fn shuffle(sources: &mut [u32]) {
    for at in 1..sources.len() {
        sources.swap(at, scramble(at) as usize % (at + 1));
    }
}
