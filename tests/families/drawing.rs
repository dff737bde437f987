//! The plane shapes that the families are drawn on.

use std::f64::consts::{FRAC_PI_2, PI};

use super::{Instance, Random};

pub type Point = [f64; 2];

/// The directions in which an edge leaves its two ends.
pub type Bearings = [f64; 2];
pub const EAST: Bearings = [0.0, PI];
pub const NORTH: Bearings = [FRAC_PI_2, -FRAC_PI_2];

pub struct Edge {
    pub ends: [u32; 2],
    pub bearings: Bearings,
    pub weight: i64,
}

#[derive(Default)]
pub struct Drawing {
    pub vertex_count: usize,
    /// In the unit square. A cylinder has none.
    pub points: Vec<Point>,
    /// The vertices in a ring, if it is a cylinder.
    pub around: Option<usize>,
    pub edges: Vec<Edge>,
}

impl Drawing {
    /// A square grid, numbered row by row.
    pub fn lattice(size: usize) -> Self {
        let side = (size as f64).sqrt().round() as usize;
        let point = |v: usize| [v % side, v / side].map(|step| step as f64 / side as f64);
        let mut drawing = Self::on((0..side * side).map(point).collect());
        for v in 0..side * side {
            if v % side + 1 < side {
                drawing.add(v, v + 1, EAST, 1);
            }
            if v / side + 1 < side {
                drawing.add(v, v + side, NORTH, 1);
            }
        }
        drawing
    }

    /// The Delaunay triangulation of random points, numbered strip by strip.
    pub fn triangulation(size: usize, random: &mut Random) -> Self {
        let mut points: Vec<Point> = (0..size)
            .map(|_| [random.uniform(0.0, 1.0), random.uniform(0.0, 1.0)])
            .collect();
        let strips = (size as f64).sqrt();
        points.sort_unstable_by_key(|&[x, y]| ((y * strips) as usize, x.to_bits()));
        let sites: Vec<_> = points
            .iter()
            .map(|&[x, y]| delaunator::Point { x, y })
            .collect();
        let mesh = delaunator::triangulate(&sites);
        let mut drawing = Self::on(points);
        for (side, &opposite) in mesh.halfedges.iter().enumerate() {
            // A side on the hull has `usize::MAX` for its opposite.
            if side < opposite {
                let a = mesh.triangles[side];
                let b = mesh.triangles[delaunator::next_halfedge(side)];
                drawing.add_straight(a, b, 1);
            }
        }
        drawing
    }

    /// A cylinder, numbered ring by ring. `along(ring)` weighs an edge of a ring, and
    /// `across(ring, step)` the edge from there to the next ring, if there is one.
    pub fn cylinder(
        rings: usize,
        around: usize,
        mut along: impl FnMut(usize) -> i64,
        mut across: impl FnMut(usize, usize) -> Option<i64>,
    ) -> Self {
        let mut drawing = Self {
            vertex_count: rings * around,
            around: Some(around),
            ..Self::default()
        };
        for v in 0..rings * around {
            let (ring, step) = (v / around, v % around);
            drawing.add(v, ring * around + (step + 1) % around, EAST, along(ring));
            if ring + 1 < rings
                && let Some(weight) = across(ring, step)
            {
                drawing.add(v, v + around, NORTH, weight);
            }
        }
        drawing
    }

    fn on(points: Vec<Point>) -> Self {
        Self {
            vertex_count: points.len(),
            points,
            ..Self::default()
        }
    }

    pub fn add(&mut self, a: usize, b: usize, bearings: Bearings, weight: i64) {
        self.edges.push(Edge {
            ends: [a as u32, b as u32],
            bearings,
            weight,
        });
    }

    /// On a cylinder, the edge takes the shorter way round.
    pub fn add_straight(&mut self, a: usize, b: usize, weight: i64) {
        let [dx, dy] = match self.around {
            None => [0, 1].map(|axis| self.points[b][axis] - self.points[a][axis]),
            Some(around) => {
                let ahead = (b % around + around + around / 2 - a % around) % around;
                let rings = (b / around) as f64 - (a / around) as f64;
                [ahead as f64 - (around / 2) as f64, rings]
            }
        };
        // Adding 0 turns -0 into 0, so that due west is π as it is in `EAST`.
        self.add(a, b, [dy.atan2(dx), (-dy + 0.0).atan2(-dx)], weight);
    }

    /// Sets each weight from the edge's ends and its midpoint.
    pub fn weighted(mut self, mut weight: impl FnMut([u32; 2], Point) -> i64) -> Self {
        for edge in &mut self.edges {
            let [a, b] = edge.ends.map(|end| self.points[end as usize]);
            edge.weight = weight(edge.ends, [(a[0] + b[0]) / 2.0, (a[1] + b[1]) / 2.0]);
        }
        self
    }

    pub fn into_instance(self, terminals: Vec<u32>, is_plane: bool) -> Instance {
        let mut rows = vec![Vec::new(); self.vertex_count];
        for edge in self.edges {
            let [a, b] = edge.ends;
            rows[a as usize].push((edge.bearings[0], b, edge.weight));
            rows[b as usize].push((edge.bearings[1], a, edge.weight));
        }
        let rows = rows.into_iter().map(|mut row| {
            row.sort_by(|a, b| a.0.total_cmp(&b.0));
            row.into_iter().map(|(_, head, weight)| (head, weight))
        });
        Instance::from_rows(rows, terminals, is_plane)
    }
}
