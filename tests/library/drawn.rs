//! A nearly planar graph with its drawing.

use steinercut::{Graph, Result};

use crate::common::Instance;
use crate::wells::wells;

pub struct Drawn {
    pub instance: Instance,
    pub positions: Vec<[f64; 2]>,
}

impl Drawn {
    /// The grid of `wells`, with a few edges across it.
    pub fn new(width: u32, terminal_count: u32) -> Self {
        let (mut instance, reach) = (wells(width, terminal_count), 2 * width + 1);
        let starts = (0..width * width - reach).step_by(211);
        for start in starts.filter(|start| start % width + 1 < width) {
            instance.edges.push([start, start + reach]);
            instance.weights.push(40 + i64::from(start % 30));
        }
        let position = |vertex: u32| [vertex % width, vertex / width].map(f64::from);
        let positions = (0..width * width).map(position).collect();
        Self {
            instance,
            positions,
        }
    }

    pub fn graph(&self) -> Result<Graph> {
        let Instance {
            vertex_count,
            edges,
            ..
        } = &self.instance;
        Graph::from_drawing(*vertex_count, edges, &self.positions)
    }
}
