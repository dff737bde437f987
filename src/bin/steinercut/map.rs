//! The vertices as a picture lays them out.

use steinercut::formats::EARTH_RADIUS;

use crate::atlas::{Atlas, Point};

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
    projection: Projection,
    geographic: bool,
}

/// It works on halved coordinates, which keeps the differences of any two floats finite.
struct Projection {
    /// The map straddles the date line, so longitudes run from 0 to 360.
    wraps: bool,
    center: Point,
    side: f64,
    /// A degree of longitude shrinks towards the poles.
    squeeze: f64,
}

impl Projection {
    fn halved(&self, [x, y]: Point) -> Point {
        let turn = if self.wraps && x < 0.0 { 180.0 } else { 0.0 };
        [x / 2.0 + turn, y / 2.0]
    }

    fn apply(&self, point: Point) -> Point {
        let ([x, y], center) = (self.halved(point), self.center);
        [
            (x - center[0]) / self.side * self.squeeze,
            (center[1] - y) / self.side,
        ]
    }
}

impl Map {
    pub fn new(atlas: &Atlas) -> Self {
        let (geographic, nowhere) = (atlas.geographic, Area::square([0.0; 2], 0.0));
        let points = || atlas.points().iter().flatten().copied();
        let wraps = geographic && points().all(|[lon, _]| lon.abs() > 90.0);
        let mut projection = Projection {
            wraps,
            center: [0.0; 2],
            side: 1.0,
            squeeze: 1.0,
        };
        let extent =
            Area::around(points().map(|point| projection.halved(point))).unwrap_or(nowhere);
        projection.center = extent.center();
        projection.side = extent.longer_side().max(f64::MIN_POSITIVE);
        let latitude = 2.0 * projection.center[1];
        if geographic && latitude.abs() < 90.0 {
            projection.squeeze = latitude.to_radians().cos();
        }
        let places = atlas
            .points()
            .iter()
            .map(|point| point.map(|point| projection.apply(point)));
        let places: Vec<_> = places.collect();
        let area = Area::around(places.iter().flatten().copied()).unwrap_or(nowhere);
        Self {
            places,
            area,
            projection,
            geographic,
        }
    }

    /// Where any point of the file's coordinates lies.
    pub fn project(&self, point: Point) -> Point {
        self.projection.apply(point)
    }

    /// The metres in a length of 1, if this is a map of the Earth.
    pub fn metres(&self) -> Option<f64> {
        self.geographic
            .then(|| (2.0 * self.projection.side).to_radians() * EARTH_RADIUS)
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
