//! A cut of the user's graph, as the report and the picture both see it.

use std::cmp::Ordering;

use steinercut::{Cut, Method, Stop};

use crate::amount::Amount;
use crate::problem::LoadedProblem;
use crate::words::counted;

pub struct Parting<'a> {
    pub problem: &'a LoadedProblem,
    pub weight: Amount,
    /// The vertices on the side without the first terminal, ascending.
    pub side: Vec<u32>,
    pub edges: Vec<u32>,
    pub stopped: Option<Stop>,
    pub method: Method,
    /// The edges that carry flow, if a flow was asked for.
    pub flow: Option<Vec<EdgeFlow>>,
}

pub struct EdgeFlow {
    pub edge: u32,
    /// In the direction of the flow.
    pub ends: [u32; 2],
    /// Above 0.
    pub amount: Amount,
}

impl<'a> Parting<'a> {
    pub fn new<W: Into<Amount>>(problem: &'a LoadedProblem, cut: Cut<W>) -> Self {
        Self {
            problem,
            weight: cut.weight.into(),
            side: cut.side,
            edges: cut.edges,
            stopped: cut.stopped,
            method: cut.method,
            flow: None,
        }
    }

    /// `amounts` has the net flow along each edge, from its first end to its second.
    pub fn with_flow(mut self, amounts: &mut dyn Iterator<Item = Amount>) -> Self {
        let mut flow = Vec::new();
        for ((edge, &[u, v]), amount) in (0..).zip(&self.problem.instance.edges).zip(amounts) {
            match amount.compare(Amount::Integer(0)) {
                Ordering::Greater => flow.push(EdgeFlow {
                    edge,
                    ends: [u, v],
                    amount,
                }),
                Ordering::Less => flow.push(EdgeFlow {
                    edge,
                    ends: [v, u],
                    amount: amount.negated(),
                }),
                Ordering::Equal => {}
            }
        }
        self.flow = Some(flow);
        self
    }

    /// What the flow brings into `side`. Only that of a stopped search is less than `weight`.
    pub fn flow_value(&self) -> Amount {
        if self.stopped.is_none() {
            return self.weight;
        }
        let inward = |flow: &EdgeFlow| match flow.ends.map(|end| self.is_in_side(end)) {
            [false, true] => Some(flow.amount),
            [true, false] => Some(flow.amount.negated()),
            _ => None,
        };
        self.flow
            .iter()
            .flatten()
            .filter_map(inward)
            .fold(Amount::Integer(0), Amount::plus)
    }

    pub fn is_in_side(&self, vertex: u32) -> bool {
        self.side.binary_search(&vertex).is_ok()
    }

    /// By vertex: whether it is in `side`.
    pub fn marks(&self) -> Vec<bool> {
        let mut in_side = vec![false; self.problem.instance.vertex_count()];
        for &vertex in &self.side {
            in_side[vertex as usize] = true;
        }
        in_side
    }

    pub fn other_side_is_smaller(&self) -> bool {
        2 * self.side.len() > self.problem.instance.vertex_count()
    }

    /// The ends of a cut edge, with the one in `side` first.
    pub fn ends(&self, edge: u32) -> [u32; 2] {
        let [u, v] = self.problem.instance.edges[edge as usize];
        if self.is_in_side(u) { [u, v] } else { [v, u] }
    }

    /// How many vertices and terminals are in `side`, or else outside it.
    pub fn describe_side(&self, inside: bool) -> String {
        let share = |part, whole| if inside { part } else { whole - part };
        let vertices = share(self.side.len(), self.problem.instance.vertex_count());
        let vertices = counted(vertices, "vertex", "vertices");
        let Some(chosen) = &self.problem.chosen else {
            return vertices;
        };
        let terminals = chosen.iter().filter(|&&t| self.is_in_side(t)).count();
        let [one, many] = self.problem.terminal_nouns();
        let terminals = counted(share(terminals, chosen.len()), one, many);
        format!("{vertices} with {terminals}")
    }
}
