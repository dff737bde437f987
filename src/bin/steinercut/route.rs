//! Measures the user's own route: the shortest way from each stop to the next, and back.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use steinercut::formats::quoted;

use crate::problem::LoadedProblem;

pub struct UserRoute {
    pub length: f64,
    /// Every vertex on the way, with the first again at the end.
    pub vertices: Vec<u32>,
}

impl UserRoute {
    /// Refuses a route that misses a terminal, since the bound says nothing of that.
    pub fn measure(problem: &LoadedProblem, stops: &[u32]) -> Result<Self, String> {
        let title = |vertex| quoted(&problem.title(vertex));
        let mut search = LegSearch::new(problem);
        let mut route = Self {
            length: 0.0,
            vertices: vec![stops[0]],
        };
        for (&from, &to) in stops.iter().zip(stops.iter().cycle().skip(1)) {
            let leg = search.extend(&mut route.vertices, from, to);
            route.length +=
                leg.ok_or_else(|| format!("no path leads from {} to {}", title(from), title(to)))?;
        }
        if route.length.is_infinite() {
            return Err("its length is too large for a 64-bit float".to_owned());
        }
        let anchors = problem.anchors();
        let mut visited = vec![false; anchors.len()];
        for &vertex in &route.vertices {
            visited[anchors[vertex as usize] as usize] = true;
        }
        let mut missed = problem.terminal_list();
        missed.retain(|&terminal| !visited[terminal as usize]);
        match missed[..] {
            [] => Ok(route),
            [first, ..] => Err(format!(
                "the route misses {} ({} of the {} {} in all), so it is no tour through them",
                title(first),
                missed.len(),
                problem.terminal_count(),
                problem.terminal_nouns()[1]
            )),
        }
    }
}

/// Dijkstra's method. A search ends at its target, and costs only what it has reached.
struct LegSearch {
    /// By vertex: the other end and the length of each edge.
    arcs: Vec<Vec<(u32, f64)>>,
    /// By vertex: the distance so far, and the vertex before it.
    reached: Vec<(f64, u32)>,
    touched: Vec<u32>,
}

impl LegSearch {
    fn new(problem: &LoadedProblem) -> Self {
        let instance = &problem.instance;
        let mut arcs = vec![Vec::new(); instance.vertex_count()];
        for (&[u, v], length) in instance.edges.iter().zip(instance.weights.to_f64()) {
            arcs[u as usize].push((v, length));
            arcs[v as usize].push((u, length));
        }
        Self {
            reached: vec![(f64::INFINITY, 0); arcs.len()],
            arcs,
            touched: Vec::new(),
        }
    }

    /// Appends the vertices after `from` on a shortest path to `to`, and returns its length.
    fn extend(&mut self, path: &mut Vec<u32>, from: u32, to: u32) -> Option<f64> {
        for vertex in self.touched.drain(..) {
            self.reached[vertex as usize].0 = f64::INFINITY;
        }
        // Searching backwards gives the path in its order. Floats from 0 up ascend with their bits.
        let mut heap = BinaryHeap::from([Reverse((0, to))]);
        self.reached[to as usize].0 = 0.0;
        self.touched.push(to);
        loop {
            let Reverse((bits, vertex)) = heap.pop()?;
            let distance = f64::from_bits(bits);
            if vertex == from {
                let mut at = from;
                while at != to {
                    at = self.reached[at as usize].1;
                    path.push(at);
                }
                return Some(distance);
            }
            if distance > self.reached[vertex as usize].0 {
                continue;
            }
            for &(next, length) in &self.arcs[vertex as usize] {
                if distance + length < self.reached[next as usize].0 {
                    self.reached[next as usize] = (distance + length, vertex);
                    self.touched.push(next);
                    heap.push(Reverse(((distance + length).to_bits(), next)));
                }
            }
        }
    }
}
