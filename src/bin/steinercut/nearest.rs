//! Finds the vertices near a point on the Earth.

use steinercut::formats::EARTH_RADIUS;

use crate::atlas::Point;

const LEAF_SIZE: usize = 16;

/// A point of the unit sphere. Chords order points as great circles do, at the poles and across
/// the date line too.
type Direction = [f64; 3];

/// A k-d tree. The middle of each range splits it, by the axes in turn.
pub struct KdTree(Vec<(Direction, u32)>);

fn direction(point: Point) -> Direction {
    let [(sin_lon, cos_lon), (sin_lat, cos_lat)] = point.map(|angle| angle.to_radians().sin_cos());
    [cos_lat * cos_lon, cos_lat * sin_lon, sin_lat]
}

impl KdTree {
    pub fn new(vertices: &[(u32, Point)]) -> Self {
        let mut items: Vec<_> = vertices
            .iter()
            .map(|&(vertex, point)| (direction(point), vertex))
            .collect();
        arrange(&mut items, 0);
        Self(items)
    }

    /// Of several equally near, the lowest.
    pub fn nearest(&self, point: Point) -> Option<u32> {
        let mut best = None;
        search(
            &self.0,
            0,
            direction(point),
            &mut { f64::INFINITY },
            &mut |square, vertex| {
                if best.is_none_or(|best| (square, vertex) < best) {
                    best = Some((square, vertex));
                }
                square
            },
        );
        best.map(|(_, vertex)| vertex)
    }

    /// The vertices within so many metres, and perhaps some just beyond.
    pub fn around(&self, point: Point, metres: f64) -> Vec<u32> {
        // A chord is shorter than its arc.
        let reach = (metres / EARTH_RADIUS + 1e-12).powi(2);
        let mut found = Vec::new();
        search(
            &self.0,
            0,
            direction(point),
            &mut { reach },
            &mut |_, vertex| {
                found.push(vertex);
                reach
            },
        );
        found
    }
}

fn arrange(items: &mut [(Direction, u32)], axis: usize) {
    if items.len() > LEAF_SIZE {
        let (low, _, high) =
            items.select_nth_unstable_by(items.len() / 2, |a, b| a.0[axis].total_cmp(&b.0[axis]));
        arrange(low, (axis + 1) % 3);
        arrange(high, (axis + 1) % 3);
    }
}

/// Visits the items whose squared chord from `target` is within `reach`, which `visit` sets anew.
fn search(
    items: &[(Direction, u32)],
    axis: usize,
    target: Direction,
    reach: &mut f64,
    visit: &mut dyn FnMut(f64, u32) -> f64,
) {
    let middle = items.len() / 2;
    let is_leaf = items.len() <= LEAF_SIZE;
    for &(direction, vertex) in if is_leaf {
        items
    } else {
        &items[middle..=middle]
    } {
        let square = (0..3)
            .map(|axis| (direction[axis] - target[axis]).powi(2))
            .sum();
        if square <= *reach {
            *reach = visit(square, vertex);
        }
    }
    if !is_leaf {
        let offset = target[axis] - items[middle].0[axis];
        let (low, high) = (&items[..middle], &items[middle + 1..]);
        let (near, far) = if offset < 0.0 {
            (low, high)
        } else {
            (high, low)
        };
        search(near, (axis + 1) % 3, target, reach, visit);
        if offset * offset <= *reach {
            search(far, (axis + 1) % 3, target, reach, visit);
        }
    }
}
