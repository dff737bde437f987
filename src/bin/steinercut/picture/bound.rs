//! The picture of a tour bound: the fractional solution over the graph.

use super::page::{INK, Page, Pen};
use super::panel::Panel;
use crate::map::Map;
use crate::problem::LoadedProblem;
use crate::report::describe_size;

const GRAPH_COLOR: &str = "#ccd2d9";
const ROUTE_LINE: Pen = Pen::round("#1a7f4b", 4.0);
const ROUTE_BAND: Pen = Pen::round("#9fdcb8", 12.0);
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

/// What there is to show of a bound.
pub struct BoundView<'a> {
    pub lower: String,
    /// The edges that packing uses, each with how much.
    pub solution: Option<&'a [(u32, f64)]>,
    /// The vertices of the user's tour, and what is known of it.
    pub route: Option<(&'a [u32], String)>,
}

pub fn draw(map: &Map, problem: &LoadedProblem, bound: &BoundView) -> String {
    let title = format!("No tour is shorter than {}", bound.lower);
    let mut page = Page::new(&title, &describe_size(problem), map, false);
    let frame = page.map_frame;
    let mut panel = Panel::new(&mut page, frame, map, map.area);
    let width = panel.line_width();
    let thinned = |pen: Pen| Pen::round(pen.color, pen.width * (0.25 + width / 2.4));
    let edges = &problem.instance.edges;
    panel.edges(
        &mut edges.iter().copied(),
        Pen::round(GRAPH_COLOR, width),
        GRAPH_STROKES,
    );
    let meaning = match (bound.solution, &bound.route) {
        (Some(_), _) => format!("x below {LEAST_SHARE}"),
        (None, Some(_)) => "edge".to_owned(),
        (None, None) => "edge (a fractional solution comes from packing)".to_owned(),
    };
    let mut legend = vec![(Pen::round(GRAPH_COLOR, 2.0), meaning)];

    if let Some((route, text)) = &bound.route {
        // Beneath a solution, it shows as a band on either side.
        let pen = if bound.solution.is_some() {
            ROUTE_BAND
        } else {
            ROUTE_LINE
        };
        panel.edges(
            &mut route.windows(2).map(|step| [step[0], step[1]]),
            thinned(pen),
            CLASS_STROKES,
        );
        legend.push((pen, format!("your tour: {text}")));
    }
    let class_of = |share: f64| CLASSES.iter().rposition(|class| share >= class.0);
    for (class, (_, pen, name)) in CLASSES.into_iter().enumerate() {
        if let Some(solution) = bound.solution {
            let used = solution
                .iter()
                .filter(|used| class_of(used.1) == Some(class));
            panel.edges(
                &mut used.map(|&(edge, _)| edges[edge as usize]),
                thinned(pen),
                CLASS_STROKES,
            );
            legend.push((pen, name.to_owned()));
        }
    }
    panel.areas(problem);
    panel.scale_bar();
    if let Some(terminals) = &problem.chosen {
        let pen = Pen::square(INK, panel.terminal_size(terminals));
        panel.terminals(&mut terminals.iter().copied(), pen);
        panel.names(problem, terminals);
        legend.push((
            Pen::square(INK, 11.0),
            problem.terminal_nouns()[0].to_owned(),
        ));
    }
    page.legend(&legend);
    page.finish(problem.instance.credit.as_deref())
}
