//! Edge lists as OSMnx, pgRouting, pandas, R and NetworkX write them.

use steinercut::formats::WeightUnit;

use crate::{
    assert_mentions, assert_noted, assert_refused, edges, error_with, options, read, read_with,
    weighted_by,
};

#[test]
fn arcs_pair_within_a_billionth() {
    let directed = options(|o| o.directed = true);
    let paired = |file: &str| edges(&read_with(file, &directed));
    assert_eq!(
        paired("a b 0.3\nb c 1\nb a 0.30000000000000004\n"),
        "a-b:0.3 b-c:1"
    );
    assert_eq!(paired("a b 0.3\nb a 0.3000001\n"), "a-b:0.3 b-a:0.3000001");
    assert_eq!(
        paired("a b 1.5\na b 2.5\na b inf\nb a 0.5\nb a inf\nb a 2.5000000001\n"),
        "a-b:1.5 a-b:2.5 a-b:inf b-a:0.5"
    );
    assert_eq!(
        paired("a b 10000000000\nb a 10000000001\n"),
        "a-b:10000000000 b-a:10000000001"
    );
}

#[test]
fn rows_that_pair_in_any_other_table_are_counted_aloud() {
    let file = "from,to,km\na,b,1.1\nb,c,2\nc,a,3\nb,a,1.1000000000000003\n";
    assert_mentions(
        &read(file).notes.join("\n"),
        &["2 of the 4 rows", "--directed"],
    );
    assert_eq!(read(file).edges.len(), 4);
    let ring: String = (0..40)
        .map(|v| format!("{v} {} 7\n", (v + 1) % 40))
        .collect();
    assert_eq!(read(ring + "1 0 7\n").notes, [""; 0]);
}

const OSMNX: &str = "u,v,key,osmid,name,oneway,length,travel_time,geometry
1,2,0,70,High Street,False,10.5,3,\"LINESTRING (9.1 45, 9.15 45.1, 9.2 45.2)\"
2,3,0,\"[71, 72]\",\"['A', 'B']\",True,20,4,\"LINESTRING (9.2 45.2, 9.3 45.3)\"
2,1,0,70,High Street,False,10.500000000000002,3,\"LINESTRING (9.2 45.2, 9.1 45)\"
3,2,0,73,,True,21,4,\"LINESTRING (9.3 45.3, 9.2 45.2)\"\n";

#[test]
fn osmnx_lists_arcs() {
    assert_noted(OSMNX, "1-2:10.5 2-3:20 3-2:21", &["OSMnx", "travel_time"]);
    let instance = read(OSMNX);
    let street = |edge| instance.streets.of(edge).map(|s| (&*s.name, s.way));
    assert_eq!(
        [0, 1].map(street),
        [Some(("High Street", Some(70))), Some(("A / B", None))]
    );
    assert_eq!(
        instance.points,
        [(0, [9.1, 45.0]), (1, [9.2, 45.2]), (2, [9.3, 45.3])]
    );
    assert_eq!(instance.unit, Some(WeightUnit::Metres));

    // The lengths still tell which arcs are one street.
    assert_eq!(
        edges(&read_with(OSMNX, &weighted_by("roads"))),
        "1-2:1 2-3:1 3-2:1"
    );
    let columns = options(|o| o.columns = ["u", "v", "length"].map(Into::into).to_vec());
    assert_eq!(read_with(OSMNX, &columns).edges.len(), 3);
    assert_eq!(
        read_with(OSMNX, &options(|o| o.undirected = true))
            .edges
            .len(),
        4
    );
    let dictionaries = "1 2 {'osmid': 7, 'length': 4.5}\n2 1 {'osmid': 7, 'length': 4.5}\n";
    assert_noted(dictionaries, "1-2:4.5", &["OSMnx"]);
}

#[test]
fn a_routing_table_has_two_arcs_a_row_and_closes_them_below_zero() {
    let file = "gid,source,target,length_m,cost,reverse_cost\n\
                1,1,2,30,3,3\n2,2,3,40,-4,4\n3,3,1,50,5,6\n4,3,9,60,-1,-1\n";
    assert_noted(
        file,
        "1-2:3 3-2:4 3-1:5 1-3:6",
        &["reverse_cost", "3 arcs were left out", "length_m"],
    );
    assert_eq!(read(file).vertex_count(), 3);
    assert_eq!(
        edges(&read_with(file, &weighted_by("length_m"))),
        "1-2:30 2-3:40 3-1:50"
    );
    assert_eq!(
        edges(&read_with(file, &options(|o| o.undirected = true))),
        "1-2:3 3-2:4 3-1:5"
    );
    assert_noted(
        "id,source,target,cost\n1,1,2,3\n2,2,3,-1\n3,2,1,3\n",
        "1-2:3",
        &["left out"],
    );
    assert_refused("from,to,weight\n1,2,-1\n", &["negative"]);
}

#[test]
fn a_table_of_tntp_links_lists_arcs() {
    let file = "init_node,term_node,capacity,length\n1,2,600,3\n2,1,600,3\n";
    assert_noted(file, "1-2:600", &["TNTP", "\"length\""]);
    assert_eq!(
        edges(&read_with(file, &options(|o| o.lengths = true))),
        "1-2:3"
    );
}

#[test]
fn a_second_weight_is_named_and_can_be_chosen() {
    for (file, other) in [
        ("from,to,weight,capacity\na,b,1,6\n", "capacity"),
        ("from,to,weight,Travel time\na,b,1,6\n", "Travel time"),
        ("from,to,cost,lanes\na,b,1,6\n", "lanes"),
        (
            "a b {'note': \"{'weight': 9}\", 'size': 6, 'weight': 1}\n",
            "size",
        ),
        ("a b {'kind': [1, 2], 'size': 6}\n", "size"),
    ] {
        assert_noted(file, "a-b:1", &[other, "--weight"]);
        assert_eq!(edges(&read_with(file, &weighted_by(other))), "a-b:6");
        assert_mentions(
            &error_with(file, &weighted_by("wieght")),
            &["wieght", other],
        );
    }
    assert_eq!(
        edges(&read_with("left,right,toll\na,b,6\n", &weighted_by("toll"))),
        "a-b:6"
    );
    assert_mentions(&error_with("a b 6\n", &weighted_by("toll")), &["\"toll\""]);
    assert_noted(
        "a b {'capacity': 6}\nb c {}\n",
        "a-b:6 b-c:1",
        &["missing on 1 edge"],
    );
    assert_refused(
        "a b {'cost': 6, 'value': 2}\n",
        &["\"cost\", \"value\"", "--weight"],
    );
    assert_refused(
        "a b {'weight': 6}\nb c {'weight': 7\n",
        &["line 2", "dictionary"],
    );
}

#[test]
fn an_index_or_a_made_up_header_is_no_edge() {
    for file in [
        ",0,1,2\n0,a,b,3\n1,b,c,4\n",
        "\t0\t1\t2\n0\ta\tb\t3\n1\tb\tc\t4\n",
        "0,1,2\na,b,3\nb,c,4\n",
        "Unnamed: 0,p,q,minutes\n0,a,b,3\n1,b,c,4\n",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",\"a\",\"b\",3\n\"2\",\"b\",\"c\",4\n",
        "\"from\" \"to\" \"weight\"\n\"1\" \"a\" \"b\" 3\n\"2\" \"b\" \"c\" 4\n",
        "\"X1\",\"X2\",\"X3\"\n\"a\",\"b\",3\n\"b\",\"c\",4\n",
    ] {
        assert_eq!(edges(&read(file)), "a-b:3 b-c:4", "{file:?}");
    }
    for file in [
        ",0,1\n0,7,8\n1,8,9\n",
        "\t0\t1\n0\t7\t8\n1\t8\t9\n",
        "\"V1\" \"V2\"\n\"1\" 7 8\n\"2\" 8 9\n",
    ] {
        assert_eq!(edges(&read(file)), "7-8:1 8-9:1", "{file:?}");
    }
    assert_noted("0,1,2\n1,2,5\n", "0-1:2 1-2:5", &["--header yes"]);
    assert_eq!(edges(&read("V1 V2\nV2 V3\n")), "V1-V2:1 V2-V3:1");
}

#[test]
fn python_values_are_names_and_weights() {
    for file in [
        "(0, 0) (0, 1) 6.5\n",
        "(0, 0),(0, 1),6.5\n",
        "(0, 0)\t(0, 1)\t{'weight': np.float64(6.5)}\n",
        "(0, 0),(0, 1),{'color': 'a, b', 'weight': 6.5}\n",
        "(0, 0) (0, 1) {\"weight\": 6.5}\n",
        "(0, 0) (0, 1) np.float32(6.5)\n",
    ] {
        assert_eq!(edges(&read(file)), "(0, 0)-(0, 1):6.5", "{file:?}");
    }
    assert_eq!(
        edges(&read("(old) Mill,Inn (new),2\n")),
        "(old) Mill-Inn (new):2"
    );
    assert_eq!(read("1e+05,2\n100000,3\n1e5,3\n").vertex_count(), 4);
    assert_noted("1,2\n2,NA\n", "1-2:1 2-NA:1", &["\"NA\"", "missing"]);
}

#[test]
fn a_hash_begins_a_name_where_the_file_shows_that() {
    for (file, expected) in [
        (
            "#x a {'weight': 2}\n# a remark\na b {'weight': 3}\n",
            "#x-a:2 a-b:3",
        ),
        ("#x a\nb #x\n", "#x-a:1 b-#x:1"),
        ("from,to\n#x,a\nb,#x\n", "#x-a:1 b-#x:1"),
    ] {
        assert_noted(file, expected, &["\"#x\"", "--comments yes"]);
    }
    assert_noted(
        "#a c {'weight': 2}\na b {'weight': 3}\nb c {}\n",
        "a-b:3 b-c:1",
        &["\"#a\"", "--comments no"],
    );
    let doubtful = "a,b,2\n#x,#y,9\n";
    assert_noted(doubtful, "a-b:2", &["\"#x\"", "--comments no"]);
    assert_eq!(
        edges(&read_with(doubtful, &options(|o| o.comments = Some(false)))),
        "a-b:2 #x-#y:9"
    );
}

#[test]
fn a_graph_that_falls_apart_is_noted_with_what_else_the_file_may_be() {
    for (file, parts) in [
        ("0,17,28\n1,28,39\n2,39,17\n", ["3 pieces", "--columns 2,3"]),
        ("a 5\nb 5\nc 5\nd 5\n", ["4 of the 5 vertices", "LGL"]),
        ("from,to\na,b\nb,a\nc,d\nd,c\n", ["2 pieces", "--columns"]),
        (
            "1 2 4\n2 1 3\n3 2 4\n4 3 1\n",
            ["third column", "adjacency list"],
        ),
    ] {
        assert_mentions(&read(file).notes.join("\n"), &parts);
    }
}
