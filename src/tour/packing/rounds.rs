//! The rounds of packing, and the feasible solution that ends each.

use super::flows::FlowPhase;
use super::loops::LoopPhase;
use super::phase::{ONE, Phase, Thresholds, edge_of, ticks};
use super::pool::{DEMAND, Pool};
use crate::graph::{EdgeId, Structure, Vertex};
use crate::support::{Id, IdVec, List, Meter, Step};
use crate::tour::reduced::Reduced;
use crate::tour::result::TourBound;
use crate::weight::Lengths;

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

type LeastLength<'a> = dyn FnMut(&Structure, Lengths, &[Vertex], &mut Meter) -> Step<u64> + 'a;

/// What packing needs of the solver.
pub(crate) struct ExactCuts<'a> {
    /// The length of a minimum Steiner cut.
    pub(crate) least_length: &'a mut LeastLength<'a>,
    /// Whether a plane graph is to be treated as any other.
    pub(crate) by_flows: bool,
}

pub(in crate::tour) fn run(
    network: &Reduced,
    epsilon: f64,
    cuts: ExactCuts,
    bound: &mut TourBound,
    meter: &mut Meter,
) -> Step {
    bound.lower = network.lower(0);
    meter.lower = bound.lower;
    if network.terminals.len() == 1 {
        let unused = IdVec::<EdgeId, _>::filled(network.roads.edges.len(), 0.0)?;
        bound.solution = network.solution(&unused)?;
        bound.upper = network.scale.at_least(network.cost(&unused));
        return Ok(());
    }
    let mut pool = Pool::new(network)?;
    let outcome = close_gap(network, epsilon, cuts, &mut pool, bound, meter);
    bound.lower = network.lower(pool.proven);
    outcome
}

fn close_gap(
    network: &Reduced,
    epsilon: f64,
    cuts: ExactCuts,
    pool: &mut Pool,
    bound: &mut TourBound,
    meter: &mut Meter,
) -> Step {
    let (roads, terminals) = (&network.roads, &network.terminals[..]);
    let ends = List::collected(roads.edges.values().map(|edge| edge.ends.map(Id::raw)))?;
    let graph = &Structure::from_edges(roads.vertex_count, &ends, meter)?;
    let phase: &mut dyn Phase = match graph.plane().filter(|_| !cuts.by_flows) {
        Some(plane) => &mut LoopPhase::new(graph, plane, terminals, meter)?,
        None => &mut FlowPhase::new(graph, terminals)?,
    };
    let (mut lengths, mut shares) = (IdVec::default(), IdVec::default());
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

        // The weights, scaled so that their minimum cut is the demand, are feasible. Each is
        // rounded up to a whole number of ticks, which a float holds exactly.
        let length = |edge| ticks(pool.weight(edge));
        meter.tabulate(&mut lengths, graph.rows().links(), |dart| {
            length(edge_of(graph, dart))
        })?;
        let least = (cuts.least_length)(graph, Lengths::plain(&lengths), terminals, meter)?;
        meter.tabulate(&mut shares, roads.edges.ids(), |edge| {
            let scaled = (2 * u128::from(ONE) * u128::from(length(edge))).div_ceil(least.into());
            (scaled as f64 / ONE as f64).min(DEMAND)
        })?;
        let cost = network.cost(&shares);
        if cost < upper {
            (upper, bound.solution) = (cost, network.solution(&shares)?);
            bound.upper = network.scale.at_least(upper);
            meter.upper = bound.upper;
        }
        gap = upper as f64 / (pool.proven + network.roads.fixed) as f64 - 1.0;
        meter.advance((epsilon / gap).sqrt());
    }
    Ok(())
}
