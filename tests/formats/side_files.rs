//! Terminals and coordinates.

use steinercut::formats::{self, Coordinates, Names, ReadOptions};

use crate::{assert_mentions, read};

fn numbered() -> Names {
    read("p sp 3 1\na 1 2 1\n").names
}

fn towns() -> Names {
    read("New York,\"Paris, TX\"\nNew York,#1\n").names
}

fn terminals(file: &str, names: &Names) -> Result<Vec<u32>, String> {
    let options = ReadOptions::default();
    let outcome = formats::read_terminals(file.as_bytes(), names, &options, &mut Vec::new());
    outcome.map_err(|error| error.to_string())
}

fn coordinates(file: &str, names: &Names) -> Result<Coordinates, String> {
    let options = ReadOptions::default();
    let outcome = formats::read_coordinates(file.as_bytes(), names, &options, &mut Vec::new());
    outcome.map_err(|error| error.to_string())
}

#[test]
fn terminals_on_the_command_line() {
    let parse = |list, names: Names| formats::parse_terminals(list, &names);
    assert_eq!(parse("3, 1,", numbered()), Ok(vec![2, 0]));
    assert_eq!(parse("3\n1", numbered()), Ok(vec![2, 0]));
    assert_eq!(
        parse("#1,\"Paris, TX\",New York", towns()),
        Ok(vec![2, 1, 0])
    );
    let error = |list, names| parse(list, names).unwrap_err().to_string();
    assert_mentions(&error("1,0", numbered()), &["\"0\"", "from 1 to 3"]);
    assert_mentions(&error("new york", towns()), &["it has \"New York\""]);
}

#[test]
fn terminals_in_a_file() {
    for file in [
        "3\n1\n",
        "\u{feff}3\r\n\r\n# the depot\r\n1.0",
        "3 1",
        "3, 1\n",
        "3;1;\n",
        "T 3\nT 1\n",
        "\"3\"\n\"1\"\n",
        "Our stops\nTerminal\n3\n1\n",
        "name,id\nMill,3\nFarm,1\n",
        "id,demand\n3,\n1,2\n",
        "id demand\n3 2\n1 2\n",
    ] {
        assert_eq!(terminals(file, &numbered()), Ok(vec![2, 0]), "{file:?}");
    }
    for file in [
        "Paris, TX\nNew York\n#1\n",
        "\"Paris, TX\",New York,#1",
        "name\nParis, TX\nNew York\n#1",
    ] {
        assert_eq!(terminals(file, &towns()), Ok(vec![1, 0, 2]), "{file:?}");
    }
}

#[test]
fn an_unknown_terminal_is_never_skipped() {
    let error = |file| terminals(file, &numbered()).unwrap_err();
    assert_mentions(&error("l\n2\n3\n"), &["line 1", "\"l\""]);
    assert_mentions(&error("1\n2 9 3\n"), &["line 2", "\"9\""]);
    assert_mentions(&error("id,name\n4,Mill\n"), &["line 2", "\"4\""]);
    assert_mentions(&error("# none\n"), &["no terminals"]);
}

#[test]
fn coordinates_in_many_forms() {
    let points = vec![(0, [0.5, -1.0]), (1, [2.0, 3.0]), (2, [4.0, 5.0])];
    for file in [
        "c a map\np aux sp co 3\nv 1 .5 -1\nv 2 2 3\nv 3 4 5\n",
        "3 4 5\n1 0.5 -1\n2 2 3\n",
        "1 0.5 -1 0\n2 2 3 0\n3 4 5 0\n",
        "Places\nnr;east;north\n1;0,5;-1\n2;2;3\n3;4;5\n",
        "y,x,label,id\n-1,0.5,Mill,1\n3,2,,2\n5,4,,3\n",
        "1,0.5,-1\n2,2,3\n3,4,5\n4,6,7\n",
    ] {
        assert_eq!(coordinates(file, &numbered()).unwrap().points, points);
    }
    let degrees = coordinates("name,lat,lon\nNew York,40.7,-74\n", &towns()).unwrap();
    assert_eq!(degrees.points, [(0, [-74.0, 40.7])]);
    assert!(degrees.geographic);
}

#[test]
fn bad_coordinates_are_refused() {
    for (file, parts) in [
        ("p aux sp co 3\nv 1 0 0\n", ["3 vertices", "has 1"]),
        ("0 0 0\n1 1 1\n2 2 2\n", ["line 1", "from 1 to 3"]),
        ("1 0 0\n2 nan 1\n", ["line 2", "\"nan\""]),
        ("1 x 0\n2 1 1\n", ["line 1", "\"x\""]),
        ("1 0 0\n2 1\n", ["line 2", "2 fields"]),
        ("1 0 0\n1 0 1\n", ["line 2", "elsewhere"]),
    ] {
        assert_mentions(&coordinates(file, &numbered()).unwrap_err(), &parts);
    }
}

#[test]
fn dimacs_road_maps_are_in_millionths_of_a_degree() {
    let file = "v 1 -73500000 41250000\nv 2 -73000000 41000000\nv 3 -74000000 41000000\n";
    let degrees = coordinates(file, &numbered()).unwrap();
    assert_eq!(
        (degrees.geographic, degrees.points[0]),
        (true, (0, [-73.5, 41.25]))
    );
    let plane = coordinates("v 1 500 900\nv 2 0 0\nv 3 7 7\n", &numbered()).unwrap();
    assert_eq!(
        (plane.geographic, plane.points[0]),
        (false, (0, [500.0, 900.0]))
    );
}
