//! The picture of a cut: the two sides, the terminals, the cut edges, and a close-up of a small cut.

use super::flow;
use super::page::{CUT_COLOR, FAINT, INK, Page, Pen};
use super::panel::{MAX_LABELS, Panel};
use crate::atlas::Point;
use crate::map::{Area, Map};
use crate::parting::Parting;
use crate::words::counted;

/// Blue and orange stay apart for every kind of color vision. Each pair is outside, then in `side`.
const EDGE_COLORS: [&str; 2] = ["#6ba3d6", "#f2a33c"];
const MARK_COLORS: [&str; 2] = ["#17508f", "#b35c00"];

/// Strokes for the edges of the map, and for those of the close-up. With the cut and the marks,
/// they keep a picture under 5 MB.
const MAP_STROKES: usize = 110_000;
const CLOSE_UP_STROKES: usize = 30_000;
/// The vertices that a close-up tries to show around the cut.
const CONTEXT_VERTICES: usize = 60;

struct CutDrawing<'a> {
    map: &'a Map,
    cut: &'a Parting<'a>,
    in_side: Vec<bool>,
}

pub fn draw(map: &Map, cut: &Parting) -> String {
    let (problem, in_side) = (cut.problem, cut.marks());
    let drawing = CutDrawing { map, cut, in_side };
    let window = drawing.close_up_window();
    let weight = match problem.instance.unit {
        Some(_) => problem.measured(cut.weight),
        None => format!("weight {}", cut.weight),
    };
    let title = match cut.stopped {
        None if cut.flow.is_some() => format!(
            "Maximum flow and minimum cut: {}",
            problem.measured(cut.weight)
        ),
        None => format!("Minimum cut: {weight}"),
        Some(_) => format!("Best cut so far, unproven: {weight}"),
    };
    let subtitle = crate::report::describe_size(cut.problem);
    let mut page = Page::new(&title, &subtitle, map, window.is_some());
    let (map_frame, close_up_frame) = (page.map_frame, page.close_up_frame);

    let mut panel = Panel::new(&mut page, map_frame, map, map.area);
    drawing.graph(&mut panel, MAP_STROKES);
    if let Some(window) = window {
        let pixels = panel.pixel(window.high)[0] - panel.pixel(window.low)[0];
        let spot = Area::square(panel.pixel(window.center()), (pixels / 2.0).max(12.0));
        page.outline(spot, INK);
        let [left, top] = close_up_frame.low;
        let [x, y] = [spot.high[0], spot.low[1]];
        page.path(
            &format!("M{x:.1} {y:.1}L{left} {top}"),
            Pen::round(FAINT, 1.0),
            1.0,
        );
        let mut panel = Panel::new(&mut page, close_up_frame, map, window);
        drawing.graph(&mut panel, CLOSE_UP_STROKES);
        drawing.cut_labels(&mut panel, true);
        page.outline(close_up_frame, INK);
        page.text([left, top - 8.0], 14.0, FAINT, "Close-up of the cut");
    } else {
        drawing.cut_labels(&mut panel, false);
    }
    page.legend(&drawing.legend());
    page.finish(problem.instance.credit.as_deref())
}

impl CutDrawing<'_> {
    fn cut_ends(&self) -> impl Iterator<Item = [u32; 2]> {
        let ends = &self.cut.problem.instance.edges;
        self.cut.edges.iter().map(|&edge| ends[edge as usize])
    }

    fn vertices(&self, inside: bool) -> impl Iterator<Item = u32> {
        (0..self.in_side.len() as u32).filter(move |&v| self.in_side[v as usize] == inside)
    }

    /// The square to enlarge, if the cut is too small to be seen well on the whole map.
    fn close_up_window(&self) -> Option<Area> {
        let place = |vertex| self.map.place(vertex);
        let smaller_side = || {
            self.vertices(!self.cut.other_side_is_smaller())
                .filter_map(place)
        };
        let focus = Area::around(self.cut_ends().flatten().filter_map(place))
            .or_else(|| Area::around(smaller_side()))?;
        let (center, size) = (focus.center(), focus.longer_side());
        let distance = |[x, y]: Point| (x - center[0]).abs().max((y - center[1]).abs());
        let mut distances: Vec<_> = self.map.places().map(distance).collect();
        let nth = CONTEXT_VERTICES.min(distances.len() - 1);
        let context = *distances.select_nth_unstable_by(nth, f64::total_cmp).1;
        // The surroundings must not shrink the cut to a speck again.
        let radius = if size > 0.0 {
            context.clamp(0.7 * size, 4.0 * size)
        } else {
            context
        };
        (radius > 0.0 && radius < 0.125 * self.map.area.longer_side())
            .then(|| Area::square(center, radius))
    }

    fn graph(&self, panel: &mut Panel, strokes: usize) {
        let problem = self.cut.problem;
        // A flow takes its share of the picture's size.
        let strokes = if self.cut.flow.is_some() {
            strokes * 3 / 4
        } else {
            strokes
        };
        let (width, is_road_map) = (panel.line_width(), !problem.instance.streets.is_empty());
        // The smaller side goes on top.
        let order = [
            self.cut.other_side_is_smaller(),
            !self.cut.other_side_is_smaller(),
        ];
        let in_view =
            [false, true].map(|inside| panel.count_in_view(&mut self.vertices(inside)) as f64);
        for inside in order {
            let within = |ends: &[u32; 2]| ends.iter().all(|&v| self.in_side[v as usize] == inside);
            let mut edges = problem.instance.edges.iter().copied().filter(within);
            // Each side has a share by what is in view of it, and a tenth at least.
            let share = in_view[usize::from(inside)] / (in_view[0] + in_view[1]).max(1.0);
            let budget = (strokes as f64 * share.clamp(0.1, 0.9)) as usize;
            let pen = Pen::round(EDGE_COLORS[usize::from(inside)], width);
            panel.edges(&mut edges, pen, budget);
        }
        panel.areas(problem);
        if let Some(carried) = &self.cut.flow {
            flow::lines(panel, carried);
        }
        panel.cut(&self.cut_ends().collect::<Vec<_>>(), is_road_map);
        if let Some(carried) = &self.cut.flow {
            flow::arrows(panel, carried);
        }
        // Most vertices of a road map are only bends.
        for inside in order.into_iter().filter(|_| !is_road_map) {
            panel.dots(&mut self.vertices(inside), EDGE_COLORS[usize::from(inside)]);
        }
        let terminals = problem.chosen.as_deref().unwrap_or_default();
        let size = panel.terminal_size(terminals);
        for inside in order {
            let color = usize::from(inside);
            let here = terminals.iter().copied();
            let mut here = here.filter(|&terminal| self.in_side[terminal as usize] == inside);
            panel.terminals(&mut here, Pen::square(MARK_COLORS[color], size));
        }
        panel.scale_bar();
        panel.names(problem, terminals);
    }

    /// Writes the roads or weights of the cut edges and, where there is room, the names of their ends.
    fn cut_labels(&self, panel: &mut Panel, enlarged: bool) {
        let problem = self.cut.problem;
        if self.cut.edges.len() > MAX_LABELS / 2 {
            return;
        }
        for (&edge, ends) in self.cut.edges.iter().zip(self.cut_ends()) {
            if let Some(span) = self.map.segment(ends).and_then(Area::around) {
                let text = match problem.instance.streets.of(edge) {
                    Some(street) if street.name.is_empty() => continue,
                    Some(street) => street.name.clone(),
                    None => problem.weight(edge).to_string(),
                };
                panel.label(span.center(), &text, CUT_COLOR);
            }
        }
        let named: Vec<_> = match self.in_side.len() {
            _ if !problem.instance.streets.is_empty() => Vec::new(),
            count @ ..=MAX_LABELS => (0..count as u32).collect(),
            _ if enlarged && self.cut.edges.len() <= MAX_LABELS / 4 => {
                self.cut_ends().flatten().collect()
            }
            _ => Vec::new(),
        };
        panel.names(problem, &named);
    }

    fn legend(&self) -> Vec<(Pen, String)> {
        let cut = self.cut;
        let side = |inside: bool, name: &str| {
            let pen = Pen::round(EDGE_COLORS[usize::from(inside)], 3.0);
            (pen, format!("{name}: {}", cut.describe_side(inside)))
        };
        let mut entries = vec![side(true, "side"), side(false, "other side")];
        let mut edges = counted(cut.edges.len(), "cut edge", "cut edges");
        let mut segments = self.cut_ends().filter_map(|ends| self.map.segment(ends));
        if segments.any(|[from, to]| from == to) {
            edges += " (a disc where the ends coincide)";
        }
        entries.push((Pen::round(CUT_COLOR, 5.0), edges));
        entries.extend(cut.flow.iter().flat_map(|carried| flow::legend(carried)));
        if cut.problem.chosen.is_some() {
            let terminal = cut.problem.terminal_nouns()[0];
            let mark = |color: usize, side: &str| {
                (
                    Pen::square(MARK_COLORS[color], 11.0),
                    format!("{terminal} in the {side}"),
                )
            };
            entries.extend([mark(1, "side"), mark(0, "other side")]);
        }
        entries
    }
}
