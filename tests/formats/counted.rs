//! METIS and Concorde, and how they are told from each other and from edge lists.

use steinercut::formats::Format;

use crate::{assert_noted, assert_refused, edges, options, read, read_with};

const CYCLE: &str = "5 5\n2 5\n1 3\n2 4\n3 5\n1 4\n";
const CUBIC: &str = "4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n";

#[track_caller]
fn assert_read(file: &str, format: Format, expected: &str) {
    let instance = read(file);
    assert_eq!((instance.format, &*edges(&instance)), (format, expected));
}

#[test]
fn metis_in_each_weighted_form() {
    for (file, expected) in [
        ("% a path\n3 2\n2\n1 3\n2\n", "1-2:1 2-3:1"),
        ("3 2 0\n2\n1 3\n2", "1-2:1 2-3:1"),
        ("3 2 1\n2 7\n1 7 3 4\n2 4\n", "1-2:7 2-3:4"),
        ("3 2 001\n2 7\n1 7 3 4\n2 4\n", "1-2:7 2-3:4"),
        ("3 2 10\n9 2\n9 1 3\n9 2\n", "1-2:1 2-3:1"),
        ("3 2 011\n9 2 7\n9 1 7 3 4\n9 2 4\n", "1-2:7 2-3:4"),
        ("3 2 11 2\n9 8 2 7\n9 8 1 7 3 4\n9 8 2 4\n", "1-2:7 2-3:4"),
        ("3 2 111\n5 9 2 7\n5 9 1 7 3 4\n5 9 2 4\n", "1-2:7 2-3:4"),
        ("3 2 100\n5 2\n5 1 3\n5 2\n", "1-2:1 2-3:1"),
    ] {
        assert_read(file, Format::Metis, expected);
    }
}

#[test]
fn a_blank_metis_line_is_a_vertex_only_if_one_is_wanting() {
    assert_read("3 1\n3\n\n1\n", Format::Metis, "1-3:1");
    assert_read("3 1\n2\n1\n\n\n\n", Format::Metis, "1-2:1");
    assert_read("3 2\n\n2\n\n1 3\n\n2\n\n", Format::Metis, "1-2:1 2-3:1");
    assert_read("4 3\n\n3 4\n2 4\n2 3\n", Format::Metis, "2-3:1 2-4:1 3-4:1");
}

#[test]
fn regular_metis_graphs_are_not_taken_for_lists() {
    assert_noted(CYCLE, "1-2:1 1-5:1 2-3:1 3-4:1 4-5:1", &["--format edges"]);
    let complete = "1-2:1 1-3:1 1-4:1 2-3:1 2-4:1 3-4:1";
    assert_read(CUBIC, Format::Metis, complete);
    assert_read(&CUBIC.replace("4 6", "4 6 0"), Format::Metis, complete);
    let as_list = options(|o| o.format = Some(Format::Edges));
    assert_eq!(read_with(CYCLE, &as_list).edges.len(), 6);
}

#[test]
fn damaged_metis_is_not_taken_for_a_list() {
    assert_refused("5 5\n2 5\n1 3\n2 4\n", &["5 vertices", "has 3", "--format"]);
    assert_refused("5 5\n2 5\n", &["5 vertices", "has 1"]);
    assert_refused("9 12\n2 7\n1 3\n", &["9 vertices", "has 2"]);
    assert_refused(CYCLE.replace("5 5", "5 6"), &["6 edges", "has 5"]);
    assert_refused(CYCLE.replace("5 5", "4 5"), &["4 vertices", "has 5"]);
    assert_refused(CYCLE.replace("1 3", "1 4"), &["line 3", "does not list"]);
    assert_noted("9 12 1\n2 5 7", "9-12:1 2-5:7", &["9 vertices", "has 1"]);
    assert_refused(&CUBIC[..16], &["4 vertices", "has 2"]);
    assert_refused("3 2 1\n2 7\n1 6 3 4\n2 4\n", &["line 2", "same weight"]);
    assert_refused("3 2\n2\n1 4\n2\n", &["line 3", "\"4\" is out of range"]);
    assert_refused("3 2\n1 2\n1 3\n2\n", &["line 2", "lists itself"]);
}

#[test]
fn concorde_counts_from_zero() {
    let file = "4 3\n0 1 0.5\n1 2 1\n2 0 1\n";
    assert_read(file, Format::Concorde, "0-1:0.5 1-2:1 2-0:1");
    assert_eq!(read(file).vertex_count(), 4);
    assert_read(
        "3 3\n0 1 2\n1 2 3\n2 0 1\n",
        Format::Concorde,
        "0-1:2 1-2:3 2-0:1",
    );
    assert_noted("3 2\n1 2 5\n2 3 6\n", "1-2:5 2-3:6", &["from 1"]);
    assert_noted(
        format!("My tour\n\n{file}"),
        "0-1:0.5 1-2:1 2-0:1",
        &["1 line"],
    );
}

#[test]
fn damaged_concorde_is_refused() {
    assert_refused("4 5\n0 1 2\n1 2 3\n", &["5 edges", "has 2"]);
    assert_refused("3 4\n0 1 2\n1 2 3\n2 0 1\n", &["4 edges", "has 3"]);
    assert_refused("4 1\n0 1 2\n1 2 3\n", &["1 edges", "has 2"]);
    assert_refused("4 5\n0 1 2\n1 2 3\n2 3", &["line 4", "2 of the 5 edges"]);
    assert_refused("3 2\n0 1 2\n1 3 3\n", &["line 3", "\"3\" is out of range"]);
    assert_refused("4 5\n0 1 2\n1", &["line 3", "1 of the 5 edges"]);
    assert_refused("4 5\n", &["5 edges", "has 0"]);
}

#[test]
fn lists_of_numbers_stay_lists() {
    for (file, expected) in [
        ("1 2", "1-2:1"),
        ("0 1 5", "0-1:5"),
        ("1 2 1\n", "1-2:1"),
        ("1 2\n2 3\n1 3\n", "1-2:1 2-3:1 1-3:1"),
        ("1 2\n2 3\n1 3\n1 2\n", "1-2:1 2-3:1 1-3:1 1-2:1"),
        ("3 1\n2 3\n1 3\n", "3-1:1 2-3:1 1-3:1"),
        ("3 2 1\n2 1 1\n1 3 1\n", "3-2:1 2-1:1 1-3:1"),
        ("3 3\n1 2\n2 3\n", "3-3:1 1-2:1 2-3:1"),
        ("from to\n3 2\n1 2\n1 3\n", "3-2:1 1-2:1 1-3:1"),
        ("p q 3\nc p 1\na c 2\n", "p-q:3 c-p:1 a-c:2"),
    ] {
        assert_read(file, Format::Edges, expected);
    }
}

#[test]
fn a_first_line_that_may_be_counts_is_left_to_the_user() {
    let file = "3 2\n1 2\n1 3\n";
    assert_refused(file, &["line 1", "--format edges", "--format concorde"]);
    let read_as = |format| edges(&read_with(file, &options(|o| o.format = Some(format))));
    assert_eq!(read_as(Format::Edges), "3-2:1 1-2:1 1-3:1");
    assert_eq!(read_as(Format::Concorde), "1-2:1 1-3:1");
    assert_noted(
        "3 7\n0 1\n1 2\n",
        "3-7:1 0-1:1 1-2:1",
        &["7 edges", "has 2"],
    );
}

#[test]
fn other_formats_are_named() {
    assert_refused("NAME: a\nNODE_COORD_SECTION\n1 5 7\n2 6 8\n", &["TSPLIB"]);
    assert_refused("%%MatrixMarket matrix\n2 2 1\n1 2 5\n", &["Matrix Market"]);
    assert_refused("{\"edges\": [[1, 2]]}", &["JSON"]);
    assert_refused(b"PK\x03\x04\x14\0", &["zip"]);
}
