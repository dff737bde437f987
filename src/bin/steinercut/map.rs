//! Where the vertices lie.

use steinercut::formats::Coordinates;

pub type Point = [f64; 2];

/// A rectangle.
#[derive(Clone, Copy)]
pub struct Area {
    pub low: Point,
    pub high: Point,
}

impl Area {
    /// The smallest area that holds the points, if there are any.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        let areas = points.into_iter().map(|low| Self { low, high: low });
        areas.reduce(|a, b| Self {
            low: [0, 1].map(|axis| a.low[axis].min(b.low[axis])),
            high: [0, 1].map(|axis| a.high[axis].max(b.high[axis])),
        })
    }

    pub fn square(center: Point, radius: f64) -> Self {
        Self {
            low: center.map(|value| value - radius),
            high: center.map(|value| value + radius),
        }
    }

    pub fn size(&self) -> Point {
        [0, 1].map(|axis| self.high[axis] - self.low[axis])
    }

    pub fn longer_side(&self) -> f64 {
        self.size()[0].max(self.size()[1])
    }

    pub fn center(&self) -> Point {
        [0, 1].map(|axis| self.low[axis].midpoint(self.high[axis]))
    }

    pub fn holds(&self, point: Point) -> bool {
        (0..2).all(|axis| (self.low[axis]..=self.high[axis]).contains(&point[axis]))
    }

    /// The part of a segment that lies inside, by the method of Liang and Barsky.
    pub fn clip(&self, [from, to]: [Point; 2]) -> Option<[Point; 2]> {
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for axis in 0..2 {
            let step = to[axis] - from[axis];
            let [low, high] = [self.low, self.high].map(|corner| corner[axis] - from[axis]);
            if step != 0.0 {
                enter = enter.max((low / step).min(high / step));
                leave = leave.min((low / step).max(high / step));
            } else if low > 0.0 || high < 0.0 {
                return None;
            }
        }
        let at = |share: f64| [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]));
        (enter <= leave).then(|| [at(enter), at(leave)])
    }
}

/// The vertices around the origin, with the longer side 1 and y downwards, as SVG has it.
pub struct Map {
    places: Vec<Option<Point>>,
    pub area: Area,
}

impl Map {
    pub fn new(coordinates: &Coordinates, vertex_count: usize) -> Self {
        let nowhere = Area::square([0.0; 2], 0.0);
        // Halving first keeps the differences of any two floats finite.
        let halved = coordinates.points.iter();
        let halved = halved.map(|&(vertex, point)| (vertex, point.map(|value| value / 2.0)));
        let extent = Area::around(halved.clone().map(|(_, point)| point)).unwrap_or(nowhere);
        let (center, side) = (extent.center(), extent.longer_side().max(f64::MIN_POSITIVE));
        // A degree of longitude shrinks towards the poles.
        let latitude = 2.0 * center[1];
        let squeeze = match coordinates.geographic && latitude.abs() < 90.0 {
            true => latitude.to_radians().cos(),
            false => 1.0,
        };
        let mut places = vec![None; vertex_count];
        for (vertex, [x, y]) in halved {
            let place = [(x - center[0]) / side * squeeze, (center[1] - y) / side];
            places[vertex as usize] = Some(place);
        }
        let area = Area::around(places.iter().flatten().copied()).unwrap_or(nowhere);
        Self { places, area }
    }

    pub fn place(&self, vertex: u32) -> Option<Point> {
        self.places[vertex as usize]
    }

    pub fn places(&self) -> impl Iterator<Item = Point> {
        self.places.iter().flatten().copied()
    }

    pub fn segment(&self, [u, v]: [u32; 2]) -> Option<[Point; 2]> {
        Some([self.place(u)?, self.place(v)?])
    }
}
