//! Edge lists, as programs export them and people save them.

use steinercut::formats::{Decimal, Name, Separator};

use crate::{assert_noted, assert_refused, edges, options, read, read_with};

#[test]
fn one_table_in_many_forms() {
    for file in [
        "a b 1.5\nb c 1200\n",
        "  a \t b   1.5  # first\n\n// next\nb c 1.2e3",
        "a b\t1.5\nb c\t1200\n",
        "a\t\tb\t1.5\nb\tc\t1200\n",
        "a b 1,5\nb c 1200\n",
        "a,b,1.5\nb,c,1200\n",
        "a, b, 1.5\nb, c, 1200\n",
        "a|b|1.5\nb|c|1200\n",
        "a;b;1,5\nb;c;1 200\n",
        "\"a\",\"b\",\"1,5\"\n\"b\" , \"c\",\"1200\"\n",
        "sep=;\nFrom;To;Length (km)\na;b;1,5;\n;;\nb;c;1200;\n",
        "source,target,weight\na,b,1.5\nsource,target,weight\nb,c,1200\n",
        "Weight,Target,Source\n1.5,b,a\n1200,c,b\n",
        "u v w\na b 1.5\nb c 1200\n",
        "a,b,weight\na,b,1.5\nb,c,1200\n",
        "cost,left,right\n1.5,a,b\n1200,b,c\n",
        ",node1,node2,weight\n0,a,b,1.5\n1,b,c,1200\n",
        "id,from_node,to_node,lanes,weight,note\n1,a,b,2,1.5,x\n2,b,c,4,1200\n",
        "# weight source target\n1.5 a b\n1200 b c\n",
        "# edges and weight\na b 1.5\nb c 1200\n",
        "a b {'weight': 1.5}\nb c {'kind': 'road', 'weight': 1200}\n",
    ] {
        let instance = read(file);
        assert_eq!(edges(&instance), "a-b:1.5 b-c:1200", "{file:?}");
        assert_eq!(instance.notes, [""; 0], "{file:?}");
    }
}

#[test]
fn weights_are_optional() {
    for file in [
        "1 2\n2 3\n",
        "1,2\n2,3\n",
        "target,source\n2,1\n3,2\n",
        "left right\n1 2\n2 3\n",
        "# FromNodeId\tToNodeId\n1\t2\n2\t3\n",
        "1 2 {}\n2 3 {}\n",
        "source,target,kind\n1,2,road\n2,3,rail\n",
    ] {
        assert_eq!(edges(&read(file)), "1-2:1 2-3:1", "{file:?}");
    }
    assert_eq!(edges(&read("u v\nv w\n")), "u-v:1 v-w:1");
    assert_eq!(edges(&read("a b\nc d\nu v\n")), "a-b:1 c-d:1 u-v:1");
    assert_eq!(edges(&read("source sink 3\n")), "source-sink:3");
}

#[test]
fn what_is_skipped_or_guessed_is_noted() {
    let expected = "a-b:2 b-c:3";
    for (file, part) in [
        (
            "Roads, 2024\n\nfrom,to,cost\na,b,2\nb,c,3\n",
            "1 line of text",
        ),
        ("\"Alps\" roads\na b 2\nb c 3\n", "skipped"),
        ("Ort,Nachbar,Dauer\na,b,2\nb,c,3\n", "--columns"),
        (
            "from,to,lanes\na,b,2\nb,c,3\n",
            "\"lanes\" gave the weights",
        ),
        ("a,b,2\n#x,b,9\nb,c,3\n", "line 2 was skipped as a comment"),
    ] {
        assert_noted(file, expected, &[part]);
    }
    assert_noted("Ort,Ziel\na,b\n", "Ort-Ziel:1 a-b:1", &["--header yes"]);
    assert_noted("Bern,b\nbern.,b\n", "Bern-b:1 bern.-b:1", &["look alike"]);
    assert_noted("a b 2\nb a 2\n", "a-b:2 b-a:2", &["--directed"]);
    let directed = read_with("a b 2\nb a 2\n", &options(|o| o.directed = true));
    assert_eq!(edges(&directed), "a-b:2");
}

#[test]
fn names_are_kept_as_written() {
    let file = "New York,\"Paris, \"\"TX\"\"\",1\n007,\"two\nlines\",2\n\"#1\",New York,3\n";
    let expected = "New York-Paris, \"TX\":1 007-two\nlines:2 #1-New York:3";
    assert_eq!(edges(&read(file)), expected);
    let tabs = "Stop 1\tStop 2\nStop 2\tStop 3\n";
    assert_eq!(edges(&read(tabs)), "Stop 1-Stop 2:1 Stop 2-Stop 3:1");
    assert_eq!(read("Le Mans,a\nLe\u{a0}Mans,b\n").vertex_count(), 3);
    assert_eq!(read("1 01\n").vertex_count(), 2);
    assert_eq!(read("Gen\u{e8}ve a\nGene\u{300}ve b\n").vertex_count(), 3);
    assert_eq!(read("1.0e+00 2.0\n2 1\n").vertex_count(), 2);
}

#[test]
fn numbers_of_any_size_name_vertices_in_ascending_order() {
    let names = read("9000000000,-5\n-5,7\n").names;
    let all = [0, 1, 2].map(|vertex| names.name(vertex));
    assert_eq!(all, [-5, 7, 9000000000].map(Name::Number));
    let names = read("18446744073709551617,1\n18446744073709551618,1\n").names;
    assert_eq!(names.name(2), Name::Text("18446744073709551618"));
    assert_eq!(names.find("1"), Some(1));
}

#[test]
fn a_number_that_reads_two_ways_is_never_guessed_in_silence() {
    let file = "a\tb\t1,234\nb\tc\t5\n";
    assert_refused(file, &["line 1", "\"1,234\"", "--decimal"]);
    let read_as = |decimal| edges(&read_with(file, &options(|o| o.decimal = Some(decimal))));
    assert_eq!(read_as(Decimal::Comma), "a-b:1.234 b-c:5");
    assert_eq!(read_as(Decimal::Point), "a-b:1234 b-c:5");
    assert_noted("a;b;1,234\n", "a-b:1.234", &["--decimal point"]);
    assert_noted("a;b;1.234\n", "a-b:1.234", &["--decimal comma"]);
    assert_noted("a;b;1.234\nb;c;0,5", "a-b:1234 b-c:0.5", &["--decimal"]);
    assert_eq!(edges(&read("a;b;1.234,5\n")), "a-b:1234.5");
    assert_eq!(edges(&read("a,b,\"1,234.5\"\n")), "a-b:1234.5");
    assert_refused("a;b;1.5\nb;c;2,5\n", &["line 2", "\"2,5\"", "--decimal"]);
}

#[test]
fn a_doubtful_table_names_the_flag_that_settles_it() {
    let columns = |list: &str| options(|o| o.columns = list.split(',').map(Into::into).collect());
    for (file, list, expected) in [
        (
            "from,to,length,capacity\na,b,2,3\n",
            "From,to,capacity",
            "a-b:3",
        ),
        ("from,to,lanes,speed\na,b,2,3\n", "from,to", "a-b:1"),
        ("7,a,b,2\n", "2,3,4", "a-b:2"),
        ("0.5 1 2\n1 2 3\n", "2,3,1", "1-2:0.5 2-3:1"),
        ("5,a,b\n", "2,3,1", "a-b:5"),
        ("a b 1\nb c\n", "1,2", "a-b:1 b-c:1"),
    ] {
        assert_refused(file, &["line ", "--columns"]);
        assert_eq!(edges(&read_with(file, &columns(list))), expected);
    }
    let header = |header| options(|o| o.header = Some(header));
    for (file, without, with) in [
        (
            "source,target\nsource,a\n",
            "source-target:1 source-a:1",
            "source-a:1",
        ),
        ("Road map 2024\n1 2 5\n", "Road-map:2024 1-2:5", "1-2:5"),
    ] {
        assert_refused(file, &["line 1", "--header"]);
        assert_eq!(edges(&read_with(file, &header(false))), without);
        assert_eq!(edges(&read_with(file, &header(true))), with);
    }
    assert_refused("1 2,3\n", &["line 1", "\"1 2\"", "--separator"]);
    let commas = options(|o| o.separator = Some(Separator::Comma));
    assert_eq!(edges(&read_with("1 2,3\n", &commas)), "1 2-3:1");
}

#[test]
fn a_damaged_row_is_refused_wherever_it_stands() {
    for (file, line) in [
        ("a,b,n/a\nb,c,2\nc,d,3\n", "line 1"),
        ("1,2,x\n3,4,2\n", "line 1: the weight \"x\""),
        ("a,b\nb,c,2\nc,d,3\n", "line 1"),
        ("a,b,1\nb,c,\nc,d,3\n", "line 2"),
        ("a,b,1\nb,c,-2\n", "line 2"),
        ("a,b,1\n,c,2\n", "line 2"),
        ("a,b,1\n\"b,c,2\nc,\"d\",3\n", "line 2"),
        ("from,to,cost\na,b,1,5\n", "line 2"),
        ("from,to,cost\n,,km\na,b,1\n", "line 2"),
        ("from,to,cost\na,\"b\nb\",1\nTotal,,1\n", "line 4"),
    ] {
        assert_refused(file, &[line]);
    }
    assert_refused("source,target\n", &["no edges"]);
    assert_refused("", &["empty"]);
}
