//! The weights and terminals of each family.

use std::f64::consts::{FRAC_PI_4, TAU};

use super::Random;
use super::drawing::{Drawing, Point};

/// A drawing with the terminals that it was built round.
type Placed = (Drawing, Option<Vec<u32>>);

pub fn grid(size: usize, random: &mut Random) -> Drawing {
    Drawing::lattice(size).weighted(|_, _| random.within(1..=1000))
}

pub fn delaunay(size: usize, random: &mut Random) -> Drawing {
    Drawing::triangulation(size, random).weighted(|_, _| random.within(1..=1000))
}

pub fn towns(size: usize, count: usize, random: &mut Random) -> Placed {
    let drawing = Drawing::triangulation(size, random);
    let sites = Sites::spread(&drawing.points, count, random);
    let radius = 0.2 / (count as f64).sqrt();
    let drawing = drawing.weighted(|_, middle| {
        let in_town = sites.distance(middle) < radius;
        random.within(500..=1000) * if in_town { 1000 } else { 1 }
    });
    (drawing, Some(sites.terminals))
}

pub fn wells(size: usize, count: usize, random: &mut Random) -> Placed {
    let drawing = Drawing::lattice(size);
    let sites = Sites::spread(&drawing.points, count, random);
    let rim = 0.25 / (count as f64).sqrt();
    let drawing = drawing.weighted(|_, middle| {
        let steps = sites.distance(middle).min(rim) * (size as f64).sqrt();
        (1e6 * (1.0 + 3.0 / steps) / steps * random.uniform(0.9, 1.1)) as i64
    });
    (drawing, Some(sites.terminals))
}

pub fn tube(size: usize, count: usize, random: &mut Random) -> Placed {
    let around = (size as f64 / 4.0).sqrt().round() as usize;
    let rings = size / around;
    let count = count.min(rings);
    let heavy: Vec<usize> = (0..count).map(|i| i * (rings - 1) / (count - 1)).collect();
    let on_ring = |ring: &usize| (ring * around + random.below(around)) as u32;
    let terminals = heavy.iter().map(on_ring).collect();
    let factor = |ring| heavy.binary_search(&ring).map_or(1, |_| 10 * around as i64);
    let mut drawing = Drawing::cylinder(rings, around, factor, |_, _| Some(1));
    for edge in &mut drawing.edges {
        edge.weight *= random.within(900..=1100);
    }
    (drawing, Some(terminals))
}

pub fn support(size: usize, random: &mut Random) -> Drawing {
    const DEGREE: i64 = 4_000_000;
    let around = (size as f64).sqrt().round() as usize;
    // `gaps[ring]` weighs the edges into a ring, and `gaps[ring + 1]` those out of it.
    let mut gaps = vec![DEGREE / 4; around + 1];
    (gaps[0], gaps[around]) = (0, 0);
    gaps[1 + around / 4 + random.below(around / 2)] = DEGREE * 39 / 40 / around as i64;
    let along = |ring: usize| (DEGREE - gaps[ring] - gaps[ring + 1]) / 2;
    Drawing::cylinder(around, around, along, |ring, _| Some(gaps[ring + 1]))
}

pub fn ladder(size: usize) -> Drawing {
    Drawing::cylinder(2, size / 2, |_| 1, |_, _| Some(1))
}

pub fn hexagons(size: usize) -> Drawing {
    let around = ((size as f64 / 4.0).sqrt() as usize).next_multiple_of(4);
    let rings = size / around;
    let across = |ring: usize, step: usize| (ring + step).is_multiple_of(2).then_some(2);
    let mut drawing = Drawing::cylinder(rings, around, |_| 1, across);
    // Every other vertex of an end ring lacks its heavy edge. Arches join those in pairs.
    for (ring, first, outwards) in [(0, 1, -1.0), (rings - 1, (rings - 1) % 2, 1.0)] {
        for v in (ring * around + first..(ring + 1) * around).step_by(4) {
            drawing.add(v, v + 2, [1.0, 3.0].map(|x| x * outwards * FRAC_PI_4), 2);
        }
    }
    drawing
}

pub fn photo(size: usize, count: usize, random: &mut Random) -> Placed {
    const NOISE: f64 = 0.03;
    const CONTRAST: f64 = 0.1;
    let drawing = Drawing::lattice(size);
    let sites = Sites::spread(&drawing.points, count, random);
    let picture = Picture::new(2 * sites.side + 2, random);
    let shade = |&point: &Point| picture.shade(point) + random.uniform(-NOISE, NOISE);
    let shades: Vec<f64> = drawing.points.iter().map(shade).collect();
    let radius = 0.08 / (count as f64).sqrt();
    let drawing = drawing.weighted(|[a, b], middle| {
        if sites.distance(middle) < radius {
            return 1_000_000;
        }
        let step = (shades[a as usize] - shades[b as usize]) / CONTRAST;
        10 + (1000.0 * (-step * step / 2.0).exp()) as i64
    });
    (drawing, Some(sites.terminals))
}

/// The cell of a point in a `side` by `side` division of the unit square.
fn cell_of(point: Point, side: usize) -> usize {
    let [column, row] = point.map(|x| ((x * side as f64) as usize).min(side - 1));
    row * side + column
}

/// A random point that lies at most `jitter` cells from the middle of a cell, on each axis.
fn point_in(cell: usize, side: usize, jitter: f64, random: &mut Random) -> Point {
    let middle = [cell % side, cell / side].map(|step| step as f64 + 0.5);
    middle.map(|x| (x + random.uniform(-jitter, jitter)) / side as f64)
}

fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

/// Terminals that are well apart and away from the border: near the middles of random cells.
struct Sites {
    side: usize,
    by_cell: Vec<Option<Point>>,
    terminals: Vec<u32>,
}

impl Sites {
    fn spread(points: &[Point], count: usize, random: &mut Random) -> Self {
        let side = (count as f64).sqrt().ceil() as usize;
        let aims: Vec<Point> = (0..side * side)
            .map(|cell| point_in(cell, side, 0.1, random))
            .collect();
        let mut nearest = vec![(f64::INFINITY, None); aims.len()];
        for (vertex, &point) in points.iter().enumerate() {
            let cell = cell_of(point, side);
            if distance(point, aims[cell]) < nearest[cell].0 {
                nearest[cell] = (distance(point, aims[cell]), Some(vertex as u32));
            }
        }
        let mut terminals: Vec<u32> = nearest.iter().filter_map(|found| found.1).collect();
        random.shuffle(&mut terminals);
        terminals.truncate(count);
        terminals.sort_unstable();
        let mut by_cell = vec![None; aims.len()];
        for point in terminals.iter().map(|&vertex| points[vertex as usize]) {
            by_cell[cell_of(point, side)] = Some(point);
        }
        Self {
            side,
            by_cell,
            terminals,
        }
    }

    /// The distance to the terminal of the point's cell. No district reaches into another cell.
    fn distance(&self, point: Point) -> f64 {
        self.by_cell[cell_of(point, self.side)].map_or(f64::INFINITY, |site| distance(point, site))
    }
}

/// Regions with wavy borders. Each has its own slope of shade, so a border fades where two meet.
struct Picture {
    side: usize,
    regions: Vec<Region>,
}

struct Region {
    middle: Point,
    shade: f64,
    slope: [f64; 2],
}

impl Picture {
    fn new(side: usize, random: &mut Random) -> Self {
        let region = |cell| Region {
            middle: point_in(cell, side, 0.4, random),
            shade: random.uniform(0.0, 1.0),
            slope: [(); 2].map(|()| random.uniform(-0.3, 0.3) * side as f64),
        };
        let regions = (0..side * side).map(region).collect();
        Self { side, regions }
    }

    fn shade(&self, [x, y]: Point) -> f64 {
        let (side, cells) = (self.side, self.side as f64);
        let wave = |along: f64| (along * cells * TAU * 0.7).sin() * 0.12 / cells;
        let point = [x + wave(y), y + wave(x)];
        let cell = cell_of(point, side);
        let near = |step: usize| step.saturating_sub(1)..(step + 2).min(side);
        let region = near(cell / side)
            .flat_map(|row| near(cell % side).map(move |column| row * side + column))
            .map(|cell| &self.regions[cell])
            .min_by_key(|region| distance(region.middle, point).to_bits())
            .expect("a cell is near itself");
        let [dx, dy] = [x - region.middle[0], y - region.middle[1]];
        region.shade + region.slope[0] * dx + region.slope[1] * dy
    }
}
