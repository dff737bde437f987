//! `steinercut cut --flow`.

use std::collections::HashMap;

use serde_json::{Value, json};

use crate::maps::{TOWNS, VALLEY, column, exported};
use crate::run::{assert_fails, json, run, scratch};

/// Checks that no edge is overloaded, and returns each vertex at which flow ends, with how much.
fn surpluses(cut: &Value) -> Vec<(String, f64)> {
    let mut net = HashMap::new();
    for edge in cut["flow"].as_array().unwrap() {
        let amount = edge[2].as_f64().unwrap();
        assert!(
            amount > 0.0 && edge[3].as_f64().is_none_or(|weight| amount <= weight),
            "{edge}"
        );
        *net.entry(edge[0].to_string()).or_insert(0.0) -= amount;
        *net.entry(edge[1].to_string()).or_insert(0.0) += amount;
    }
    let mut net: Vec<(_, f64)> = net
        .into_iter()
        .filter(|(_, sum): &(_, f64)| sum.abs() > 1e-8)
        .collect();
    net.sort_by(|a, b| a.1.total_cmp(&b.1));
    net
}

#[test]
fn the_flow_proves_the_cut() {
    for (file, terminals, [source, sink], weight) in [
        ("samples/rivertown.stp", "11,183", ["11", "183"], 157.0),
        (
            "samples/villages.csv",
            "Fir,Alder",
            ["\"Fir\"", "\"Alder\""],
            3.5,
        ),
    ] {
        let cut = json(&["cut", file, "--terminals", terminals, "--flow"], "");
        assert_eq!(
            ["weight", "flow_value"].map(|key| cut[key].as_f64()),
            [Some(weight); 2]
        );
        let [(from, sent), (to, received)] = &surpluses(&cut)[..] else {
            panic!("{cut}");
        };
        assert_eq!([from, to], [source, sink]);
        assert!((sent + weight).abs() < 1e-8 && (received - weight).abs() < 1e-8);
    }
}

#[test]
fn a_flow_runs_with_or_against_the_rows_and_stays_exact() {
    let args = ["cut", "-", "--terminals", "s,t", "--flow"];
    let path = "s a 9007199254740993\nt a 9007199254740995\na x 4\n";
    let amount = 9007199254740993_i64;
    assert_eq!(
        json(&args, path)["flow"],
        json!([["s", "a", amount, amount], ["a", "t", amount, amount + 2]])
    );
    assert!(
        run(&args, "s a 3\nt a 5\n")
            .stdout
            .contains("a -> t (3 of 5)")
    );
    assert_eq!(json(&args, "s a 3\nt b 5\n")["flow"], json!([]));
    assert_fails(&args, "s t inf\n", 1, "infinite weight");
    assert_fails(
        &["cut", VALLEY, "--places", TOWNS, "--flow"],
        "",
        1,
        "there are 3",
    );
}

#[test]
fn a_flow_between_towns_is_exported_and_drawn() {
    let [towns, svg] = ["two-towns.csv", "flow.svg"].map(scratch);
    let rows: Vec<_> = include_str!("../../samples/valley-towns.csv")
        .lines()
        .take(3)
        .collect();
    std::fs::write(&towns, rows.join("\n")).unwrap();
    let args = [
        "cut", VALLEY, "--places", &towns, "--weight", "lanes", "--flow", "--svg", &svg,
    ];
    let (cut, lines) = exported(&args, "flow");
    let received: f64 = surpluses(&cut).iter().map(|(_, sum)| sum.max(0.0)).sum();
    assert_eq!((cut["flow_value"].as_i64(), received), (Some(7), 7.0));
    let amounts: Value = cut["flow"]
        .as_array()
        .unwrap()
        .iter()
        .map(|edge| edge[2].clone())
        .collect();
    assert_eq!(column(&column(&lines, "properties"), "amount"), amounts);
    assert!(
        std::fs::read_to_string(svg)
            .unwrap()
            .contains("flow, widest at 4")
    );
}

#[test]
fn a_stopped_flow_reports_what_it_carries() {
    let town = "samples/rivertown.stp";
    let cut = json(
        &[
            "cut",
            town,
            "--terminals",
            "11,183",
            "--flow",
            "--time-limit",
            "0",
        ],
        "",
    );
    let received: f64 = surpluses(&cut).iter().map(|(_, sum)| sum.max(0.0)).sum();
    assert_eq!(
        (&cut["proven"], cut["flow_value"].as_f64()),
        (&json!(false), Some(received))
    );
}
