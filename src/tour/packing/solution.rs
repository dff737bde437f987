//! Turns weights into a feasible solution of the LP, with an exact minimum cut as the proof.

use super::pool::{DEMAND, Pool};
use super::{ONE, ticks};
use crate::cut::{Engine, Input};
use crate::error::{Error, ErrorKind};
use crate::graph::Structure;
use crate::memory::Grow;
use crate::meter::{Halt, Meter, Step};
use crate::weight::{Checker, Given};

pub(super) struct Scaler<'a> {
    graph: &'a Structure,
    terminals: &'a [u32],
    engine: &'a mut Engine,
    checker: Checker,
    weights: Vec<i64>,
    shares: Vec<f64>,
}

impl<'a> Scaler<'a> {
    pub(super) fn new(graph: &'a Structure, terminals: &'a [u32], engine: &'a mut Engine) -> Self {
        Self {
            graph,
            terminals,
            engine,
            checker: Checker::default(),
            weights: Vec::new(),
            shares: Vec::new(),
        }
    }

    /// The weights, scaled so that their minimum cut is the demand. Each is rounded up to a whole
    /// number of ticks, which a float holds exactly.
    pub(super) fn feasible(&mut self, pool: &Pool, meter: &mut Meter) -> Step<&[f64]> {
        let graph = self.graph;
        let edges = 0..graph.slots.count as u32;
        self.weights
            .assign(edges.map(|edge| ticks(pool.weight(edge)) as i64))?;
        let given = Given::Integers(&self.weights);
        let input = Input {
            graph,
            weights: self.checker.check(graph, given, 0.0, meter).map_err(halt)?,
            terminals: self.terminals,
        };
        let least = match meter.aside(|meter| self.engine.min_cut(input, meter)) {
            Ok((least, None)) => least.to_f64() as u128,
            Ok((_, Some(stop))) => return Err(Halt::Stopped(stop)),
            Err(error) => return Err(meter.stopped().map_or(halt(error), Halt::Stopped)),
        };
        let share = |&weight: &i64| {
            let scaled = (2 * u128::from(ONE) * weight as u128).div_ceil(least);
            (scaled as f64 / ONE as f64).min(DEMAND)
        };
        self.shares.assign(self.weights.iter().map(share))?;
        Ok(&self.shares)
    }
}

/// The weights are valid and some cut is light, so only memory or threads can be wanting.
fn halt(error: Error) -> Halt {
    match error.kind() {
        ErrorKind::Threads => Halt::Threads,
        _ => Halt::OutOfMemory,
    }
}
