//! What the reports of both commands share: numbers, names, and the way out.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use serde_json::{Value, json};
use steinercut::Stop;
use steinercut::formats::Name;

use crate::args::Common;
use crate::failure::{Failure, Outcome};
use crate::problem::{ChosenBy, LoadedProblem};
use crate::words::{SHOWN, counted, label, printable};

/// A result, in each of its three forms.
pub trait Report {
    /// Rows of a label and a text.
    fn summary(&self) -> Vec<(&'static str, String)>;
    fn json(&self) -> Vec<(&'static str, Value)>;
    /// `None` if no picture is wanted.
    fn picture(&self) -> Option<String>;
}

/// Prints a report and draws it. Each is done even if the other fails.
pub fn deliver(report: &impl Report, problem: &LoadedProblem, args: &Common) -> Outcome<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    let printed = match args.json {
        true => write_json(&mut out, report, problem),
        false => write_summary(&mut out, report, problem),
    };
    let printed = printed.and_then(|()| out.flush());
    if let Some((path, picture)) = args.svg.as_deref().zip(report.picture()) {
        save(path, &picture)?;
    }
    match printed {
        // A reader such as `head` has all that it wants.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure(format!("cannot write the result: {error}")))
        }
        _ => Ok(()),
    }
}

fn save(path: &Path, picture: &str) -> Outcome<()> {
    let failure = |error| Failure(format!("{}: cannot write it: {error}", label(path)));
    std::fs::write(path, picture).map_err(failure)
}

fn write_summary(
    out: &mut impl Write,
    report: &impl Report,
    problem: &LoadedProblem,
) -> io::Result<()> {
    let mut rows = report.summary();
    rows.push(("terminals", describe_terminals(problem)));
    rows.push(("graph", describe_graph(problem)));
    for (label, text) in rows {
        writeln!(out, "{label:<12} {text}")?;
    }
    Ok(())
}

fn describe_terminals(problem: &LoadedProblem) -> String {
    let count = problem.terminal_count();
    let source = match problem.origin {
        ChosenBy::AllByFlag => return format!("all {count} vertices"),
        ChosenBy::AllByDefault => return format!("all {count} vertices, as the file names none"),
        ChosenBy::File => "the file",
        ChosenBy::Flag => "--terminals",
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
        Some(chosen) => format!("{} terminals", chosen.len()),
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
fn write_json(
    out: &mut impl Write,
    report: &impl Report,
    problem: &LoadedProblem,
) -> io::Result<()> {
    let instance = &problem.instance;
    let origin = match problem.origin {
        ChosenBy::File => "file",
        ChosenBy::Flag => "option",
        ChosenBy::TerminalsFile => "terminals_file",
        ChosenBy::AllByFlag | ChosenBy::AllByDefault => "all",
    };
    let about_input = [
        ("terminal_count", json!(problem.terminal_count())),
        ("terminals_from", json!(origin)),
        ("vertex_count", json!(instance.vertex_count())),
        ("edge_count", json!(instance.edges.len())),
        ("planar", json!(problem.graph.is_planar())),
        ("format", json!(instance.format.name())),
        ("notes", json!(instance.notes)),
    ];
    let mut before = '{';
    for (key, value) in report.json().into_iter().chain(about_input) {
        write!(out, "{before}\"{key}\":{value}")?;
        before = ',';
    }
    writeln!(out, "}}")
}

pub fn name_json(problem: &LoadedProblem, vertex: u32) -> Value {
    match problem.name(vertex) {
        Name::Number(number) => json!(number),
        Name::Text(text) => json!(text),
    }
}

pub fn stop_json(stopped: Option<Stop>) -> Value {
    json!(stopped.map(|stop| match stop {
        Stop::TimeLimit => "time_limit",
        _ => "interrupt",
    }))
}

pub fn stop_text(stop: Stop) -> &'static str {
    match stop {
        Stop::TimeLimit => "the time limit ended the search",
        _ => "the search was interrupted",
    }
}

/// A name for a summary. It stands in quotes if it could be taken for several.
pub fn name_text(problem: &LoadedProblem, vertex: u32) -> String {
    let name = printable(&problem.name(vertex).to_string());
    match name.contains(',') || name.contains(" - ") {
        true => format!("\"{}\"", name.replace('"', "\"\"")),
        false => name,
    }
}

pub fn some_names(problem: &LoadedProblem, vertices: &[u32]) -> String {
    let shown = vertices.iter().take(SHOWN);
    let mut names: Vec<_> = shown.map(|&vertex| name_text(problem, vertex)).collect();
    if vertices.len() > SHOWN {
        names.push("...".to_owned());
    }
    names.join(", ")
}
