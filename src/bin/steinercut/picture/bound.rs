//! The picture of a tour bound: the fractional solution over the graph.

use super::page::{INK, Page, Pen};
use super::panel::Panel;
use crate::map::Map;
use crate::problem::LoadedProblem;
use crate::report::describe_size;

const GRAPH_COLOR: &str = "#ccd2d9";
/// With the marks, these keep a picture under 5 MB.
const GRAPH_STROKES: usize = 90_000;
const CLASS_STROKES: usize = 20_000;
/// Packing leaves a trace on every edge, which would hide the solution.
const LEAST_SHARE: f64 = 0.05;
/// The least share of each class of edges, its pen, and its name.
const CLASSES: [(f64, Pen, &str); 5] = [
    (LEAST_SHARE, Pen::round("#f2c879", 2.0), "about ¼"),
    (0.375, Pen::round("#e88a1a", 3.0), "about ½"),
    (0.75, Pen::round("#2373bd", 4.0), "about 1"),
    (1.25, Pen::round("#7a3fb0", 5.0), "about 1½"),
    (1.75, Pen::round("#c4103a", 6.0), "about 2"),
];

pub fn draw(
    map: &Map,
    problem: &LoadedProblem,
    lower: &str,
    solution: Option<&[(u32, f64)]>,
) -> String {
    let title = format!("No tour is shorter than {lower}");
    let mut page = Page::new(&title, &describe_size(problem), map, false);
    let frame = page.map_frame;
    let mut panel = Panel::new(&mut page, frame, map, map.area);
    let width = panel.line_width();
    let edges = &problem.instance.edges;
    let segments = edges.iter().filter_map(|&ends| map.segment(ends));
    panel.lines(segments, Pen::round(GRAPH_COLOR, width), GRAPH_STROKES);

    let mut legend = vec![(
        Pen::round(GRAPH_COLOR, 2.0),
        format!("x below {LEAST_SHARE}"),
    )];
    if solution.is_none() {
        legend[0].1 = "edge (a fractional solution comes from packing)".to_owned();
    }
    let classes = CLASSES.into_iter().filter(|_| solution.is_some());
    let class_of = |share: f64| CLASSES.iter().rposition(|class| share >= class.0);
    for (class, (_, pen, name)) in classes.enumerate() {
        let used = solution
            .unwrap_or_default()
            .iter()
            .filter(|used| class_of(used.1) == Some(class));
        let segments = used.filter_map(|&(edge, _)| map.segment(edges[edge as usize]));
        let thinner = Pen::round(pen.color, pen.width * (0.25 + width / 2.4));
        panel.lines(segments, thinner, CLASS_STROKES);
        legend.push((pen, name.to_owned()));
    }
    if let Some(terminals) = &problem.chosen {
        let pen = Pen::square(INK, panel.terminal_size(terminals));
        panel.terminals(terminals.iter().copied(), pen);
        panel.names(problem, terminals);
        legend.push((Pen::square(INK, 11.0), "terminal".to_owned()));
    }
    page.legend(&legend);
    page.finish()
}
