//! The DIMACS formats: shortest paths (`p sp`), maximum flow (`p max`), minimum cut (`p cut`)
//! and plain graphs (`p edge`).

use std::ops::Range;

use super::arcs::{self, Listing};
use super::error::{ReadError, ReadResult, quoted, refuse_line};
use super::instance::{Edges, Instance};
use super::lines::{Line, Lines, title_note};
use super::names::Names;
use super::number::{Numeral, is_digits, is_numeric};
use super::options::{Format, ReadOptions};

const ARC_PROBLEMS: [&str; 2] = ["sp", "max"];
const EDGE_PROBLEMS: [&str; 5] = ["edge", "edges", "col", "cut", "tw"];

/// Whether a line is a problem line, or an arc that lacks one. Edges from `p` or `a` are shorter.
pub(super) fn opens(line: Line) -> bool {
    match line.take(5).collect::<Vec<_>>()[..] {
        ["p" | "P", kind, n, _] => !is_digits(kind) && is_numeric(n),
        ["a", u, v, weight] => is_digits(u) && is_digits(v) && is_numeric(weight),
        _ => false,
    }
}

pub(super) fn is_comment(line: &Line) -> bool {
    line.is_blank() || matches!(line.clone().next(), Some("c" | "C"))
}

pub(super) fn read(text: &str, options: &ReadOptions) -> ReadResult<Instance> {
    let mut lines = Lines::new(text);
    let mut notes = Vec::new();
    let mut header = problem_line(&mut lines, &mut notes)?;
    let problem = header.word("the problem")?.to_ascii_lowercase();
    let directed = ARC_PROBLEMS.contains(&problem.as_str());
    if !directed && !EDGE_PROBLEMS.contains(&problem.as_str()) {
        refuse_line!(
            header.number,
            "the DIMACS problem {} is none of sp, max, cut and edge",
            quoted(&problem)
        );
    }
    let vertices = header.vertex_count()?;
    let count = header.count_of(if directed { "arcs" } else { "edges" })?;
    header.finish()?;

    let read_from = |first| {
        let mut body = DimacsBody {
            ids: vertices.ids_from(first),
            directed,
            flow: problem == "max",
            weighted: directed.then_some(true),
            edges: Edges::new(),
            source: None,
            sink: None,
        };
        let mut lines = lines.clone();
        while let Some(line) = lines.next() {
            let found = body.edges.len();
            let outcome = body.read_line(line);
            outcome.map_err(|error| count.explain(error, found, &lines))?;
        }
        Ok(body)
    };
    let mut body = match read_from(1) {
        Ok(body) => body,
        // Some writers number the vertices from 0. Then n is none of them.
        Err(error) => {
            let body = read_from(0).map_err(|_: ReadError| error)?;
            notes.push("the vertices run from 0, not from 1".to_owned());
            body
        }
    };
    count.check(body.edges.len())?;
    let terminals = match (body.source, body.sink) {
        (Some(source), Some(sink)) => Some(vec![source, sink]),
        _ if body.flow => refuse_line!(
            header.number,
            "a maximum-flow file needs both a line \"n ID s\" and a line \"n ID t\""
        ),
        _ => None,
    };
    let listing = match problem.as_str() {
        "cut" => Listing::Parallel,
        _ if directed => Listing::Arcs,
        _ => Listing::Mirrored,
    };
    notes.extend(arcs::settle(&mut body.edges, listing, options));
    let names = Names::numbered(body.ids);
    Ok(Instance {
        terminals,
        ..Instance::new(Format::Dimacs, names, body.edges, notes)
    })
}

/// Passes the comments and the title, and returns the problem line without its `p`.
fn problem_line<'a>(lines: &mut Lines<'a>, notes: &mut Vec<String>) -> ReadResult<Line<'a>> {
    for (titles, mut line) in lines.filter(|line| !is_comment(line)).enumerate() {
        match line.next() {
            Some("p" | "P") => {
                notes.extend(title_note(titles, line.number));
                return Ok(line);
            }
            Some("a" | "e" | "n") if line.next().is_some_and(is_digits) => {
                refuse_line!(line.number, "the line \"p ...\" must come first");
            }
            _ => {}
        }
    }
    Err(ReadError::new("the line \"p ...\" is missing"))
}

struct DimacsBody {
    ids: Range<u32>,
    directed: bool,
    flow: bool,
    /// Whether edges carry weights, once the first has shown it.
    weighted: Option<bool>,
    edges: Edges,
    source: Option<u32>,
    sink: Option<u32>,
}

impl DimacsBody {
    fn read_line(&mut self, mut line: Line) -> ReadResult<()> {
        let whole = line.clone();
        match line.next() {
            None | Some("c" | "C") => Ok(()),
            Some("a" | "A") => self.read_edge(line),
            Some("e" | "E") if !self.directed => self.read_edge(line),
            Some("n" | "N") if self.flow => self.read_terminal(line),
            Some(word) if !self.directed && is_digits(word) => self.read_edge(whole),
            Some(word) => refuse_line!(
                line.number,
                "no line of this DIMACS problem starts with {}",
                quoted(word)
            ),
        }
    }

    fn read_edge(&mut self, mut line: Line) -> ReadResult<()> {
        let ends = line.ends(&self.ids)?;
        let weight = match self.weighted.get_or_insert(!line.is_blank()) {
            true => line.weight()?,
            false => Numeral::Integer(1),
        };
        self.edges.push(ends, weight);
        line.finish()
    }

    fn read_terminal(&mut self, mut line: Line) -> ReadResult<()> {
        let vertex = line.vertex(&self.ids)?;
        let (slot, role) = match line.word("s or t")? {
            "s" | "S" => (&mut self.source, "source"),
            "t" | "T" => (&mut self.sink, "sink"),
            word => refuse_line!(line.number, "expected s or t, found {}", quoted(word)),
        };
        if slot.replace(vertex).is_some() {
            refuse_line!(line.number, "a second {role}");
        }
        line.finish()
    }
}
