//! The cases with known answers in `../shared/cases`.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

use flate2::read::GzDecoder;
use serde_json::Value;
use steinercut::{Graph, Options, Solver};

use super::check_cut;

/// A graph in rotation order, with integer weights, float weights, or both.
pub struct Case {
    pub name: String,
    pub offsets: Vec<u32>,
    pub neighbors: Vec<u32>,
    pub terminals: Vec<u32>,
    pub integers: Option<(Vec<i64>, i64)>,
    pub reals: (Vec<f64>, f64),
}

pub fn load() -> Vec<Case> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/cases");
    let open = |name| File::open(folder.join(name)).expect("../shared has the cases");
    let text = open("named.jsonl").chain(GzDecoder::new(open("random.jsonl.gz")));
    let lines = BufReader::new(text).lines().enumerate();
    lines
        .map(|(number, line)| parse(number, &serde_json::from_str(&line.unwrap()).unwrap()))
        .collect()
}

fn parse(number: usize, json: &Value) -> Case {
    let list = |key: &str| json[key].as_array().unwrap().iter();
    let ids = |key| list(key).map(|id| id.as_u64().unwrap() as u32).collect();
    let integers: Option<Vec<i64>> = list("weights").map(Value::as_i64).collect();
    let reals = list("weights")
        .map(|weight| weight.as_f64().unwrap())
        .collect();
    Case {
        name: format!("{} (case {number})", json["name"]),
        offsets: ids("offsets"),
        neighbors: ids("neighbors"),
        terminals: ids("terminals"),
        integers: integers.zip(json["min_cut"].as_i64()),
        reals: (reals, json["min_cut"].as_f64().unwrap()),
    }
}

impl Case {
    /// The two vertices of each entry of `neighbors`.
    pub fn ends(&self) -> Vec<[u32; 2]> {
        let rows = self.offsets.windows(2).zip(0..);
        rows.flat_map(|(row, u)| (row[0]..row[1]).map(move |at| [u, self.neighbors[at as usize]]))
            .collect()
    }

    /// Solves the case in each type of weight that it has, and checks the whole result.
    pub fn check(&self, graph: &Graph, options: &Options) {
        let (name, ends, mut solver) = (&self.name, self.ends(), Solver::new(graph, options));
        if let Some((weights, expected)) = &self.integers {
            let cut = solver.min_cut(weights, &self.terminals).unwrap();
            assert_eq!(cut.weight, *expected, "{name}");
            check_cut(&cut, &ends, true, weights, &self.terminals);
            assert!(!cut.side.contains(&self.terminals[0]), "{name}");
        }
        let (weights, expected) = &self.reals;
        let cut = solver.min_cut(weights, &self.terminals).unwrap();
        assert!(
            (cut.weight - expected).abs() <= 1e-9 * expected,
            "{name}: {} is not {expected}",
            cut.weight
        );
        check_cut(&cut, &ends, true, weights, &self.terminals);
        assert!(!cut.side.contains(&self.terminals[0]), "{name}");
    }
}
