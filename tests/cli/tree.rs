//! `steinercut tree`.

use serde_json::{Value, json};

use crate::maps::{TOWNS, VALLEY, column, exported};
use crate::run::{assert_fails, json, run, scratch};

/// Two triangles with a bridge between them, and a dead end.
const GRAPH: &str = "a b 4\nb c 5\nc a 6\nc d 2\nd e 7\ne f 8\nf d 9\nf g 2\n";

/// The lightest edge on the tree's path between two terminals.
fn between(tree: &Value, s: &str, t: &str) -> i64 {
    let edges = tree["tree"].as_array().unwrap();
    let mut reached = vec![(json!(s), i64::MAX)];
    for edge in edges.iter().cycle().take(edges.len().pow(2)) {
        let known = [0, 1].map(|end| {
            reached
                .iter()
                .find(|(name, _)| *name == edge[end])
                .map(|found| found.1)
        });
        if let [Some(least), None] | [None, Some(least)] = known {
            let new = usize::from(known[0].is_some());
            reached.push((edge[new].clone(), least.min(edge[2].as_i64().unwrap())));
        }
    }
    reached.iter().find(|(name, _)| name == t).unwrap().1
}

fn sorted_groups(tree: &Value) -> Vec<Vec<String>> {
    let mut groups: Vec<Vec<String>> = serde_json::from_value(tree["groups"].clone()).unwrap();
    groups.iter_mut().for_each(|group| group.sort());
    groups.sort();
    groups
}

#[test]
fn the_tree_has_the_minimum_cut_of_every_pair() {
    let tree = json(&["tree", "-"], GRAPH);
    let names = ["a", "b", "c", "d", "e", "f", "g"];
    for (at, s) in names.into_iter().enumerate() {
        for t in &names[..at] {
            let cut = json(&["cut", "-", "--terminals", &format!("{s},{t}")], GRAPH);
            assert_eq!(cut["weight"], between(&tree, s, t), "{s} {t}");
        }
    }
    assert_eq!(
        json!([tree["weight"], tree["proven"], tree["others"]]),
        json!([2, true, []])
    );
}

#[test]
fn the_summary_leads_with_the_weakest_cut_that_parts_the_most() {
    let summary = run(&["tree", "-"], GRAPH).stdout;
    let rows: Vec<_> = summary.lines().map(|row| &row[13..]).collect();
    assert!(
        rows[0].starts_with("2 between 3 terminals and the other 4: "),
        "{summary}"
    );
    assert_eq!(
        rows[1..3],
        [
            "2 between 1 terminal and the other 6: g",
            "9 between 1 terminal and the other 6: b"
        ]
    );
    // The inner edges of a dead end are not listed again.
    let dead_end = run(&["tree", "-"], "a b 4\nb c 5\nc a 6\na x 2\nx y 2\n").stdout;
    assert_eq!(dead_end.matches(" 2 between ").count(), 1, "{dead_end}");
    assert!(dead_end.contains("4 in all, up to 10"), "{dead_end}");
    assert!(summary.contains("3 that no cut up to 2 splits, by size: 3, 3, 1"));
}

#[test]
fn groups_hold_together_above_the_threshold() {
    let groups = |flags: &[&str]| sorted_groups(&json(&[&["tree", "-"], flags].concat(), GRAPH));
    assert_eq!(
        groups(&[]),
        [&["a", "b", "c"][..], &["d", "e", "f"], &["g"]]
    );
    assert_eq!(groups(&["--threshold", "1.5"]).len(), 1);
    assert_eq!(
        groups(&["--threshold", "9", "--terminals", "a,b,c"]),
        [&["a", "c"][..], &["b"]]
    );
    assert_fails(&["tree", "-", "--threshold", "-1"], GRAPH, 2, "--threshold");

    let tree = json(
        &["tree", "-", "--terminals", "a,e"],
        "a b 5\nb c 1\nc e 4\nx y 1\n",
    );
    let others = tree["others"].as_array().unwrap();
    assert!(
        others.len() == 4
            && others.contains(&json!(["b", "a"]))
            && others.contains(&json!(["c", "e"]))
    );
}

#[test]
fn towns_are_not_split() {
    let svg = scratch("groups.svg");
    let args = ["tree", VALLEY, "--places", TOWNS, "--svg", &svg];
    let (tree, lines) = exported(&args, "cut");
    let mut weights: Vec<_> = tree["tree"]
        .as_array()
        .unwrap()
        .iter()
        .map(|edge| edge[2].as_i64())
        .collect();
    weights.sort();
    assert_eq!(weights, [Some(3), Some(4)]);
    assert_eq!(
        column(&column(&lines, "properties"), "name"),
        json!(["Ferry Bridge", "Old Bridge", "Mill Bridge"])
    );
    assert_eq!(
        column(&column(&exported(&args, "place").1, "properties"), "group"),
        json!([1, 0, 0])
    );
    assert!(
        std::fs::read_to_string(svg)
            .unwrap()
            .contains("3 edges between groups")
    );
}

#[test]
fn a_stopped_tree_is_unproven() {
    let args = ["tree", "samples/rivertown.stp", "--time-limit", "0"];
    assert_eq!(json(&args, "")["stopped"], "time_limit");
    assert!(run(&args, "").stdout.contains("unproven"));
}
