//! The command on the public graphs of `../shared/data`.

use std::collections::HashSet;
use std::process::Command;

use serde_json::{Value, json};
use steinercut::formats::{self, Instance};

use crate::common;

#[test]
#[cfg_attr(not(shared), ignore = "needs ../shared")]
fn every_file_gives_its_known_minimum_cut() {
    for row in common::known::rows()
        .into_iter()
        .step_by(common::thinning(3))
    {
        let (file, path, weight) = (&row.file, row.path, row.min_cut);
        let mut command = Command::new(env!("CARGO_BIN_EXE_steinercut"));
        let output = command.args(["cut", "--json"]).arg(&path).output().unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{file}: {stderr}");
        let cut: Value = serde_json::from_slice(&output.stdout).unwrap();

        assert_eq!(cut["vertex_count"], row.vertices, "{file}");
        assert_eq!(cut["terminal_count"], row.terminals, "{file}");
        assert_eq!(cut["planar"], row.is_planar, "{file}");
        assert!(!row.is_planar || cut["method"] == "planar", "{file}");
        assert_eq!(cut["proven"], true, "{file}");
        // The table has nine digits of each weight that is not an integer.
        let (found, expected): (f64, f64) =
            (cut["weight"].as_f64().unwrap(), weight.parse().unwrap());
        match cut["weight"].is_i64() {
            true => assert_eq!(cut["weight"].to_string(), weight, "{file}"),
            false => assert!(
                (found - expected).abs() <= 1e-8 * expected,
                "{file}: {found}"
            ),
        }
        check_side_and_edges(&cut, &formats::read_path(&path).unwrap(), file);
    }
}

fn check_side_and_edges(cut: &Value, instance: &Instance, file: &str) {
    let vertex = |name: &Value| instance.names.find(&name.to_string()).unwrap();
    let side: HashSet<_> = cut["side"].as_array().unwrap().iter().map(vertex).collect();
    let all = || (0..instance.vertex_count() as u32).collect();
    let terminals: Vec<u32> = instance.terminals.clone().unwrap_or_else(all);
    assert!(!side.contains(&terminals[0]), "{file}");
    assert!(terminals.iter().any(|t| side.contains(t)), "{file}");

    let mut leaving = Vec::new();
    let mut total = 0.0;
    for (&[u, v], weight) in instance.edges.iter().zip(instance.weights.to_f64()) {
        if side.contains(&u) != side.contains(&v) {
            let (inside, outside) = if side.contains(&u) { (u, v) } else { (v, u) };
            leaving.push(json!([inside, outside, weight]));
            total += weight;
        }
    }
    let edge = |e: &Value| json!([vertex(&e[0]), vertex(&e[1]), e[2].as_f64().unwrap()]);
    let listed: Vec<_> = cut["edges"].as_array().unwrap().iter().map(edge).collect();
    assert_eq!(listed, leaving, "{file}");
    let weight = cut["weight"].as_f64().unwrap();
    assert!((total - weight).abs() <= 1e-12 * weight, "{file}");
}
