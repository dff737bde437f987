//! Where the vertices lie, in the terms of their file.

use steinercut::Graph;
use steinercut::formats::{Coordinates, Instance, is_on_earth, quoted};

pub type Point = [f64; 2];

pub struct Atlas {
    /// By vertex, or empty if none has coordinates.
    points: Vec<Option<Point>>,
    /// x is a longitude and y a latitude.
    pub geographic: bool,
}

impl Atlas {
    pub fn new(coordinates: &Coordinates, vertex_count: usize) -> Self {
        let mut points = vec![
            None;
            if coordinates.points.is_empty() {
                0
            } else {
                vertex_count
            }
        ];
        for &(vertex, point) in &coordinates.points {
            points[vertex as usize] = Some(point);
        }
        let mut atlas = Self {
            points,
            geographic: false,
        };
        atlas.geographic = coordinates.geographic && atlas.may_be_degrees();
        atlas
    }

    pub fn point(&self, vertex: u32) -> Option<Point> {
        *self.points.get(vertex as usize)?
    }

    /// By vertex.
    pub fn points(&self) -> &[Option<Point>] {
        &self.points
    }

    pub fn may_be_degrees(&self) -> bool {
        self.points
            .iter()
            .flatten()
            .all(|&point| is_on_earth(point))
    }

    /// Says what is missing for a flag that needs the ends of every edge.
    pub fn check(&self, flag: &str, instance: &Instance) -> Result<(), String> {
        if self.points.is_empty() {
            return Err(format!(
                "{flag} needs coordinates, and this file has none; pass --coordinates FILE, \
                 with a row \"id x y\" for each vertex or in the DIMACS .co format"
            ));
        }
        let mut ends = instance.edges.as_flattened().iter();
        match ends.find(|&&vertex| self.point(vertex).is_none()) {
            Some(&vertex) => Err(format!(
                "vertex {} has no coordinates, which {flag} needs ({} of {} vertices have them)",
                quoted(&instance.names.name(vertex).to_string()),
                self.points.iter().flatten().count(),
                instance.vertex_count()
            )),
            None => Ok(()),
        }
    }

    /// The graph of some edges between these vertices. Their coordinates help its speed.
    pub fn graph(&self, edges: &[[u32; 2]], vertex_count: usize) -> steinercut::Result<Graph> {
        // A vertex without an edge may lie anywhere.
        let is_placed = |&vertex: &u32| self.point(vertex).is_some();
        if self.points.is_empty() || !edges.as_flattened().iter().all(is_placed) {
            return Graph::from_edges(vertex_count, edges);
        }
        let positions: Vec<_> = self
            .points
            .iter()
            .map(|point| point.unwrap_or_default())
            .collect();
        Graph::from_drawing(vertex_count, edges, &positions)
    }
}
