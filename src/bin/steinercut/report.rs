//! What the reports of both commands share: numbers, names, and the way out.

use std::fmt::{self, Display};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use clap::ValueEnum;
use serde_json::{Value, json};
use steinercut::Stop;
use steinercut::formats::Name;

use crate::args::Common;
use crate::problem::{Amount, Origin, Problem, label};
use crate::{Failure, Result};

/// The most items of a list that a summary shows.
pub const SHOWN: usize = 10;

/// A result, in each of its three forms.
pub trait Report {
    /// Rows of a label and a text.
    fn summary(&self) -> Vec<(&'static str, String)>;
    fn json(&self) -> Vec<(&'static str, Value)>;
    /// `None` if no picture is wanted.
    fn picture(&self) -> Option<String>;
}

/// Prints a report and draws it. Each is done even if the other fails.
pub fn deliver(report: &impl Report, problem: &Problem, args: &Common) -> Result<()> {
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

fn save(path: &Path, picture: &str) -> Result<()> {
    let failure = |error| Failure(format!("{}: cannot write it: {error}", label(path)));
    std::fs::write(path, picture).map_err(failure)
}

fn write_summary(out: &mut impl Write, report: &impl Report, problem: &Problem) -> io::Result<()> {
    let mut rows = report.summary();
    rows.push(("terminals", describe_terminals(problem)));
    rows.push(("graph", describe_graph(problem)));
    for (label, text) in rows {
        writeln!(out, "{label:<12} {text}")?;
    }
    Ok(())
}

fn describe_terminals(problem: &Problem) -> String {
    let count = problem.terminal_count();
    let source = match problem.origin {
        Origin::AllByFlag => return format!("all {count} vertices"),
        Origin::AllByDefault => return format!("all {count} vertices, as the file names none"),
        Origin::File => "the file",
        Origin::Flag => "--terminals",
        Origin::TerminalsFile => "--terminals-file",
    };
    let chosen = problem.chosen.as_deref().unwrap_or_default();
    format!("{count} from {source}: {}", some_names(problem, chosen))
}

fn describe_graph(problem: &Problem) -> String {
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
pub fn describe_size(problem: &Problem) -> String {
    let terminals = match &problem.chosen {
        Some(chosen) => format!("{} terminals", chosen.len()),
        None => "every vertex a terminal".to_owned(),
    };
    format!("{}, {terminals}", vertices_and_edges(problem))
}

fn vertices_and_edges(problem: &Problem) -> String {
    let vertices = counted(problem.instance.vertex_count(), "vertex", "vertices");
    let edges = counted(problem.instance.edges.len(), "edge", "edges");
    format!("{vertices}, {edges}")
}

/// One line, with the keys in the order given.
fn write_json(out: &mut impl Write, report: &impl Report, problem: &Problem) -> io::Result<()> {
    let instance = &problem.instance;
    let format = instance.format.to_possible_value();
    let origin = match problem.origin {
        Origin::File => "file",
        Origin::Flag => "option",
        Origin::TerminalsFile => "terminals_file",
        Origin::AllByFlag | Origin::AllByDefault => "all",
    };
    let about_input = [
        ("terminal_count", json!(problem.terminal_count())),
        ("terminals_from", json!(origin)),
        ("vertex_count", json!(instance.vertex_count())),
        ("edge_count", json!(instance.edges.len())),
        ("planar", json!(problem.graph.is_planar())),
        ("format", json!(format.as_ref().map(|name| name.get_name()))),
        ("notes", json!(instance.notes)),
    ];
    let mut before = '{';
    for (key, value) in report.json().into_iter().chain(about_input) {
        write!(out, "{before}\"{key}\":{value}")?;
        before = ',';
    }
    writeln!(out, "}}")
}

pub fn name_json(problem: &Problem, vertex: u32) -> Value {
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

pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// Spells out what a terminal would obey, and what XML forbids.
pub fn printable(text: &str) -> String {
    let mut printable = String::new();
    for letter in text.chars() {
        let reorders = matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if letter.is_control() || reorders || matches!(letter, '\u{fffe}' | '\u{ffff}') {
            printable.extend(letter.escape_default());
        } else {
            printable.push(letter);
        }
    }
    printable
}

/// A name for a summary. It stands in quotes if it could be taken for several.
pub fn name_text(problem: &Problem, vertex: u32) -> String {
    let name = printable(&problem.name(vertex).to_string());
    match name.contains(',') || name.contains(" - ") {
        true => format!("\"{}\"", name.replace('"', "\"\"")),
        false => name,
    }
}

pub fn some_names(problem: &Problem, vertices: &[u32]) -> String {
    let shown = vertices.iter().take(SHOWN);
    let mut names: Vec<_> = shown.map(|&vertex| name_text(problem, vertex)).collect();
    if vertices.len() > SHOWN {
        names.push("...".to_owned());
    }
    names.join(", ")
}

impl Amount {
    /// JSON has no number for infinity.
    pub fn json(self) -> Value {
        match self {
            Self::Integer(value) => json!(value),
            Self::Float(f64::INFINITY) => json!("inf"),
            Self::Float(value) => json!(value),
        }
    }
}

/// Floats lose their last digits, which would show 0.1 + 0.2 as 0.30000000000000004.
impl Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Integer(value) => value.fmt(f),
            Self::Float(value) => f.pad(&shortest(rounded(value, 14))),
        }
    }
}

/// A lower bound in few digits, which is still one.
pub fn at_most(value: f64, digits: usize) -> String {
    rounded_towards(value, digits, -1.0)
}

/// An upper bound in few digits, which is still one.
pub fn at_least(value: f64, digits: usize) -> String {
    rounded_towards(value, digits, 1.0)
}

fn rounded_towards(value: f64, digits: usize, direction: f64) -> String {
    let magnitude = value.log10().floor();
    // Digits before the point are all kept.
    let digits = digits.max((magnitude + 1.0).min(15.0) as usize);
    let mut near = rounded(value, digits);
    if (near - value) * direction < 0.0 {
        let last_digit = 10_f64.powf(magnitude + 1.0 - digits as f64);
        near = rounded(near + direction * last_digit, digits);
    }
    let valid = near.is_finite() && (near - value) * direction >= 0.0;
    shortest(if valid { near } else { value })
}

/// The nearest number of so many significant digits.
fn rounded(value: f64, digits: usize) -> f64 {
    let text = format!("{value:.*e}", digits - 1);
    let finite = text.parse().ok().filter(|near: &f64| near.is_finite());
    finite.unwrap_or(value)
}

fn shortest(value: f64) -> String {
    match value == 0.0 || (1e-4..1e15).contains(&value) {
        true => format!("{value}"),
        false => format!("{value:e}"),
    }
}
