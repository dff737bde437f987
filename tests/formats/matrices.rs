//! Matrix Market, and the formats that are only named.

use steinercut::formats::Format;

use crate::{assert_noted, assert_refused, edges, options, read, read_with, weighted_by};

fn matrix(kind: &str, body: &str) -> String {
    format!("%%MatrixMarket matrix {kind}\n% a path\n{body}")
}

#[test]
fn one_matrix_in_each_form() {
    for (kind, body) in [
        ("coordinate real symmetric", "3 3 2\n2 1 4.0\n3 2 5e0\n"),
        (
            "Coordinate Integer General",
            "3 3 4\n2 1 4\n3 2 5\n1 2 4\n2 3 5\n",
        ),
        (
            "coordinate integer symmetric",
            "3 3 3\n1 1 -4\n2 1 4\n3 2 5\n",
        ),
        ("array real symmetric", "3 3\n0\n4\n0\n0\n5\n0\n"),
        ("array real general", "3 3\n0\n4\n0\n4\n0\n5\n0\n5\n0\n"),
    ] {
        let file = matrix(kind, body);
        assert_eq!(edges(&read(&file)), "2-1:4 3-2:5", "{file}");
        assert_eq!(read(&file[1..]), read(&file));
    }
    let pattern = matrix("coordinate pattern symmetric", "4 4 2\n2 1\n4 4\n");
    assert_noted(&pattern, "2-1:1", &["diagonal"]);
    assert_eq!(read(pattern).vertex_count(), 4);
}

#[test]
fn a_matrix_that_is_no_graph_is_refused() {
    let laplacian = matrix("coordinate real symmetric", "2 2 2\n1 1 1\n2 1 -1\n");
    assert_refused(&laplacian, &["line 5", "negative", "--weight none"]);
    assert_eq!(edges(&read_with(laplacian, &weighted_by("none"))), "2-1:1");
    for (kind, body, part) in [
        ("coordinate real general", "2 3 1\n1 2 1\n", "not square"),
        (
            "coordinate complex hermitian",
            "2 2 1\n2 1 1 1\n",
            "\"complex\"",
        ),
        (
            "coordinate real skew-symmetric",
            "2 2 1\n2 1 1\n",
            "\"skew-symmetric\"",
        ),
        ("coordinate real general", "2 2 2\n1 2 1\n", "2 entries"),
        ("array real general", "2 2\n0\n1\n1\n", "cut short"),
        (
            "array real symmetric",
            "2 2\n0\n1\n1\n0\n",
            "no more entries",
        ),
    ] {
        assert_refused(matrix(kind, body), &[part]);
    }
}

#[test]
fn formats_that_would_pass_for_edge_lists_are_named_with_the_way_out() {
    for (file, parts) in [
        ("# a\nb 2\nc 3\n# b\nc 1\n", ["LGL", "igraph"]),
        ("# 0\n1\n2\n# 1\n2\n", ["LGL", "igraph"]),
        (
            "a 2\nb {}\nc {'weight': 2}\nb 0\nc 0\n",
            ["adjacency", "read_multiline_adjlist"],
        ),
        ("# by hand\na b c\nb c\nc\n", ["adjacency", "read_adjlist"]),
        ("1: 2 3\n2: 1 3\n3: 1 2\n", ["adjacency", "one row"]),
        ("0,1,2\n1,0,3\n2,3,0\n", ["matrix", "mmwrite"]),
        (",a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0\n", ["matrix", "mmwrite"]),
        (
            "5 1 1 1\n1 5 1 1\n1 1 5 1\n1 1 1 5\n",
            ["matrix", "mmwrite"],
        ),
        ("strict graph {\na -- b\n}\n", ["DOT", "read_dot"]),
        ("// roads\ndigraph G {\na -> b\n}\n", ["DOT", "read_dot"]),
        ("Creator \"x\"\ngraph\n[\n]\n", ["GML", "read_gml"]),
        ("*Vertices 2\n1 \"a\"\n", ["Pajek", "read_pajek"]),
        (
            "<?xml version=\"1.0\"?><gexf></gexf>",
            ["GEXF", "read_gexf"],
        ),
        ("<!DOCTYPE html><html></html>", ["HTML", "web page"]),
        ("BZh61AY&SY", ["bzip2", "unpack"]),
    ] {
        assert_refused(file, &parts);
    }
    let as_edges = options(|o| o.format = Some(Format::Edges));
    assert_eq!(read_with("0 1 2\n1 0 3\n2 3 0\n", &as_edges).edges.len(), 3);
}

#[test]
fn files_that_only_resemble_them_are_read() {
    for (file, expected) in [
        ("# 1\n1 2\n1 3\n# 2\n2 3\n", "1-2:1 1-3:1 2-3:1"),
        (
            "graph tree {}\ntree node {'weight': 2}\n",
            "graph-tree:1 tree-node:2",
        ),
        ("0 1 4\n1 0 5\n1 2 0\n", "0-1:4 1-0:5 1-2:0"),
        ("Graph\n1 2 5\n2 3 6\n", "1-2:5 2-3:6"),
        ("% MatrixMarket, converted\n1 2 5\n", "1-2:5"),
        ("5 3\n4\n4\n5\n2 1\n3\n", "1-4:1 2-4:1 3-5:1"),
        ("from\tto\ttags\tweight\na\tb\t{\"x\": 1}\t5\n", "a-b:5"),
        ("<a> <b>\n<b> <c>\n", "<a>-<b>:1 <b>-<c>:1"),
    ] {
        assert_eq!(edges(&read(file)), expected);
    }
}
