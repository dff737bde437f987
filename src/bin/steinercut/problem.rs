//! Loads what the command line names: the graph, its terminals and its coordinates.

use std::fmt::Display;
use std::io::{self, Read};
use std::path::Path;

use steinercut::formats::{self, Coordinates, Instance, Name, Weights, quoted};
use steinercut::{Graph, Terminals};

use crate::amount::Amount;
use crate::args::{Common, is_standard_stream};
use crate::failure::{Failure, Outcome};
use crate::map::Map;
use crate::monitor::Monitor;
use crate::words::label;

/// Who chose the terminals.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ChosenBy {
    File,
    Flag,
    TerminalsFile,
    AllByFlag,
    AllByDefault,
}

pub struct LoadedProblem {
    pub instance: Instance,
    pub graph: Graph,
    pub origin: ChosenBy,
    /// Distinct, in the order given. `None` means all vertices.
    pub chosen: Option<Vec<u32>>,
    /// Present if a picture is wanted.
    pub map: Option<Map>,
}

impl LoadedProblem {
    pub fn load(args: &Common, monitor: &Monitor) -> Outcome<Self> {
        monitor.begin("reading");
        let mut instance = read(&args.file, |input| formats::read(input, &args.reading))?;
        monitor.notes(&instance.notes);
        let told = instance.notes.len();
        let (origin, chosen) = terminals(args, &mut instance)?;
        let map = match args.svg {
            Some(_) => Some(map(args, &mut instance)?),
            None => None,
        };
        monitor.notes(&instance.notes[told..]);
        monitor.begin("testing planarity");
        let graph = Graph::from_edges(instance.vertex_count(), &instance.edges)?;
        Ok(Self {
            instance,
            graph,
            origin,
            chosen,
            map,
        })
    }

    pub fn terminals(&self) -> Terminals<'_> {
        self.chosen.as_ref().map_or(Terminals::All, Terminals::from)
    }

    pub fn terminal_list(&self) -> Vec<u32> {
        let all = || (0..self.instance.vertex_count() as u32).collect();
        self.chosen.clone().unwrap_or_else(all)
    }

    pub fn terminal_count(&self) -> usize {
        let all = self.instance.vertex_count();
        self.chosen.as_ref().map_or(all, Vec::len)
    }

    pub fn name(&self, vertex: u32) -> Name<'_> {
        self.instance.names.name(vertex)
    }

    pub fn weight(&self, edge: u32) -> Amount {
        match &self.instance.weights {
            Weights::Integers(weights) => Amount::Integer(weights[edge as usize]),
            Weights::Floats(weights) => Amount::Float(weights[edge as usize]),
        }
    }
}

fn failure_in(path: &Path, message: impl Display) -> Failure {
    Failure(format!("{}: {message}", label(path)))
}

fn read<T>(path: &Path, parse: impl FnOnce(&mut dyn Read) -> formats::ReadResult<T>) -> Outcome<T> {
    let outcome = match is_standard_stream(path) {
        true => parse(&mut io::stdin().lock()),
        false => formats::open(path).and_then(|mut file| parse(&mut file)),
    };
    outcome.map_err(|error| failure_in(path, error))
}

/// Reads a second file, whose notes join the graph's under that file's name.
fn read_beside<T>(
    path: &Path,
    notes: &mut Vec<String>,
    parse: impl FnOnce(&mut dyn Read, &mut Vec<String>) -> formats::ReadResult<T>,
) -> Outcome<T> {
    let mut own = Vec::new();
    let value = read(path, |input| parse(input, &mut own))?;
    notes.extend(own.iter().map(|note| format!("{}: {note}", label(path))));
    Ok(value)
}

fn terminals(args: &Common, instance: &mut Instance) -> Outcome<(ChosenBy, Option<Vec<u32>>)> {
    let names = &instance.names;
    let (origin, source, mut listed) = if let Some(list) = &args.terminals {
        let listed = formats::parse_terminals(list, names);
        let listed = listed.map_err(|error| Failure(format!("--terminals: {error}")))?;
        (ChosenBy::Flag, "--terminals".to_owned(), listed)
    } else if let Some(path) = &args.terminals_file {
        let listed = read_beside(path, &mut instance.notes, |input, notes| {
            formats::read_terminals(input, names, &args.reading, notes)
        })?;
        (ChosenBy::TerminalsFile, label(path), listed)
    } else if let Some(listed) = instance.terminals.take().filter(|_| !args.all) {
        (ChosenBy::File, label(&args.file), listed)
    } else if names.count() < 2 {
        let count = names.count();
        let message = format!("two terminals are needed, and the number of vertices is {count}");
        return Err(failure_in(&args.file, message));
    } else if args.all {
        return Ok((ChosenBy::AllByFlag, None));
    } else {
        return Ok((ChosenBy::AllByDefault, None));
    };

    let mut seen = vec![false; names.count()];
    listed.retain(|&vertex| !std::mem::replace(&mut seen[vertex as usize], true));
    let found = match listed[..] {
        [] => "none".to_owned(),
        [only] => format!("only {}", quoted(&names.name(only).to_string())),
        _ => return Ok((origin, Some(listed))),
    };
    Err(Failure(format!(
        "two distinct terminals are needed, and {source} gives {found}"
    )))
}

fn map(args: &Common, instance: &mut Instance) -> Outcome<Map> {
    let coordinates = match &args.coordinates {
        Some(path) => read_beside(path, &mut instance.notes, |input, notes| {
            formats::read_coordinates(input, &instance.names, &args.reading, notes)
        })?,
        None => Coordinates {
            points: std::mem::take(&mut instance.points),
            geographic: false,
        },
    };
    let path = args.coordinates.as_ref().unwrap_or(&args.file);
    if coordinates.points.is_empty() {
        let needed = "--svg needs coordinates, and this file has none; pass --coordinates FILE, \
                      with a row \"id x y\" for each vertex or in the DIMACS .co format";
        return Err(failure_in(path, needed));
    }
    let map = Map::new(&coordinates, instance.vertex_count());
    let mut ends = instance.edges.as_flattened().iter();
    if let Some(&vertex) = ends.find(|&&vertex| map.place(vertex).is_none()) {
        let message = format!(
            "vertex {} has no coordinates, which --svg needs ({} of {} vertices have them)",
            quoted(&instance.names.name(vertex).to_string()),
            coordinates.points.len(),
            instance.vertex_count()
        );
        return Err(failure_in(path, message));
    }
    Ok(map)
}
