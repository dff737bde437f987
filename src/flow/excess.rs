//! Sends excess back the way that it came, which only makes a flow smaller.
//!
//! A search upstream cancels the flow's cycles, and leaves the vertices in an order in which each
//! has to be emptied only once (Cherkassky and Goldberg).

use super::residual::Residual;
use crate::graph::{Adjacency, Dart, Vertex};
use crate::support::{Id, IdVec, List, Meter, Step};

/// Nothing bounds the cycles, so the search gives up after this many passes.
const PASSES: u64 = 16;

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Due,
    Open,
    Done,
}

#[derive(Default)]
pub(super) struct Excess {
    /// What each vertex has too much, or below 0 what it can take back.
    balance: IdVec<Vertex, i128>,
    /// The dart that the search takes next.
    current: IdVec<Vertex, Dart>,
    visits: IdVec<Vertex, Visit>,
    path: List<Vertex>,
    /// Each comes after all that send to it.
    order: List<Vertex>,
}

impl Excess {
    /// Leaves a flow without cycles, and without the excesses among the `balances`. Those must name
    /// every vertex that sends more than it takes in. Returns `false` if it takes too long.
    pub(super) fn send_back(
        &mut self,
        graph: Adjacency,
        balances: impl Iterator<Item = (Vertex, i128)>,
        residual: &mut Residual,
        meter: &mut Meter,
    ) -> Step<bool> {
        meter.refill(&mut self.balance, graph.count(), 0)?;
        balances.for_each(|(vertex, balance)| self.balance[vertex] += balance);
        meter.tabulate(&mut self.current, graph.nodes(), |vertex| {
            graph.first[vertex]
        })?;
        meter.refill(&mut self.visits, graph.count(), Visit::Due)?;
        self.order.clear();
        let deadline = meter.work() + PASSES * graph.link_count() as u64;
        for root in graph.nodes() {
            if self.visits[root] == Visit::Due
                && !self.search(graph, (root, deadline), residual, meter)?
            {
                return Ok(false);
            }
        }
        for &vertex in self.order.iter().rev() {
            let mut darts = graph.out(vertex);
            while self.balance[vertex] > 0
                && let Some((dart, head)) = darts.next()
            {
                meter.spend(1)?;
                let amount = self.balance[vertex].min(residual.inflow(graph, dart).into());
                residual.push(graph, dart, amount as u64);
                self.balance[vertex] -= amount;
                self.balance[head] += amount;
            }
        }
        Ok(true)
    }

    fn search(
        &mut self,
        graph: Adjacency,
        (root, deadline): (Vertex, u64),
        residual: &mut Residual,
        meter: &mut Meter,
    ) -> Step<bool> {
        self.path.assign([root])?;
        while let Some(&vertex) = self.path.last() {
            self.visits[vertex] = Visit::Open;
            let darts = self.current[vertex].until(graph.row(vertex).end());
            let leads_on = |&(dart, head): &(Dart, Vertex)| {
                self.visits[head] != Visit::Done && residual.inflow(graph, dart) > 0
            };
            let Some((dart, head)) = graph.head.within(darts).find(leads_on) else {
                meter.spend(1 + darts.len())?;
                self.visits[vertex] = Visit::Done;
                self.order.extend(self.path.pop())?;
                continue;
            };
            meter.spend(1 + darts.start().until(dart).len())?;
            self.current[vertex] = dart;
            match self.visits[head] {
                Visit::Open if meter.work() > deadline => return Ok(false),
                Visit::Open => self.cancel_cycle(graph, head, residual, meter)?,
                _ => self.path.push(head)?,
            }
        }
        Ok(true)
    }

    /// The path has come back to a vertex. It then ends before the first dart that has run dry.
    fn cancel_cycle(
        &mut self,
        graph: Adjacency,
        start: Vertex,
        residual: &mut Residual,
        meter: &mut Meter,
    ) -> Step {
        let (mut least, mut cycle) = ((u64::MAX, 0), 0);
        for (at, &vertex) in self.path.iter().enumerate().rev() {
            least = least.min((residual.inflow(graph, self.current[vertex]), at));
            if vertex == start {
                cycle = at;
                break;
            }
        }
        let (amount, dry) = least;
        for &vertex in &self.path[cycle..] {
            residual.push(graph, self.current[vertex], amount);
        }
        for &vertex in &self.path[dry + 1..] {
            self.visits[vertex] = Visit::Due;
        }
        meter.spend(2 * (self.path.len() - cycle))?;
        self.path.truncate(dry + 1);
        Ok(())
    }
}
