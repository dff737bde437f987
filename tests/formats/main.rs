//! The file readers.
#![cfg(feature = "cli")]

mod bytes;
mod counted;
mod edge_lists;
mod exports;
mod graphml;
mod keywords;
mod matrices;
mod osm;
mod places;
mod side_files;

use steinercut::formats::{self, Instance, ReadOptions, Weights};

fn read_with(file: impl AsRef<[u8]>, options: &ReadOptions) -> Instance {
    let file = file.as_ref();
    let outcome = formats::read(file, options);
    outcome.unwrap_or_else(|error| panic!("{:?}: {error}", String::from_utf8_lossy(file)))
}

fn read(file: impl AsRef<[u8]>) -> Instance {
    read_with(file, &ReadOptions::default())
}

fn weighted_by(name: &str) -> ReadOptions {
    options(|o| o.weight = Some(name.to_owned()))
}

#[track_caller]
fn error_with(file: impl AsRef<[u8]>, options: &ReadOptions) -> String {
    formats::read(file.as_ref(), options)
        .unwrap_err()
        .to_string()
}

fn options(set: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    set(&mut options);
    options
}

/// The edges as `u-v:w`, under the file's names.
fn edges(instance: &Instance) -> String {
    let edge = |(edge, &[u, v]): (usize, &[u32; 2])| {
        let weight = match &instance.weights {
            Weights::Integers(weights) => weights[edge].to_string(),
            Weights::Floats(weights) => weights[edge].to_string(),
        };
        let [u, v] = [u, v].map(|end| instance.names.name(end));
        format!("{u}-{v}:{weight}")
    };
    let edges: Vec<_> = instance.edges.iter().enumerate().map(edge).collect();
    edges.join(" ")
}

#[track_caller]
fn assert_mentions(message: &str, parts: &[&str]) {
    for part in parts {
        assert!(message.contains(part), "{message:?} lacks {part:?}");
    }
}

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, parts: &[&str]) {
    let file = file.as_ref();
    match formats::read(file, &ReadOptions::default()) {
        Ok(instance) => {
            let file = String::from_utf8_lossy(file);
            panic!("{file:?} was read as {}", edges(&instance))
        }
        Err(error) => assert_mentions(&error.to_string(), parts),
    }
}

#[track_caller]
fn assert_noted(file: impl AsRef<[u8]>, expected: &str, parts: &[&str]) {
    let instance = read(file);
    assert_eq!(edges(&instance), expected);
    assert_mentions(&instance.notes.join("\n"), parts);
}
