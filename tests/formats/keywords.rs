//! STP and DIMACS.

use steinercut::formats::{Format, Weights};

use crate::{
    assert_noted, assert_refused, edges, error_with, options, read, read_with, weighted_by,
};

pub const STP: &str = "33D32945 STP File, STP Format Version 1.0

SECTION Comment
Name \"End of the line\"
END

SECTION Graph
Nodes 4
Edges 3
E 1 2 5
E 2 3 17
E 3 1 9
END

SECTION Terminals
Terminals 2
T 3
T 1
END

SECTION Coordinates
DD 1 0 .5
DD 2 -1 2
END

EOF
";

#[test]
fn stp_gives_edges_terminals_and_coordinates() {
    let instance = read(STP);
    assert_eq!(instance.format, Format::Stp);
    assert_eq!(instance.vertex_count(), 4);
    assert_eq!(edges(&instance), "1-2:5 2-3:17 3-1:9");
    assert_eq!(instance.terminals, Some(vec![2, 0]));
    assert_eq!(instance.points, [(0, [0.0, 0.5]), (1, [-1.0, 2.0])]);
    assert!(instance.notes.is_empty());
}

#[test]
fn stp_may_vary_in_case_header_and_sections() {
    let decomposition = "SECTION Tree Decomposition\ns td 1 2 4\nb 1 1 2\n1 2\nEND\nEOF";
    for file in [
        STP.to_lowercase(),
        STP.to_uppercase(),
        STP.split_once('\n').unwrap().1.to_owned(),
        STP.replace("EOF", decomposition),
        STP.replace(' ', " \t"),
        STP.replace("E 1 2 5", "# a comment\nE 1 2 5.0 # another"),
        format!("```\n{STP}```\n"),
    ] {
        assert_eq!(read(&file), read(STP), "{file}");
    }
}

#[test]
fn integers_stay_exact_and_decimals_become_floats() {
    let weights = |weight| read(STP.replace("17", weight)).weights;
    let exact = |weight| Weights::Integers(vec![5, weight, 9]);
    assert_eq!(weights("9223372036854775807"), exact(i64::MAX));
    assert_eq!(weights("9007199254740993.00"), exact(9007199254740993));
    assert_eq!(weights("1.2e3"), exact(1200));
    let float = |weight| Weights::Floats(vec![5.0, weight, 9.0]);
    assert_eq!(weights(".005"), float(0.005));
    assert_eq!(weights("1e30"), float(1e30));
    assert_eq!(weights("Inf"), float(f64::INFINITY));
    assert_eq!(weights("-1e-12"), float(0.0));
    let mixed = "a b 0.5\nb c 9007199254740993";
    assert_noted(mixed, "a-b:0.5 b-c:9007199254740992", &["rounded"]);
}

#[test]
fn a_bad_stp_line_is_named_with_its_value() {
    for (line, part) in [
        ("E 2 3 -4", "\"-4\" is negative"),
        ("E 2 3 nan", "\"nan\" is not a number"),
        ("E 2 3 1,5", "\"1,5\" is not a number"),
        ("E 2 3 9223372036854775808", "largest integer"),
        ("E 2 3 1e999", "too large"),
        ("E 2 5 1", "\"5\" is out of range"),
        ("E 0 3 1", "\"0\" is out of range"),
        ("E 2.5 3 1", "\"2.5\" is not a vertex"),
        ("E 2 3", "weight is missing"),
        ("E 2 3 1 000", "\"000\" is one word too many"),
        ("X 2 3 1", "\"X\" is unknown"),
        ("Nodes 9", "repeated"),
    ] {
        assert_refused(STP.replace("E 2 3 17", line), &["line 11:", part]);
    }
}

#[test]
fn stp_counts_must_agree() {
    assert_refused(STP.replace("Edges 3", "Edges 4"), &["4 edges", "has 3"]);
    assert_refused(STP.replace("Edges 3", "Edges 2"), &["2 edges", "has 3"]);
    assert_refused(STP.replace("T 1\n", ""), &["2 terminals", "has 1"]);
    let cut = &STP[..STP.find("E 2 3").unwrap() + 4];
    assert_refused(cut, &["line 11", "after 1 of the 3 edges"]);
    assert_refused(format!("{STP}{STP}"), &["line 27", "after EOF"]);
}

#[test]
fn no_prefix_of_an_stp_file_gives_another_problem() {
    let whole = read(STP);
    for end in 0..STP.len() {
        let outcome = steinercut::formats::read(&STP.as_bytes()[..end], &Default::default());
        if let Ok(part) = outcome {
            assert_eq!(edges(&part), edges(&whole), "{}", &STP[..end]);
            assert_eq!(part.terminals, whole.terminals);
        }
    }
}

#[test]
fn stp_arcs_and_roots() {
    let file = "SECTION Graph\nNodes 3\nArcs 3\nA 1 2 4\nA 2 3 1\nA 2 1 4\nEND\n\
                SECTION Terminals\nTerminals 1\nRoot 1\nT 3\nEND\nEOF";
    assert_noted(file, "1-2:4 2-3:1", &["undirected"]);
    assert_eq!(read(file).terminals, Some(vec![0, 2]));
}

#[test]
fn dimacs_pairs_each_arc_with_one_reverse_of_its_weight() {
    let file = "c roads\np sp 3 7\na 1 2 5\na 2 3 1\na 1 2 5\na 2 1 5\na 3 2 2\na 3 1 8\na 1 3 8\n";
    let expected = "1-2:5 2-3:1 1-2:5 3-2:2 3-1:8";
    assert_noted(
        file,
        expected,
        &["undirected", "7 arcs", "5 edges", "3 of them"],
    );
    assert_eq!(read(file).terminals, None);
}

#[test]
fn dimacs_flow_has_the_terminals_s_and_t() {
    let file = "p max 3 2\nn 1 t\nn 3 s\na 3 2 4\na 2 1 6\n";
    assert_eq!(read(file).terminals, Some(vec![2, 0]));
    assert_refused(file.replace("n 1 t\n", ""), &["line 1", "n ID t"]);
    assert_refused(file.replace("1 t", "1 s"), &["line 3", "second source"]);
}

#[test]
fn dimacs_edges_weigh_one() {
    assert_eq!(edges(&read("p edge 3 2\ne 1 2\ne 2 3\n")), "1-2:1 2-3:1");
    assert_eq!(edges(&read("p tw 3 2\n1 2\n2 3\n")), "1-2:1 2-3:1");
}

#[test]
fn bad_dimacs_is_refused() {
    assert_refused("p sp 3 4\na 1 2 1\n", &["line 1", "4 arcs", "has 1"]);
    assert_refused("p sp 3 4\na 1 2 1\na 2", &["line 3", "1 of the 4 arcs"]);
    assert_refused("a 1 2 1\np sp 3 1\n", &["line 1", "must come first"]);
    assert_refused("p min 3 1\na 1 2 0 1 1\n", &["line 1", "\"min\""]);
    assert_refused("p sp 3 1\na 1 4 1\n", &["line 2", "\"4\""]);
    assert_refused("p sp 3\na 1 2 1\na 2 3 1\n", &["line 1", "number of arcs"]);
    assert_refused("c x\na 1 2 1\na 2 3 1\n", &["line 2", "must come first"]);
}

#[test]
fn stp_takes_comments_after_numbers_and_settings_of_variants() {
    assert_eq!(read(STP.replace("E 1 2 5", "E 1 2 5#a bridge")), read(STP));
    let limited = STP.replace("Edges 3", "Edges 3\nHopLimit 4");
    assert_noted(limited, "1-2:5 2-3:17 3-1:9", &["line 10", "HopLimit"]);
}

#[test]
fn dimacs_cuts_have_parallel_edges_under_either_letter() {
    assert_eq!(edges(&read("p cut 3 2\na 1 2 5\na 2 3 4\n")), "1-2:5 2-3:4");
    let both_ways = "p cut 2 2\ne 1 2 5\ne 2 1 5\n";
    assert_noted(both_ways, "1-2:5 2-1:5", &["--directed"]);
    assert_eq!(
        edges(&read_with(both_ways, &options(|o| o.directed = true))),
        "1-2:5"
    );
}

#[test]
fn dimacs_may_number_from_zero() {
    let file = "p max 3 2\nn 0 s\nn 2 t\na 0 1 4\na 1 2 6\n";
    assert_noted(file, "0-1:4 1-2:6", &["from 0"]);
    assert_eq!(read(file).terminals, Some(vec![0, 2]));
    assert_refused("p edge 3 2\ne 0 1\ne 2 3\n", &["line 2", "out of range"]);
}

#[test]
fn weights_without_names_can_only_be_dropped() {
    assert_eq!(
        edges(&read_with(STP, &weighted_by("none"))),
        "1-2:1 2-3:1 3-1:1"
    );
    assert!(error_with(STP, &weighted_by("capacity")).contains("\"capacity\""));
}

const TNTP: &str =
    "<NUMBER OF ZONES> 1\n<FIRST THRU NODE> 2\n<NUMBER OF LINKS> 3\n<END OF METADATA>\n
~ \tInit node \tTerm node \tCapacity \tLength \tFree Flow Time \t;
\t1\t2\t900.5\t3\t7\t;\n\t2\t1\t900.5\t3\t7\t;\n\t2\t30\t800\t4\t8;\n";

#[test]
fn tntp_gives_capacities_to_a_cut_and_lengths_to_a_tour() {
    assert_noted(
        TNTP,
        "1-2:900.5 2-30:800",
        &["\"Length\"", "3 arcs gave 2", "zones"],
    );
    assert_eq!(
        edges(&read_with(TNTP, &options(|o| o.lengths = true))),
        "1-2:3 2-30:4"
    );
    for file in [TNTP.to_owned(), TNTP.replace("Init node \t", "")] {
        assert_eq!(
            edges(&read_with(file, &weighted_by("free_flow_time"))),
            "1-2:7 2-30:8"
        );
    }
    assert_refused(TNTP.replace("LINKS> 3", "LINKS> 4"), &["4 links", "has 3"]);
    assert_refused(TNTP.replace("\t4\t8", ""), &["line 9", "3 fields"]);
    assert_refused(
        "<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n",
        &["_net"],
    );
}

const STTSP: &str = "NAME : ring\nTYPE : STTSP\nDIMENSION : 3\nEDGE_DATA_FORMAT : EDGE_LIST
EDGE_DATA_SECTION\n1 2 5\n2 3 6\n2 1 5\n-1\nREQUIRED_NODES_SECTION\n3 1\n-1\nEOF\n";

#[test]
fn steiner_tsp_gives_edges_and_required_nodes() {
    assert_noted(STTSP, "1-2:5 2-3:6", &["3 arcs gave 2"]);
    let instance = read(STTSP);
    assert_eq!(
        (instance.format, instance.terminals),
        (Format::Sttsp, Some(vec![2, 0]))
    );
    assert_refused(STTSP.replace("2 3 6", "2 4 6"), &["line 7", "out of range"]);
    assert_refused(
        STTSP.replace("EDGE_LIST", "ADJ_LIST"),
        &["line 4", "ADJ_LIST"],
    );
    for end in STTSP.find("DIMENSION").unwrap()..STTSP.rfind("-1").unwrap() + 2 {
        assert_refused(&STTSP[..end], &[]);
    }
}
