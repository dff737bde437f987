//! Maps, places, tours and GeoJSON.

use std::fs;

use serde_json::{Value, json};
use steinercut::formats::{self, ReadOptions, metres_between};

use crate::run::{assert_fails, json, run, scratch};

pub const VALLEY: &str = "samples/valley.osm";
pub const TOWNS: &str = "samples/valley-towns.csv";
const STOPS: &str = "samples/valley-stops.csv";
const ROUTE: &str = "samples/valley-route.txt";
const CUT: [&str; 4] = ["cut", VALLEY, "--places", "-"];

fn valley() -> formats::Instance {
    let by_length = ReadOptions {
        lengths: true,
        ..ReadOptions::default()
    };
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(VALLEY);
    formats::read_file(&path, &by_length).unwrap()
}

pub fn column(list: &Value, key: &str) -> Value {
    list.as_array()
        .unwrap()
        .iter()
        .map(|item| item[key].clone())
        .collect()
}

/// Runs a command with `--geojson`, and returns its result and that file's features of one kind.
pub fn exported(args: &[&str], kind: &str) -> (Value, Value) {
    let path = scratch(&format!("{}-{kind}.geojson", args[0]));
    let result = json(&[args, &["--geojson", &path]].concat(), "");
    let mut file: Value = serde_json::from_slice(&fs::read(path).unwrap()).unwrap();
    assert_eq!(
        (&file["type"], &file["attribution"]),
        (&json!("FeatureCollection"), &result["attribution"])
    );
    file["features"]
        .as_array_mut()
        .unwrap()
        .retain(|feature| feature["properties"]["kind"] == kind);
    (result, file["features"].take())
}

#[test]
fn the_roads_between_towns_are_named() {
    let (cut, lines) = exported(&["cut", VALLEY, "--places", TOWNS], "cut");
    let bridges = json!(["Ferry Bridge", "Old Bridge", "Mill Bridge"]);
    assert_eq!(
        json!([cut["weight"], cut["unit"], cut["side_places"]]),
        json!([3, "roads", ["Birchmoor", "Cedar Quay"]])
    );
    assert_eq!(column(&cut["roads"], "name"), bridges);
    assert_eq!(column(&column(&lines, "properties"), "name"), bridges);
    let map = valley();
    let point = |name: &Value| map.points[map.names.find(&name.to_string()).unwrap() as usize].1;
    let ends = [0, 1].map(|end| point(&cut["edges"][0][end]));
    assert_eq!(
        lines[0]["geometry"],
        json!({"type": "LineString", "coordinates": ends})
    );
    assert_eq!(
        json(&["cut", VALLEY, "--places", TOWNS, "--weight", "lanes"], "")["weight"],
        7
    );
}

#[test]
fn places_take_the_vertices_that_a_scan_of_all_finds() {
    let points: Vec<_> = valley().points.iter().map(|&(_, point)| point).collect();
    let grid = (0..120).map(|at| {
        [
            -31.2 + f64::from(at % 12) * 0.009,
            46.5 + f64::from(at / 12) * 0.004,
        ]
    });
    let rows: String = grid
        .clone()
        .map(|[lon, lat]| format!("{lat},{lon}\n"))
        .collect();
    let cut = json(&CUT, &format!("lat,lon\n{rows}"));
    let gap = |place| {
        points
            .iter()
            .map(|&point| metres_between(point, place))
            .fold(f64::MAX, f64::min)
    };
    let gaps: Vec<_> = grid.map(gap).collect();
    assert_eq!(column(&cut["places"], "moved"), json!(gaps));
    assert_eq!(cut["moved"], gaps.into_iter().fold(0.0, f64::max));

    // A square with a hole, a triangle, and a circle.
    let square = |r: f64| {
        [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]
            .map(|[x, y]| [-31.18 + x * r, 46.518 + y * r])
    };
    let shapes = [
        json!({"type": "Polygon", "coordinates": [square(0.012), square(0.003)]}),
        json!({"type": "MultiPolygon", "coordinates": [[[[-31.15, 46.5], [-31.1, 46.5], [-31.15, 46.52]]]]}),
        json!({"properties": {"radius": 900}, "geometry": {"type": "Point", "coordinates": [-31.117, 46.528]}}),
    ];
    let tests: [&dyn Fn([f64; 2]) -> bool; 3] = [
        &|[x, y]| (0.003..0.012).contains(&(x + 31.18).abs().max((y - 46.518).abs())),
        &|[x, y]| x > -31.15 && y > 46.5 && (x + 31.15) / 0.05 + (y - 46.5) / 0.02 < 1.0,
        &|point| metres_between(point, [-31.117, 46.528]) <= 900.0,
    ];
    let counts = tests.map(|holds| points.iter().filter(|&&point| holds(point)).count());
    let cut = json(&CUT, &json!({"features": shapes}).to_string());
    assert_eq!(column(&cut["places"], "vertex_count"), json!(counts));
}

#[test]
fn a_place_that_does_not_fit_the_map_is_named() {
    let with = |row: &str| format!("name,lat,lon,radius\nTown,46.5184,-31.1804,600\n{row}\n");
    for (row, part) in [
        ("Far,47,-31.1,", "line 3 (\"Far\") is far from every road"),
        ("Odd,-31.12,46.52,", "look swapped"),
        ("Odd,-31.12,46.52,500", "look swapped"),
        ("Sea,46.55,-31.15,100", "line 3 (\"Sea\") is an empty area"),
        (
            "Suburb,46.52,-31.18,300",
            "line 2 (\"Town\") and line 3 (\"Suburb\") overlap",
        ),
        ("Inn,46.5184,-31.1804,", "overlap"),
        ("", "only the vertex of line 2"),
    ] {
        assert_fails(&CUT, &with(row), 1, part);
    }
    let everywhere = "All,46.52,-31.15,1e5\n".repeat(50_000);
    assert_fails(&CUT, &with(&everywhere), 1, "line 3 (\"All\") overlap");
    let notes =
        |flags: &[&str], row| json(&[&CUT, flags].concat(), &with(row))["notes"].to_string();
    assert!(notes(&[], "Hut,46.545,-31.15,").contains("is far from the roads"));
    assert!(notes(&["--max-move", "1e5"], "Far,47,-31.1,").contains("line 3"));
    assert!(notes(&[], "A,46.5279,-31.117,\nB,46.52791,-31.117,").contains("count as one"));
}

#[test]
fn places_work_on_any_graph_with_degrees() {
    let [places, points] = ["any.csv", "any.xy"].map(scratch);
    // The graph straddles the date line.
    fs::write(
        &places,
        "name,lat,lon\nWest,-17,179.9801\nEast,-17,-179.9999\n",
    )
    .unwrap();
    let args = ["cut", "-", "--places", &places, "--coordinates", &points];
    let graph = "a b 5\nb c 3\nc d 1\n";
    fs::write(
        &points,
        "a 179.98 -17\nb 179.99 -17\nc 179.9999 -17\nd -179.99 -17\n",
    )
    .unwrap();
    let cut = json(&args, graph);
    assert_eq!(
        json!([cut["weight"], column(&cut["places"], "vertex")]),
        json!([3, ["a", "c"]])
    );
    fs::write(&points, "a 0 0\nb 500 0\nc 0 500\nd 9 9\n").unwrap();
    assert_fails(&args, graph, 1, "not degrees");
    assert_fails(&args[..4], graph, 1, "--places needs coordinates");
}

#[test]
fn a_route_is_measured_along_shortest_paths() {
    let (bound, lines) = exported(
        &["bound", VALLEY, "--places", STOPS, "--tour", ROUTE],
        "tour",
    );
    let map = valley();
    let vertex = |name: &str| {
        let place = bound["places"]
            .as_array()
            .unwrap()
            .iter()
            .find(|place| place["name"] == name);
        map.names
            .find(&place.unwrap()["vertex"].to_string())
            .unwrap() as usize
    };
    let route = include_str!("../../samples/valley-route.txt");
    let stops: Vec<_> = route.lines().map(vertex).collect();
    // Bellman and Ford's method.
    let lengths = map.weights.to_f64();
    let leg = |(&from, &to): (&usize, &usize)| {
        let mut distance = vec![f64::INFINITY; map.vertex_count()];
        distance[from] = 0.0;
        for (&[u, v], length) in map
            .edges
            .iter()
            .zip(&lengths)
            .cycle()
            .take(100 * lengths.len())
        {
            let [u, v] = [u as usize, v as usize];
            distance[u] = distance[u].min(distance[v] + length);
            distance[v] = distance[v].min(distance[u] + length);
        }
        distance[to]
    };
    let expected: f64 = stops
        .iter()
        .zip(stops.iter().cycle().skip(1))
        .map(leg)
        .sum();
    let [length, lower, gap] =
        ["tour_length", "lower", "gap"].map(|key| bound[key].as_f64().unwrap());
    assert!(
        (length - expected).abs() < 1e-6
            && (gap - (length / lower - 1.0)).abs() < 1e-12
            && gap >= 0.0
    );
    let line: Vec<[f64; 2]> =
        serde_json::from_value(lines[0]["geometry"]["coordinates"].clone()).unwrap();
    let drawn: f64 = line
        .windows(2)
        .map(|step| metres_between(step[0], step[1]))
        .sum();
    assert!((drawn - expected).abs() < 1e-6 && line.first() == line.last());

    // Without --places, the route's own stops are the terminals.
    let alone = json(&["bound", VALLEY, "--tour", STOPS], "");
    assert_eq!(
        (&alone["terminals_from"], &alone["lower"]),
        (&json!("tour"), &bound["lower"])
    );
    assert!(alone["tour_length"].as_f64().unwrap() > length);
    let short = ["bound", VALLEY, "--places", STOPS, "--tour", "-"];
    assert_fails(&short, "Depot\nFarm\n", 1, "misses \"Dairy\"");
    assert_fails(
        &[&short[..], &["--tour-length", "9"]].concat(),
        "",
        2,
        "--tour",
    );
}

#[test]
fn a_route_needs_no_map() {
    let path = scratch("ring.tour");
    fs::write(&path, "a c b d a\n").unwrap();
    let args = ["bound", "-", "--tour", &path];
    assert_eq!(
        json(&args, "a b 1\nb c 1\nc d 1\nd a 1\n")["tour_length"],
        6.0
    );
    assert_fails(
        &args,
        "a b 1\nb c inf\nc d 1\n",
        1,
        "no path leads from \"a\" to \"c\"",
    );
}

#[test]
fn a_tour_of_areas_pays_only_between_them() {
    let (bound, lines) = exported(
        &["bound", VALLEY, "--places", TOWNS, "--method", "packing"],
        "solution",
    );
    let cost = |line: &Value| {
        ["weight", "x"]
            .map(|key| line["properties"][key].as_f64().unwrap())
            .iter()
            .product::<f64>()
    };
    let cost: f64 = lines.as_array().unwrap().iter().map(cost).sum();
    assert!((cost / bound["upper"].as_f64().unwrap() - 1.0).abs() < 1e-6);
    let centers = include_str!("../../samples/valley-towns.csv").replace("radius", "other");
    let through_centers = json(&["bound", VALLEY, "--places", "-"], &centers);
    assert!(cost < through_centers["lower"].as_f64().unwrap());
}

#[test]
fn a_map_is_drawn_in_proportion_with_its_credit_and_its_names_as_text() {
    // At 60° north, this is a square.
    let map = r#"<osm><node id="1" lat="59.99" lon="0"/><node id="2" lat="60.01" lon="0.04"/>
        <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="road"/>
        <tag k="name" v="&lt;b&gt;&quot;&#27;[2J"/></way></osm>"#;
    let [svg, geojson] = ["square.svg", "square.geojson"].map(scratch);
    let summary = run(&["cut", "-", "--svg", &svg, "--geojson", &geojson], map).stdout;
    assert!(summary.contains(r#"<b>"\u{1b}[2J"#), "{summary}");
    let [svg, geojson] = [svg, geojson].map(|path| fs::read_to_string(path).unwrap());
    assert!(svg.contains("&lt;b&gt;") && !svg.contains('\x1b'));
    assert!(
        svg.contains("l3232 -3232") && svg.contains("© OpenStreetMap contributors"),
        "{svg}"
    );
    let geojson: Value = serde_json::from_str(&geojson).unwrap();
    assert_eq!(geojson["features"][0]["properties"]["name"], "<b>\"\x1b[2J");
    assert_eq!(geojson["attribution"], "© OpenStreetMap contributors, ODbL");
}

#[test]
fn no_output_replaces_an_input_or_another_output() {
    let [places, output] = ["kept.csv", "both"].map(scratch);
    fs::write(&places, "lat,lon\n").unwrap();
    assert_fails(
        &["cut", VALLEY, "--places", &places, "--geojson", &places],
        "",
        2,
        "overwrite",
    );
    assert_fails(
        &["cut", VALLEY, "--svg", &output, "--geojson", &output],
        "",
        2,
        "same file",
    );
    let args = [
        "cut",
        VALLEY,
        "--svg",
        "no/such/folder.svg",
        "--geojson",
        &output,
    ];
    let _ = fs::remove_file(&output);
    let outcome = run(&args, "");
    assert!(outcome.status == Some(1) && outcome.stdout.contains("minimum cut"));
    assert!(fs::read_to_string(output).unwrap().contains("LineString"));
}
