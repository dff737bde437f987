//! A window on the map, drawn in a bounded number of bytes however large the graph is.

use steinercut::formats::Extent;

use super::page::{CUT_COLOR, FAINT, INK, Page, Pen, text_width};
use crate::atlas::Point;
use crate::map::{Area, Map};
use crate::problem::LoadedProblem;

/// Paths are written in whole steps of this many pixels.
const UNIT: f64 = 0.25;
const PADDING: f64 = 16.0;
const LABEL_SIZE: f64 = 13.0;
const LABEL_LETTERS: usize = 24;
/// More labels than this hide the graph.
pub const MAX_LABELS: usize = 40;
/// The most marks of one kind. They would cover a panel anyway.
const MAX_MARKS: usize = 8_000;
const CUT_STROKES: usize = 10_000;

pub struct Panel<'a> {
    page: &'a mut Page,
    map: &'a Map,
    frame: Area,
    center: Point,
    scale: f64,
    /// The pixels between neighboring vertices, roughly.
    spacing: f64,
    /// What labels must not cover.
    taken: Vec<Area>,
    named: Vec<u32>,
}

impl<'a> Panel<'a> {
    /// Shows `window` of the map in `frame` of the page.
    pub fn new(page: &'a mut Page, frame: Area, map: &'a Map, window: Area) -> Self {
        let fit =
            |axis: usize| (frame.size()[axis] - 2.0 * PADDING) / window.size()[axis].max(1e-12);
        let mut panel = Self {
            page,
            map,
            frame,
            center: window.center(),
            scale: fit(0).min(fit(1)),
            spacing: 0.0,
            taken: Vec::new(),
            named: Vec::new(),
        };
        let visible = map.places().filter(|&place| panel.shows(place)).count();
        panel.spacing = (frame.size()[0] * frame.size()[1] / visible.max(1) as f64).sqrt();
        panel
    }

    pub fn pixel(&self, place: Point) -> Point {
        let middle = self.frame.center();
        [0, 1].map(|axis| middle[axis] + (place[axis] - self.center[axis]) * self.scale)
    }

    fn shows(&self, place: Point) -> bool {
        self.frame.holds(self.pixel(place))
    }

    pub fn count_in_view(&self, vertices: &mut dyn Iterator<Item = u32>) -> usize {
        let places = vertices.filter_map(|vertex| self.map.place(vertex));
        places.filter(|&place| self.shows(place)).count()
    }

    /// Where an edge lies on the page, if its middle is in view.
    pub fn on_page(&self, ends: [u32; 2]) -> Option<[Point; 2]> {
        let pixels = self.map.segment(ends)?.map(|end| self.pixel(end));
        self.frame
            .holds(Area::around(pixels)?.center())
            .then_some(pixels)
    }

    /// Draws a path that is given in pixels.
    pub fn path(&mut self, data: &str, pen: Pen) {
        self.page.path(data, pen, 1.0);
    }

    /// The width of an ordinary edge: thin where the graph is dense.
    pub fn line_width(&self) -> f64 {
        (self.spacing / 14.0).clamp(0.5, 1.8)
    }

    /// Draws segments with at most `budget` strokes, of up to 22 bytes each.
    pub fn lines(&mut self, segments: Segments, pen: Pen, budget: usize) {
        let strokes = self.strokes(segments, budget);
        self.draw(&strokes, pen);
    }

    /// Draws edges, given by their ends.
    pub fn edges(&mut self, ends: &mut dyn Iterator<Item = [u32; 2]>, pen: Pen, budget: usize) {
        let map = self.map;
        self.lines(&mut ends.filter_map(|ends| map.segment(ends)), pen, budget);
    }

    /// Draws the edges of a cut so that none is lost, however short.
    pub fn cut(&mut self, edges: &[[u32; 2]], is_road_map: bool) {
        let width = self.line_width();
        self.edges(
            &mut edges.iter().copied(),
            Pen::round(CUT_COLOR, 1.5 + 2.0 * width),
            CUT_STROKES,
        );
        // Maps have edges whose ends coincide. A disc shows from under the marks of both.
        let (disc, least) = match is_road_map && edges.len() <= 10 * MAX_LABELS {
            true => ((10.0 * width).max(8.0), 12.0),
            false => (10.0 * width, 6.0 * width),
        };
        let is_speck =
            |&[[x, y], [to_x, to_y]]: &[Point; 2]| (to_x - x).hypot(to_y - y) * self.scale < least;
        let segments = edges.iter().filter_map(|&ends| self.map.segment(ends));
        let spots: Vec<_> = segments.filter(is_speck).map(|[end, _]| end).collect();
        self.lines(
            &mut spots.iter().map(|&spot| [spot; 2]),
            Pen::round(CUT_COLOR, disc),
            CUT_STROKES / 2,
        );
        for &spot in spots.iter().take(MAX_LABELS) {
            self.taken.push(Area::square(self.pixel(spot), 3.0));
        }
    }

    /// Snaps segments to a grid that is coarse enough for them to merge into `budget` strokes.
    fn strokes(&self, segments: Segments, budget: usize) -> Strokes {
        let visible = segments.filter_map(|ends| self.frame.clip(ends.map(|end| self.pixel(end))));
        let steps = |ends: [Point; 2]| ends.map(|end| end.map(|v| (v / UNIT).round() as i32));
        let exact: Vec<_> = visible.map(steps).collect();
        let mut grid = if exact.len() > 4 * budget { 4 } else { 1 };
        loop {
            let snap = |end: [i32; 2]| end.map(|value| (value + grid / 2) / grid * grid);
            let snapped = exact.iter().map(|ends| ends.map(snap));
            let mut strokes: Strokes = snapped.map(|[a, b]| [a.min(b), a.max(b)]).collect();
            strokes.sort_unstable();
            strokes.dedup();
            if strokes.len() <= budget {
                return strokes;
            }
            grid += (grid / 2).max(1);
        }
    }

    fn draw(&mut self, strokes: &Strokes, pen: Pen) {
        let mut data = String::new();
        for &[[x, y], [to_x, to_y]] in strokes {
            data += &match (to_x - x, to_y - y) {
                // Not every viewer draws the caps of a stroke without length.
                (0, 0) => format!("M{x} {y}h.1"),
                (across, down) => format!("M{x} {y}l{across} {down}"),
            };
        }
        if !data.is_empty() {
            self.page.path(&data, pen, UNIT);
        }
    }

    /// Draws the outlines of the places that are areas.
    pub fn areas(&mut self, problem: &LoadedProblem) {
        const CORNERS: u32 = 64;
        let mut segments = Vec::new();
        let mut add_ring = |corners: Vec<Point>| {
            let next = corners.iter().cycle().skip(1);
            segments.extend(corners.iter().zip(next).map(|(&from, &to)| [from, to]));
        };
        for place in problem.sites.iter().map(|site| &site.place) {
            match (&place.extent, self.map.metres()) {
                (Extent::Radius(metres), Some(unit)) => {
                    let ([x, y], radius) = (self.map.project(place.center), metres / unit);
                    let angles = (0..CORNERS)
                        .map(|at| std::f64::consts::TAU * f64::from(at) / f64::from(CORNERS));
                    add_ring(
                        angles
                            .map(|angle| [x + radius * angle.cos(), y + radius * angle.sin()])
                            .collect(),
                    );
                }
                (Extent::Polygons(polygons), _) => {
                    for ring in polygons.iter().flatten() {
                        add_ring(
                            ring.iter()
                                .map(|&corner| self.map.project(corner))
                                .collect(),
                        );
                    }
                }
                _ => {}
            }
        }
        self.lines(&mut segments.into_iter(), Pen::round(FAINT, 1.2), MAX_MARKS);
    }

    /// Shows a round distance in the lower left corner, if the map has a scale.
    pub fn scale_bar(&mut self) {
        let per_pixel = self.map.metres().map(|metres| metres / self.scale);
        let Some(per_pixel) = per_pixel.filter(|&metres| metres > 0.01) else {
            return;
        };
        let power = 10_f64.powf((120.0 * per_pixel).log10().floor());
        let fits = |metres: &f64| *metres <= 120.0 * per_pixel;
        let metres = [5.0 * power, 2.0 * power]
            .into_iter()
            .find(fits)
            .unwrap_or(power);
        let text = match metres {
            ..1000.0 => format!("{metres:.0} m"),
            _ => format!("{:.0} km", metres / 1000.0),
        };
        let ([x, y], pixels) = (
            [self.frame.low[0] + 8.0, self.frame.high[1] - 6.0],
            metres / per_pixel,
        );
        let low = [x + pixels + 4.0, y - 12.0];
        let high = [low[0] + text_width(&text, 12.0) + 4.0, y + 3.0];
        self.page.path(
            &format!("M{x} {y}m0 -5v5h{pixels:.1}v-5"),
            Pen::round(INK, 1.2),
            1.0,
        );
        self.page.label(Area { low, high }, 12.0, INK, &text);
        self.taken.push(Area {
            low: [x, low[1]],
            high,
        });
    }

    fn marks(&self, vertices: &mut dyn Iterator<Item = u32>) -> Strokes {
        let places = vertices.filter_map(|vertex| self.map.place(vertex));
        self.strokes(&mut places.map(|place| [place; 2]), MAX_MARKS)
    }

    /// Draws vertices as dots, if there is room for them.
    pub fn dots(&mut self, vertices: &mut dyn Iterator<Item = u32>, color: &'static str) {
        if self.spacing >= 20.0 {
            let marks = self.marks(vertices);
            self.draw(&marks, Pen::round(color, 3.2 * self.line_width()));
        }
    }

    /// The side of a terminal's square, which shrinks as they grow many.
    pub fn terminal_size(&self, terminals: &[u32]) -> f64 {
        let count = self.visible(terminals).len().max(1) as f64;
        (self.frame.longer_side() / 9.0 / count.sqrt()).clamp(1.5, 11.0)
    }

    pub fn terminals(&mut self, vertices: &mut dyn Iterator<Item = u32>, pen: Pen) {
        let marks = self.marks(vertices);
        self.draw(&marks, Pen::square("white", pen.width * 1.3));
        self.draw(&marks, pen);
        if marks.len() <= MAX_LABELS {
            let square = |mark: &[[i32; 2]; 2]| {
                Area::square(
                    mark[0].map(|steps| f64::from(steps) * UNIT),
                    pen.width / 2.0,
                )
            };
            self.taken.extend(marks.iter().map(square));
        }
    }

    fn visible(&self, vertices: &[u32]) -> Vec<(u32, Point)> {
        let placed = vertices
            .iter()
            .filter_map(|&v| Some((v, self.map.place(v)?)));
        placed.filter(|&(_, place)| self.shows(place)).collect()
    }

    /// Writes the names of vertices, unless too many of them are in view.
    pub fn names(&mut self, problem: &LoadedProblem, vertices: &[u32]) {
        let visible = self.visible(vertices);
        if visible.len() <= MAX_LABELS {
            for (vertex, place) in visible {
                if !self.named.contains(&vertex) {
                    self.named.push(vertex);
                    self.label(place, &problem.title(vertex), INK);
                }
            }
        }
    }

    /// Writes a text beside a place, at the first corner that is free. If none is, it is left out.
    pub fn label(&mut self, place: Point, text: &str, color: &str) {
        let text = match text.char_indices().nth(LABEL_LETTERS) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text.to_owned(),
        };
        let [x, y] = self.pixel(place);
        let (width, height) = (text_width(&text, LABEL_SIZE) + 4.0, LABEL_SIZE + 3.0);
        let (right, left, above, below) = (x + 7.0, x - 7.0 - width, y - 4.0 - height, y + 4.0);
        let corners = [[right, above], [right, below], [left, above], [left, below]];
        let mut areas = corners.into_iter().map(|low| Area {
            low,
            high: [low[0] + width, low[1] + height],
        });
        let is_free = |area: &Area| {
            let apart = |other: &Area| {
                (0..2).any(|axis| {
                    area.high[axis] <= other.low[axis] || other.high[axis] <= area.low[axis]
                })
            };
            self.frame.holds(area.low)
                && self.frame.holds(area.high)
                && self.taken.iter().all(apart)
        };
        if let Some(area) = areas.find(is_free) {
            self.page.label(area, LABEL_SIZE, color, &text);
            self.taken.push(area);
        }
    }
}

/// Distinct.
type Strokes = Vec<[[i32; 2]; 2]>;
pub type Segments<'a> = &'a mut dyn Iterator<Item = [Point; 2]>;
