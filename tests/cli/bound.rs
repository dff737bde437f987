//! `steinercut bound`.

use serde_json::json;

use crate::run::{assert_fails, json, run, scratch};

/// A ring of length 10 with a dead end. Through a, b and c, the LP and the best tour are both 10.
const RING: &str = "a b 3\nb c 3\nc a 4\nc d 9\n";
const STOPS: [&str; 4] = ["bound", "-", "--terminals", "c,a,b"];

#[test]
fn ascent_gives_the_bound_with_a_penalty_for_each_terminal() {
    let bound = json(&STOPS, RING);
    assert!((9.95..=10.0).contains(&bound["lower"].as_f64().unwrap()));
    let penalties = bound["penalties"].as_array().unwrap();
    let mut names: Vec<_> = penalties.iter().map(|p| p[0].as_str().unwrap()).collect();
    names.sort_unstable();
    assert_eq!(names, ["a", "b", "c"]);
    assert_eq!(bound["method"], "ascent");
}

#[test]
fn packing_brackets_the_lp_with_its_solution() {
    let args = [&STOPS[..], &["--method", "packing", "--epsilon", "0.1"]].concat();
    let bound = json(&args, RING);
    let [lower, upper] = ["lower", "upper"].map(|key| bound[key].as_f64().unwrap());
    assert!(lower <= 10.0 && 10.0 <= upper && upper <= 1.1 * lower);
    let used = bound["solution"].as_array().unwrap().iter();
    let cost: f64 = used
        .map(|e| e[2].as_f64().unwrap() * e[3].as_f64().unwrap())
        .sum();
    assert!((cost - upper).abs() <= 1e-6 * upper);
    assert!(
        run(&args, RING)
            .stdout
            .contains("bounds the LP, not the tour")
    );
}

#[test]
fn a_tour_is_compared_with_the_bound() {
    let with = |length| [&STOPS[..], &["--tour-length", length]].concat();
    assert!((0.1..0.11).contains(&json(&with("11"), RING)["gap"].as_f64().unwrap()));
    assert!(run(&with("11"), RING).stdout.contains("11, at most 10"));
    assert_fails(&with("9"), RING, 1, "too short");
    assert_fails(&with("-1"), RING, 2, "--tour-length");
    assert_fails(&["bound", "-", "--epsilon", "0"], RING, 2, "--epsilon");
}

#[test]
fn parted_terminals_are_named_as_in_the_file() {
    let args = ["bound", "-", "--terminals", "b,a,d"];
    assert_fails(&args, "a b 1\nb c 1\nd e 1\ne f 1\n", 1, "\"b\" and \"d\"");
}

#[test]
fn only_packing_draws_a_solution() {
    let svg = scratch("solution.svg");
    for (method, has_solution) in [("ascent", false), ("packing", true)] {
        let args = [
            "bound",
            "samples/rivertown.stp",
            "--method",
            method,
            "--svg",
            &svg,
        ];
        let is_noted = run(&args, "").stderr.contains("--method packing");
        let has_legend = std::fs::read_to_string(&svg).unwrap().contains("about 1");
        assert_eq!((is_noted, has_legend), (!has_solution, has_solution));
    }
}

#[test]
fn a_stopped_search_still_draws_and_reports() {
    let svg = scratch("bound.svg");
    let town = "samples/rivertown.stp";
    let bound = json(&["bound", town, "--time-limit", "0", "--svg", &svg], "");
    assert_eq!(bound["stopped"], json!("time_limit"));
    assert!(
        std::fs::read_to_string(svg)
            .unwrap()
            .contains("No tour is shorter")
    );
}
