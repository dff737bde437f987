//! SteinLib's STP format. PACE 2018's is the same without the first line.

use std::ops::Range;

use super::arcs;
use super::error::{ReadError, ReadResult, quoted, refuse_line};
use super::instance::{Edges, Instance};
use super::lines::{Declared, Line, Lines, title_note};
use super::names::Names;
use super::options::Format;

const MAGIC: &str = "33d32945";

/// Whether a line is one that opens an STP file.
pub(super) fn opens(mut line: Line) -> bool {
    let mut next = || line.next().unwrap_or_default().to_ascii_lowercase();
    match (next().as_str(), next().as_str()) {
        (MAGIC, _) => true,
        ("section", "comment" | "comments" | "graph" | "terminals") => line.is_blank(),
        _ => false,
    }
}

pub(super) fn read(text: &str) -> ReadResult<Instance> {
    let mut reader = StpReader {
        lines: Lines::new(text),
        vertices: None,
        edges: Edges::new(),
        terminals: None,
        points: Vec::new(),
        notes: Vec::new(),
    };
    reader.read_sections()?;
    let Some(vertices) = reader.vertices else {
        return Err(ReadError::new("the file has no SECTION Graph"));
    };
    let names = Names::numbered(vertices.ids_from(1));
    Ok(Instance {
        terminals: reader.terminals.filter(|terminals| !terminals.is_empty()),
        points: reader.points,
        ..Instance::new(Format::Stp, names, reader.edges, reader.notes)
    })
}

struct StpReader<'a> {
    lines: Lines<'a>,
    vertices: Option<Declared>,
    edges: Edges,
    terminals: Option<Vec<u32>>,
    points: Vec<(u32, [f64; 2])>,
    notes: Vec<String>,
}

fn is(word: &str, keyword: &str) -> bool {
    word.eq_ignore_ascii_case(keyword)
}

impl<'a> StpReader<'a> {
    fn next_line(&mut self) -> Option<(&'a str, Line<'a>)> {
        self.lines.find_map(|mut line| Some((line.next()?, line)))
    }

    fn read_sections(&mut self) -> ReadResult<()> {
        let mut titles = Some(0);
        while let Some((keyword, mut line)) = self.next_line() {
            if is(keyword, "section") {
                let titles = titles.take().unwrap_or(0);
                self.notes.extend(title_note(titles, line.number));
                self.read_section(line.word("the section's name")?, line.number)?;
            } else if is(keyword, "eof") {
                return self.refuse_second_graph();
            } else if let Some(titles) = &mut titles {
                *titles += usize::from(!is(keyword, MAGIC));
            } else {
                refuse_line!(
                    line.number,
                    "expected SECTION or EOF, found {}",
                    quoted(keyword)
                );
            }
        }
        if self.vertices.is_some() && self.terminals.is_none() {
            refuse_line!(
                self.lines.number(),
                "the file is cut short: it ends with neither SECTION Terminals nor EOF"
            );
        }
        self.notes.push("the closing EOF is missing".to_owned());
        Ok(())
    }

    fn refuse_second_graph(&mut self) -> ReadResult<()> {
        match self.lines.find(|line| opens(line.clone())) {
            Some(line) => refuse_line!(line.number, "the file goes on after EOF"),
            None => Ok(()),
        }
    }

    fn read_section(&mut self, name: &str, start: usize) -> ReadResult<()> {
        let closed = match name.to_ascii_lowercase().as_str() {
            "graph" if self.vertices.is_none() => self.read_graph(start)?,
            "terminals" if self.terminals.is_none() => self.read_terminals(start)?,
            "graph" | "terminals" => refuse_line!(start, "a second SECTION {name}"),
            "coordinates" => self.read_coordinates(start)?,
            _ => self.each_line(|_, _| Ok(()))?,
        };
        if !closed {
            refuse_line!(
                self.lines.number(),
                "the section {} of line {start} is cut short: it has no END",
                quoted(name)
            );
        }
        Ok(())
    }

    /// Visits the lines of a section, and says whether END closed it.
    fn each_line(
        &mut self,
        mut visit: impl FnMut(&str, Line) -> ReadResult<()>,
    ) -> ReadResult<bool> {
        while let Some((keyword, line)) = self.next_line() {
            if is(keyword, "end") && line.is_blank() {
                return Ok(true);
            }
            if is(keyword, "section") || is(keyword, "eof") {
                break;
            }
            visit(keyword, line)?;
        }
        Ok(false)
    }

    fn ids(&self, line: usize) -> ReadResult<Range<u32>> {
        ids_of(self.vertices, line)
    }

    /// Compares a count with what a section held, given how reading it ended.
    fn settle(
        &self,
        outcome: ReadResult<bool>,
        count: Option<Declared>,
        found: usize,
    ) -> ReadResult<bool> {
        match (outcome, count) {
            (Ok(closed), Some(count)) => count.check(found).map(|()| closed),
            (Err(error), Some(count)) => Err(count.explain(error, found, &self.lines)),
            (outcome, None) => outcome,
        }
    }

    fn read_graph(&mut self, start: usize) -> ReadResult<bool> {
        let (mut vertices, mut edge_count, mut arc_count) = (None, None, None);
        let mut edges = Edges::new();
        let (mut directed, mut notes) = (Vec::new(), Vec::new());
        let outcome = self.each_line(|keyword, mut line| {
            if is(keyword, "e") || is(keyword, "a") {
                let ends = line.ends(&ids_of(vertices, line.number)?)?;
                let weight = line.weight()?;
                if is(keyword, "e") {
                    edges.push(ends, weight);
                } else {
                    directed.push((ends, weight));
                }
            } else if is(keyword, "nodes") && vertices.is_none() {
                vertices = Some(line.vertex_count()?);
            } else if is(keyword, "edges") && edge_count.is_none() {
                edge_count = Some(line.count_of("edges")?);
            } else if is(keyword, "arcs") && arc_count.is_none() {
                arc_count = Some(line.count_of("arcs")?);
            } else {
                return skip_setting(keyword, "Graph", line, &mut notes);
            }
            line.finish()
        });
        self.notes.append(&mut notes);
        let outcome = self.settle(outcome, edge_count, edges.len());
        let closed = self.settle(outcome, arc_count, directed.len())?;
        if vertices.is_none() {
            refuse_line!(start, "SECTION Graph has no line Nodes");
        }
        if !directed.is_empty() {
            let first = edges.len();
            for (ends, weight) in directed {
                edges.push(ends, weight);
            }
            self.notes.push(arcs::undirect(&mut edges, first));
        }
        (self.vertices, self.edges) = (vertices, edges);
        Ok(closed)
    }

    fn read_terminals(&mut self, start: usize) -> ReadResult<bool> {
        let ids = self.ids(start)?;
        let (mut count, mut root, mut prizes) = (None, None, false);
        let (mut terminals, mut notes) = (Vec::new(), Vec::new());
        let outcome = self.each_line(|keyword, mut line| {
            if is(keyword, "t") {
                terminals.push(line.vertex(&ids)?);
            } else if is(keyword, "tp") {
                terminals.push(line.vertex(&ids)?);
                line.word("the prize")?;
                prizes = true;
            } else if is(keyword, "terminals") && count.is_none() {
                count = Some(line.count_of("terminals")?);
            } else if (is(keyword, "root") || is(keyword, "rootp")) && root.is_none() {
                root = Some(line.vertex(&ids)?);
            } else {
                return skip_setting(keyword, "Terminals", line, &mut notes);
            }
            line.finish()
        });
        self.notes.append(&mut notes);
        // Files differ on whether the root is listed again, and on whether it is counted.
        let root = root.filter(|root| !terminals.contains(root));
        let counted = root.is_some() && count.is_some_and(|c| c.declared > terminals.len());
        let closed = self.settle(outcome, count, terminals.len() + usize::from(counted))?;
        if prizes {
            let note = "every vertex with a prize was read as a terminal";
            self.notes.push(note.to_owned());
        }
        self.terminals = Some(root.into_iter().chain(terminals).collect());
        Ok(closed)
    }

    fn read_coordinates(&mut self, start: usize) -> ReadResult<bool> {
        let ids = self.ids(start)?;
        let mut points = Vec::new();
        let outcome = self.each_line(|keyword, mut line| {
            // One D for each dimension. A picture uses the first two.
            if !keyword.bytes().all(|letter| matches!(letter, b'd' | b'D')) {
                return unexpected(keyword, "Coordinates", &line);
            }
            if keyword.len() >= 2 {
                points.push((line.vertex(&ids)?, line.point()?));
            }
            Ok(())
        });
        // A section may leave vertices out, so its length matters only if it is cut short.
        let count = self.vertices.filter(|_| outcome != Ok(true));
        let closed = self.settle(outcome, count, points.len());
        self.points = points;
        closed.map_err(|error| error.and("this is in SECTION Coordinates"))
    }
}

fn ids_of(vertices: Option<Declared>, line: usize) -> ReadResult<Range<u32>> {
    match vertices {
        Some(count) => Ok(count.ids_from(1)),
        None => refuse_line!(line, "the line Nodes of SECTION Graph must come first"),
    }
}

/// Variants of the problem add settings such as `HopLimit 5`, which mean nothing to a cut.
fn skip_setting(
    keyword: &str,
    section: &str,
    line: Line,
    notes: &mut Vec<String>,
) -> ReadResult<()> {
    const OURS: [&str; 6] = ["nodes", "edges", "arcs", "terminals", "root", "rootp"];
    const MAX_SETTINGS: usize = 5;
    let is_word = keyword.len() > 2 && keyword.bytes().all(|b| b.is_ascii_alphabetic());
    let is_new = !OURS.iter().any(|ours| is(keyword, ours)) && notes.len() < MAX_SETTINGS;
    if !(is_word && is_new && line.clone().count() == 1) {
        return unexpected(keyword, section, &line);
    }
    notes.push(format!(
        "line {}: the setting {} was ignored",
        line.number,
        quoted(keyword)
    ));
    Ok(())
}

fn unexpected(keyword: &str, section: &str, line: &Line) -> ReadResult<()> {
    refuse_line!(
        line.number,
        "{} is unknown or repeated in SECTION {section}",
        quoted(keyword)
    )
}
