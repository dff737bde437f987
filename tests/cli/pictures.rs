//! `--svg`.

use std::fs;

use crate::run::{assert_fails, run, scratch};

fn draw(name: &str, edges: &str, places: &str, flags: &[&str]) -> String {
    let [svg, coordinates] = ["svg", "xy"].map(|kind| scratch(&format!("{name}.{kind}")));
    fs::write(&coordinates, places).unwrap();
    let args = ["cut", "-", "--svg", &svg, "--coordinates", &coordinates];
    let outcome = run(&[&args, flags].concat(), edges);
    assert_eq!(outcome.status, Some(0), "{}", outcome.stderr);
    fs::read_to_string(svg).unwrap()
}

#[test]
fn names_stay_text() {
    let places = "<script>,0,0\nR&D\x07,1,1\n";
    let svg = draw("names", "<script>,R&D\x07,1\n", places, &[]);
    assert!(svg.contains(">&lt;script&gt;<") && svg.contains(">R&amp;D\\u{7}<"));
    assert!(!svg.contains("<script") && !svg.contains("Close-up"));
}

#[test]
fn any_finite_coordinates_can_be_drawn() {
    for places in [
        "a 5 5\nb 5 5\n",
        "a 0 0\nb 0 1\n",
        "a -1.7e308 0\nb 1.7e308 1\n",
        "a 0 0\nb 1e-320 0\n",
    ] {
        let svg = draw("extremes", "a b 1\n", places, &[]);
        assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
        assert!(svg.contains("1 cut edge"));
    }
}

#[test]
fn a_large_graph_gets_a_close_up_and_a_bounded_size() {
    // A path that zigzags over the whole page: drawn stroke by stroke, it would pass 5 MB.
    let count = 330_000_u64;
    let weight = |v| if v == 0 { 1 } else { 2 };
    let edges = (0..count).map(|v| format!("{v} {} {}\n", v + 1, weight(v)));
    let place = |v: u64| match v {
        0 | 1 => format!("{v} {v} 0\n"),
        _ => format!("{v} {} {}\n", v * v % 10_007, v * 7919 % 9973),
    };
    let places: String = (0..=count).map(place).collect();
    let svg = draw("large", &edges.collect::<String>(), &places, &[]);
    assert!(svg.len() < 5_000_000 && svg.contains("Close-up"));
}

#[test]
fn missing_coordinates_are_asked_for() {
    let [svg, coordinates] = ["missing.svg", "missing.xy"].map(scratch);
    assert_fails(
        &["cut", "-", "--svg", &svg],
        "a b\n",
        1,
        "--coordinates FILE",
    );
    fs::write(&coordinates, "a 0 0\n").unwrap();
    let args = ["cut", "-", "--svg", &svg, "--coordinates", &coordinates];
    assert_fails(&args, "a b\n", 1, "vertex \"b\" has no coordinates");
}
