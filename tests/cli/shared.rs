//! The command on the maps and the awkward files of `../shared`.

use crate::run::{json, run};

const SHARED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared");

fn expected(folder: &str) -> Vec<Vec<String>> {
    let table = std::fs::read_to_string(format!("{SHARED}/{folder}/expected.tsv")).unwrap();
    let rows = table
        .lines()
        .skip(1)
        .map(|row| row.split('\t').map(str::to_owned).collect());
    let rows: Vec<_> = rows.collect();
    assert!(!rows.is_empty());
    rows
}

#[test]
#[cfg_attr(not(shared), ignore = "needs ../shared")]
fn every_awkward_file_gives_its_weight_or_says_why_not() {
    for row in expected("cases/files") {
        let path = format!("{SHARED}/cases/files/{}", row[0]);
        let args: Vec<_> = ["cut", &path]
            .into_iter()
            .chain(row[1].split_whitespace())
            .collect();
        let said = run(&args, "").stderr.replace(&path, "");
        assert!(said.contains(&row[3]), "{row:?}: {said}");
        if !row[2].is_empty() {
            assert_eq!(json(&args, "")["weight"].to_string(), row[2], "{row:?}");
        }
    }
}

#[test]
#[cfg_attr(not(shared), ignore = "needs ../shared")]
fn every_map_gives_its_known_cut_and_bound() {
    for row in expected("data/maps") {
        let map = format!("{SHARED}/data/maps/{}", row[0]);
        let places = |kind| format!("{}-{kind}.csv", map.rsplit_once(".osm").unwrap().0);
        let cut = json(&["cut", &map, "--places", &places("areas")], "");
        let found = ["vertex_count", "edge_count", "weight"].map(|key| cut[key].to_string());
        assert_eq!(found, [1, 2, 4].map(|at| &*row[at]), "{}", row[0]);
        let bound = json(&["bound", &map, "--places", &places("stops")], "");
        let (lower, lp) = (
            bound["lower"].as_f64().unwrap(),
            row[3].parse::<f64>().unwrap(),
        );
        // The table is rounded to millimetres.
        assert!(
            0.999 * lp <= lower && lower <= lp + 5e-4,
            "{}: {lower}",
            row[0]
        );
    }
}

/// The values are NetworkX's, on the graph with each pair of opposite arcs as one edge.
#[test]
#[cfg_attr(not(shared), ignore = "needs ../shared")]
fn osmnx_exports_agree_with_networkx() {
    for (name, edges, global, pair, between) in [
        ("piedmont", 487, 18.169, "53113946,53133008", 192.291),
        (
            "osmnx-recent",
            665,
            9.558475269,
            "81794043,13904103201",
            345.644158293,
        ),
    ] {
        let path = format!("{SHARED}/data/maps/{name}.graphml.gz");
        for (flags, weight) in [(&["--all"][..], global), (&["--terminals", pair], between)] {
            let cut = json(&[&["cut", &path], flags].concat(), "");
            assert_eq!(cut["edge_count"], edges);
            assert!(
                (cut["weight"].as_f64().unwrap() - weight).abs() < 1e-8,
                "{name}"
            );
        }
    }
}

#[test]
#[cfg_attr(not(shared), ignore = "needs ../shared")]
fn steiner_tsp_bounds_lie_just_below_the_best_known_tours() {
    for (name, tour) in [
        ("STSP_50-1over3", 789.0),
        ("euroroad_10percent", 49_975.0),
        ("rome99_05percent", 474_569.0),
    ] {
        let bound = json(
            &["bound", &format!("{SHARED}/data/steiner-tsp/{name}.sttsp")],
            "",
        );
        assert!(
            (0.99 * tour..=tour).contains(&bound["lower"].as_f64().unwrap()),
            "{name}"
        );
    }
}
