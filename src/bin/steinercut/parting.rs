//! A cut of the user's graph, as the report and the picture both see it.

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
}

impl<'a> Parting<'a> {
    pub fn new<W>(problem: &'a LoadedProblem, cut: Cut<W>, amount: fn(W) -> Amount) -> Self {
        let anchors = problem.anchors();
        let inside = |&vertex: &u32| cut.side.binary_search(&anchors[vertex as usize]).is_ok();
        Self {
            problem,
            weight: amount(cut.weight),
            side: (0..anchors.len() as u32).filter(inside).collect(),
            edges: cut.edges,
            stopped: cut.stopped,
            method: cut.method,
        }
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
