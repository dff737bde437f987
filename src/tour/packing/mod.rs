//! Packs cuts into the lengths by multiplicative weights.
//!
//! The cuts, scaled to fit, prove a lower bound. The weights, scaled by their exact minimum
//! Steiner cut, are a feasible solution of the LP and prove an upper bound on it.

mod phase;
mod pool;

use super::TourBound;
use super::network::Network;
use crate::cut::{Engine, Input};
use crate::error::{Error, ErrorKind};
use crate::graph::{Planarity, Structure};
use crate::memory::{Grow, collected};
use crate::meter::{Halt, Meter, Step};
use crate::weight::{Checker, Given};
use phase::Phase;
use pool::{DEMAND, Pool};

/// A weight of 1, in the integers that searches and exact cuts use.
const ONE: u64 = 1 << 44;

/// A weight as an integer above 0. Nothing is gained by a weight above the demand.
fn ticks(weight: f64) -> u64 {
    (weight.min(DEMAND) * ONE as f64) as i64 as u64 + 1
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
    let mut shares = crate::memory::filled(roads.edges.len(), 0.0)?;
    if terminals.len() == 1 {
        (bound.upper, bound.solution) = (
            network.unit.at_least(network.cost(&shares)),
            network.solution(&shares)?,
        );
        return Ok(());
    }
    let ends = collected(roads.edges.iter().map(|edge| edge.ends))?;
    let graph = &Structure::from_edges(roads.vertex_count, &ends, Planarity::Test, meter)?;
    let mut phase = match &graph.faces {
        Some(faces) => Some(Phase::new(graph, faces, terminals, meter)?),
        None => None,
    };
    let mut pool = Pool::new(&roads.edges)?;
    let (mut checker, mut weights) = (Checker::default(), Vec::new());
    let (mut lower, mut upper) = (0, i128::MAX);
    let slack = epsilon.min(0.2) / 4.0;
    let floor = slack / (64 * ends.len()) as f64;
    loop {
        pool.reprice(2.0, floor, meter)?;
        for _ in 0..10 {
            pool.balance(slack / 8.0, meter)?;
        }
        pool.prune(meter)?;
        if let Some(phase) = &mut phase {
            phase.run(&mut pool, slack, meter)?;
        }
        lower = lower.max(pool.proven(meter)?);
        bound.lower = network.lower(lower);
        meter.lower = bound.lower;
        weights.assign((0..ends.len() as u32).map(|edge| ticks(pool.weight(edge)) as i64))?;
        let input = Input {
            graph,
            weights: checker
                .check(graph, Given::Integers(&weights), 0.0, meter)
                .map_err(halt)?,
            terminals,
        };
        let (least, stopped) = meter
            .aside(|meter| engine.min_cut(input, meter))
            .map_err(halt)?;
        if let Some(stop) = stopped {
            return Err(Halt::Stopped(stop));
        }
        let least = least.to_f64() as u128;
        let share = |&weight: &i64| {
            let scaled = (2 * u128::from(ONE) * weight as u128).div_ceil(least);
            (scaled as f64 / ONE as f64).min(DEMAND)
        };
        shares.assign(weights.iter().map(share))?;
        let cost = network.cost(&shares);
        if cost < upper {
            (upper, bound.solution) = (cost, network.solution(&shares)?);
            bound.upper = network.unit.at_least(upper);
            meter.upper = bound.upper;
        }
        if upper as f64 <= (1.0 + 0.999 * epsilon) * (lower + roads.fixed) as f64 {
            return Ok(());
        }
    }
}

/// The weights are valid and small, so a cut can only fail for want of memory or threads.
fn halt(error: Error) -> Halt {
    match error.kind() {
        ErrorKind::Threads => Halt::Threads,
        _ => Halt::OutOfMemory,
    }
}
