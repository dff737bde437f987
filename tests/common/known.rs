//! The public graphs of `../shared/data`, with their known answers.

use std::path::{Path, PathBuf};

pub struct Known {
    pub file: String,
    pub path: PathBuf,
    pub vertices: usize,
    pub terminals: usize,
    pub is_planar: bool,
    /// As it is printed, since an integer must match exactly.
    pub min_cut: String,
    pub tour_lp: Option<f64>,
}

pub fn rows() -> Vec<Known> {
    let data = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data");
    let table = std::fs::read_to_string(data.join("expected.tsv"));
    let table = table.expect("../shared has the table");
    let parse = |row: &str| {
        let [file, vertices, terminals, planar, min_cut, tour_lp] =
            row.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("{row:?} is not a row of the table");
        };
        Known {
            file: file.into(),
            path: data.join(file),
            vertices: vertices.parse().unwrap(),
            terminals: terminals.parse().unwrap(),
            is_planar: planar == "yes",
            min_cut: min_cut.into(),
            tour_lp: (tour_lp != "-").then(|| tour_lp.parse().unwrap()),
        }
    };
    table.lines().skip(1).map(parse).collect()
}
