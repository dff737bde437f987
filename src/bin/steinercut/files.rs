//! Opens the files that the command line names, and puts their names before what is said of them.

use std::fmt::Display;
use std::io::{self, Read};
use std::path::Path;

use steinercut::formats::{self, Instance, ReadOptions, ReadResult};

use crate::args::is_standard_stream;
use crate::failure::{Failure, Outcome};
use crate::words::label;

pub fn failure_in(path: &Path, message: impl Display) -> Failure {
    Failure(format!("{}: {message}", label(path)))
}

pub fn read_graph(path: &Path, options: &ReadOptions) -> Outcome<Instance> {
    let outcome = match is_standard_stream(path) {
        true => formats::read(io::stdin().lock(), options),
        false => formats::read_file(path, options),
    };
    outcome.map_err(|error| failure_in(path, error))
}

/// Reads a second file, whose notes join the graph's under that file's name.
pub fn read_beside<T>(
    path: &Path,
    notes: &mut Vec<String>,
    parse: impl FnOnce(&mut dyn Read, &mut Vec<String>) -> ReadResult<T>,
) -> Outcome<T> {
    let mut own = Vec::new();
    let outcome = open(path).and_then(|mut input| parse(&mut input, &mut own));
    add_notes(path, &own, notes);
    outcome.map_err(|error| failure_in(path, error))
}

fn open(path: &Path) -> ReadResult<Box<dyn Read>> {
    Ok(match is_standard_stream(path) {
        true => Box::new(io::stdin().lock()),
        false => Box::new(formats::open(path)?),
    })
}

pub fn add_notes(path: &Path, own: &[String], notes: &mut Vec<String>) {
    notes.extend(own.iter().map(|note| format!("{}: {note}", label(path))));
}

pub fn save(path: &Path, content: &str) -> Outcome<()> {
    let outcome = std::fs::write(path, content);
    outcome.map_err(|error| failure_in(path, format_args!("cannot write it: {error}")))
}
