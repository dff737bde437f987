//! What the reports of all commands share: the rows on the input, names, and the way out.

use std::io::{self, Write};

use serde_json::json;
use steinercut::Stop;

use crate::args::Common;
use crate::failure::{Failure, Outcome};
use crate::files::save;
use crate::geojson::Features;
use crate::json::{self, Members};
use crate::map::Map;
use crate::problem::{ChosenBy, LoadedProblem};
use crate::sites::Site;
use crate::words::{SHOWN, counted, distance, printable};

/// Rows of a label and a text.
pub type Summary = Vec<(&'static str, String)>;

/// A result, in each of its forms.
pub trait Report {
    fn summary(&self) -> Summary;
    fn json(&self) -> Members;
    fn picture(&self, map: &Map) -> String;
    fn features(&self, features: &mut Features);
}

/// Prints a report and writes its files. Each is done even if another fails.
pub fn deliver(report: &dyn Report, problem: &LoadedProblem, args: &Common) -> Outcome<()> {
    let text = match args.json {
        true => json_text(report, problem),
        false => summary_text(report, problem),
    };
    let mut out = io::stdout().lock();
    let printed = match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        // A reader such as `head` has all that it wants.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure(format!("cannot write the result: {error}")))
        }
        _ => Ok(()),
    };
    let drawn = args.svg.as_deref().map_or(Ok(()), |path| {
        save(path, &report.picture(&Map::new(&problem.atlas)))
    });
    let exported = args.geojson.as_deref().map_or(Ok(()), |path| {
        let mut features = Features::new(problem);
        report.features(&mut features);
        save(path, &features.finish())
    });
    drawn.and(exported).and(printed)
}

/// Rows under one label.
pub fn labelled(label: &'static str, rows: Vec<String>) -> Summary {
    std::iter::once(label)
        .chain(std::iter::repeat(""))
        .zip(rows)
        .collect()
}

fn summary_text(report: &dyn Report, problem: &LoadedProblem) -> String {
    let mut rows = report.summary();
    rows.push((problem.terminal_nouns()[1], describe_terminals(problem)));
    if let Some((site, moved)) = farthest_moved(problem) {
        let name = listable(&site.place.name);
        rows.push((
            "moved",
            format!("{} at most, from {name} to its vertex", distance(moved)),
        ));
    }
    rows.push(("graph", describe_graph(problem)));
    rows.iter()
        .map(|(label, text)| format!("{label:<12} {text}\n"))
        .collect()
}

fn farthest_moved(problem: &LoadedProblem) -> Option<(&Site, f64)> {
    let moves = problem
        .sites
        .iter()
        .filter_map(|site| Some((site, site.moved?)));
    moves.max_by(|a, b| a.1.total_cmp(&b.1))
}

fn describe_terminals(problem: &LoadedProblem) -> String {
    let count = problem.terminal_count();
    let source = match problem.origin {
        ChosenBy::AllByFlag => return format!("all {count} vertices"),
        ChosenBy::AllByDefault => return format!("all {count} vertices, as the file names none"),
        ChosenBy::File => "the file",
        ChosenBy::Flag => "--terminals",
        ChosenBy::Places => "--places",
        ChosenBy::Tour => "--tour",
        ChosenBy::TerminalsFile => "--terminals-file",
    };
    let chosen = problem.chosen.as_deref().unwrap_or_default();
    format!("{count} from {source}: {}", some_names(problem, chosen))
}

fn describe_graph(problem: &LoadedProblem) -> String {
    format!(
        "{}, {}; read as {}",
        vertices_and_edges(problem),
        if problem.graph.is_planar() {
            "planar"
        } else {
            "not planar"
        },
        problem.instance.format.title()
    )
}

/// The line below a picture's title.
pub fn describe_size(problem: &LoadedProblem) -> String {
    let terminals = match &problem.chosen {
        Some(chosen) => format!("{} {}", chosen.len(), problem.terminal_nouns()[1]),
        None => "every vertex a terminal".to_owned(),
    };
    format!("{}, {terminals}", vertices_and_edges(problem))
}

fn vertices_and_edges(problem: &LoadedProblem) -> String {
    let vertices = counted(problem.instance.vertex_count(), "vertex", "vertices");
    let edges = counted(problem.instance.edges.len(), "edge", "edges");
    format!("{vertices}, {edges}")
}

/// One line, with the keys in the order given.
fn json_text(report: &dyn Report, problem: &LoadedProblem) -> String {
    let instance = &problem.instance;
    let origin = match problem.origin {
        ChosenBy::File => "file",
        ChosenBy::Flag => "option",
        ChosenBy::Places => "places",
        ChosenBy::Tour => "tour",
        ChosenBy::TerminalsFile => "terminals_file",
        ChosenBy::AllByFlag | ChosenBy::AllByDefault => "all",
    };
    let mut members = report.json();
    if !problem.sites.is_empty() {
        let sites = problem
            .sites
            .iter()
            .map(|site| json::nested(json::site(problem, site)));
        members.push(("places", sites.collect()));
        members.push((
            "moved",
            json!(farthest_moved(problem).map(|(_, moved)| moved)),
        ));
    }
    members.extend(instance.unit.map(|unit| ("unit", json!(unit.name()))));
    members.extend(
        instance
            .credit
            .as_ref()
            .map(|credit| ("attribution", json!(credit))),
    );
    members.extend([
        ("terminal_count", json!(problem.terminal_count())),
        ("terminals_from", json!(origin)),
        ("vertex_count", json!(instance.vertex_count())),
        ("edge_count", json!(instance.edges.len())),
        ("planar", json!(problem.graph.is_planar())),
        ("format", json!(instance.format.name())),
        ("notes", json!(instance.notes)),
    ]);
    json::object(&members) + "\n"
}

pub fn stop_text(stop: Stop) -> &'static str {
    match stop {
        Stop::TimeLimit => "the time limit ended the search",
        _ => "the search was interrupted",
    }
}

/// A name for a summary. It stands in quotes if it could be taken for several.
pub fn listable(name: &str) -> String {
    let name = printable(name);
    match name.contains(',') || name.contains(" - ") {
        true => format!("\"{}\"", name.replace('"', "\"\"")),
        false => name,
    }
}

pub fn some_names(problem: &LoadedProblem, vertices: &[u32]) -> String {
    let shown = vertices.iter().take(SHOWN);
    let mut names: Vec<_> = shown
        .map(|&vertex| listable(&problem.title(vertex)))
        .collect();
    if vertices.len() > SHOWN {
        names.push("...".to_owned());
    }
    names.join(", ")
}
