//! The calls that Concorde made to its cut routine, in `../shared/data/concorde-calls`.
// Each test and benchmark uses its own part of this.
#![allow(dead_code)]

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use flate2::read::GzDecoder;
use serde_json::Value;

pub const SUBTOURS: [&str; 6] = [
    "subtour-tiny",
    "subtour-att532",
    "subtour-pr2392",
    "subtour-fnl4461",
    "subtour-usa13509",
    "subtour-pla33810",
];

pub const BLOSSOMS: [&str; 2] = ["blossom-fnl4461", "blossom-usa13509"];

/// A point of an LP, whose cuts below `cutoff` are wanted.
pub struct Call {
    pub vertex_count: usize,
    pub edges: Vec<[u32; 2]>,
    pub x: Vec<f64>,
    pub cutoff: f64,
    /// For blossoms: the vertices of which each side must have an odd number.
    pub marks: Vec<u32>,
}

pub fn load(name: &str) -> Vec<Call> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data/concorde-calls");
    let file = File::open(folder.join(format!("{name}.jsonl.gz")));
    let lines = BufReader::new(GzDecoder::new(file.expect("../shared has the recording"))).lines();
    let call = |line: String| parse(&serde_json::from_str(&line).unwrap());
    lines.map(Result::unwrap).map(call).collect()
}

fn parse(json: &Value) -> Call {
    let list = |key: &str| json[key].as_array().unwrap();
    let edge = |ends: &[Value]| [0, 1].map(|end| ends[end].as_u64().unwrap() as u32);
    let marks = json["marks"].as_array().into_iter().flatten();
    Call {
        vertex_count: json["n"].as_u64().unwrap() as usize,
        edges: list("ends").chunks(2).map(edge).collect(),
        x: list("x").iter().map(|x| x.as_f64().unwrap()).collect(),
        // A blossom is violated if its odd cut is below 1.
        cutoff: json["cutoff"].as_f64().unwrap_or(0.9999),
        marks: marks.map(|id| id.as_u64().unwrap() as u32).collect(),
    }
}
