//! OpenStreetMap, as XML and as PBF.

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use steinercut::formats::{self, ReadOptions, RoadKinds};

use crate::bytes::gzip;
use crate::{
    assert_mentions, assert_noted, assert_refused, edges, error_with, options, read, read_with,
    weighted_by,
};

/// An id, then a latitude and a longitude in ten-millionths of a degree.
const NODES: [[i64; 3]; 7] = [
    [1, 0, 0],
    [2, 10_000, 0],
    [3, 10_000, -20_000],
    [4, 0, -20_000],
    [5, 50, 50],
    [8, 70, 70],
    [9, 80, 80],
];
type Way = (i64, &'static [i64], &'static [[&'static str; 2]]);
const WAYS: [Way; 7] = [
    (
        10,
        &[1, 2, 2, 3],
        &[
            ["highway", "primary_link"],
            ["name", "Rue d'Été"],
            ["lanes", "4;3"],
        ],
    ),
    (11, &[3, 4, 6, 1], &[["highway", "motorway"], ["ref", "A1"]]),
    (12, &[4, 1], &[["highway", "footway"]]),
    (13, &[1, 5, 4], &[["highway", "service"], ["area", "yes"]]),
    (14, &[8, 9], &[["highway", "road"]]),
    (15, &[2, 4], &[["highway", "proposed"]]),
    (16, &[1, 3], &[["highway", "raceway"]]),
];

fn xml() -> String {
    let mut text = "<osm version=\"0.6\">\n".to_owned();
    // Overpass puts the ways first.
    for (id, nodes, tags) in WAYS {
        text += &format!("<way id=\"{id}\">");
        text.extend(nodes.iter().map(|node| format!("<nd ref=\"{node}\"/>")));
        text.extend(
            tags.iter()
                .map(|[k, v]| format!("<tag k=\"{k}\" v=\"{v}\"/>")),
        );
        text += "</way>\n";
    }
    for [id, lat, lon] in NODES {
        let [lat, lon] = [lat, lon].map(|steps| steps as f64 / 1e7);
        text += &format!("<node id=\"{id}\" lat=\"{lat}\" lon=\"{lon}\"/>\n");
    }
    text + "</osm>\n"
}

fn varint(mut value: u64) -> Vec<u8> {
    let mut bytes = Vec::new();
    while value >= 0x80 {
        bytes.push(value as u8 | 0x80);
        value >>= 7;
    }
    [bytes, vec![value as u8]].concat()
}

fn number(field: u64, value: u64) -> Vec<u8> {
    [varint(field << 3), varint(value)].concat()
}

fn bytes(field: u64, content: &[u8]) -> Vec<u8> {
    [
        &varint(field << 3 | 2),
        &varint(content.len() as u64),
        content,
    ]
    .concat()
}

fn zigzag(value: i64) -> u64 {
    (value << 1 ^ value >> 63) as u64
}

fn deltas(field: u64, values: &[i64]) -> Vec<u8> {
    let steps = values.iter().zip([0].iter().chain(values));
    bytes(
        field,
        &steps
            .flat_map(|(value, before)| varint(zigzag(value - before)))
            .collect::<Vec<_>>(),
    )
}

fn frame(kind: &str, claimed: usize, blob: &[u8]) -> Vec<u8> {
    let header = [bytes(1, kind.as_bytes()), number(3, claimed as u64)].concat();
    [&(header.len() as u32).to_be_bytes(), &header[..], blob].concat()
}

fn packed(kind: &str, claimed: usize, content: &[u8]) -> Vec<u8> {
    let mut zlib = ZlibEncoder::new(Vec::new(), Compression::fast());
    zlib.write_all(content).unwrap();
    let blob = [number(2, claimed as u64), bytes(3, &zlib.finish().unwrap())].concat();
    frame(kind, blob.len(), &blob)
}

fn header(feature: &str) -> Vec<u8> {
    let blob = bytes(1, &bytes(4, feature.as_bytes()));
    frame("OSMHeader", blob.len(), &blob)
}

/// The header, the nodes and the ways. Plain nodes come on another grid, with an offset.
fn pbf_blocks(dense: bool) -> [Vec<u8>; 3] {
    let column = |field, at: usize| deltas(field, &NODES.map(|node| node[at]));
    let plain = |[id, lat, lon]: [i64; 3]| {
        let fields = [(1, id), (8, lat / 10 - 2), (9, lon / 10)];
        bytes(
            1,
            &fields
                .map(|(field, value)| number(field, zigzag(value)))
                .concat(),
        )
    };
    let nodes = match dense {
        true => bytes(
            2,
            &bytes(2, &[column(1, 0), column(8, 1), column(9, 2)].concat()),
        ),
        false => [
            bytes(2, &NODES.map(plain).concat()),
            number(17, 1000),
            number(19, 2000),
        ]
        .concat(),
    };
    let (mut strings, mut count, mut ways) = (bytes(1, b""), 0, Vec::new());
    for (id, nodes, tags) in WAYS {
        let mut way = [number(1, id as u64), deltas(8, nodes)].concat();
        for (field, text) in tags.iter().flat_map(|&[key, value]| [(2, key), (3, value)]) {
            count += 1;
            strings.extend(bytes(1, text.as_bytes()));
            way.extend(bytes(field, &[count]));
        }
        ways.extend(bytes(3, &way));
    }
    let ways = [bytes(1, &strings), bytes(2, &ways)].concat();
    [
        header("DenseNodes"),
        packed("OSMData", nodes.len(), &nodes),
        packed("OSMData", ways.len(), &ways),
    ]
}

#[test]
fn roads_become_the_edges_of_their_largest_part() {
    assert_noted(
        xml(),
        "1-2:1 2-3:1 3-4:1",
        &["2 segments", "2 parts", "4 of the 6 vertices"],
    );
    let instance = read(xml());
    let street = |edge| instance.streets.of(edge).map(|s| (&*s.name, s.way));
    assert_eq!(
        [1, 2].map(street),
        [Some(("Rue d'Été", Some(10))), Some(("A1", Some(11)))]
    );
    assert_eq!(
        (instance.geographic, instance.points[2]),
        (true, (2, [-0.002, 0.001]))
    );
    assert!(
        instance
            .credit
            .unwrap()
            .contains("© OpenStreetMap contributors")
    );

    let roads = |kinds| edges(&read_with(xml(), &options(|o| o.roads = Some(kinds))));
    assert_eq!(roads(RoadKinds::Walk), "1-2:1 2-3:1 4-1:1");
    assert_eq!(roads(RoadKinds::All), "1-2:1 2-3:1 3-4:1 4-1:1 1-3:1");
}

#[test]
fn a_map_is_weighed_by_length_roads_or_lanes() {
    // A thousandth of a degree, on a sphere of radius 6,371,009 m.
    let step = 111.195_083_7;
    for options in [weighted_by("length"), options(|o| o.lengths = true)] {
        let lengths = read_with(xml(), &options).weights.to_f64();
        for (found, expected) in lengths.iter().zip([step, 2.0 * step, step]) {
            assert!((found - expected).abs() < 1e-6, "{lengths:?}");
        }
    }
    let lanes = read_with(xml(), &weighted_by("lanes"));
    assert_eq!(edges(&lanes), "1-2:3 2-3:3 3-4:1");
    assert_mentions(&lanes.notes.join("\n"), &["lanes for 1 of the 3"]);
    assert_mentions(
        &error_with(xml(), &weighted_by("time")),
        &["length, roads or lanes"],
    );
}

#[test]
fn pbf_and_xml_give_one_graph() {
    let [head, nodes, ways] = pbf_blocks(true);
    for file in [
        pbf_blocks(true).concat(),
        pbf_blocks(false).concat(),
        [head, ways, nodes].concat(),
        gzip(&pbf_blocks(true).concat()),
        gzip(xml().as_bytes()),
    ] {
        let by_length = weighted_by("length");
        assert_eq!(read_with(file, &by_length), read_with(xml(), &by_length));
    }
}

#[test]
fn what_editors_and_servers_add_is_understood() {
    let deleted = xml().replace("id=\"11\"", "id=\"11\" action=\"delete\"");
    assert_eq!(edges(&read(deleted)), "1-2:1 2-3:1");
    let [head, nodes, ways] = pbf_blocks(true);
    let twice = [&head[..], &nodes, &ways, &head, &ways].concat();
    assert_noted(twice, "1-2:1 2-3:1 3-4:1", &["3 ways are listed again"]);
    let located = r#"<osm><way id="-1"><nd ref="-2" lat="1" lon="2"/><nd ref="-3" lat="1" lon="3"/>
        <tag k="highway" v="trunk"/></way></osm>"#;
    assert_eq!(edges(&read(located)), "-2--3:1");
    let timed_out = xml().replace(
        "</osm>",
        "<remark> runtime error: timed out </remark></osm>",
    );
    assert_refused(timed_out, &["incomplete", "timed out"]);
    assert_refused(
        xml().replace("lat=\"0.001\"", "lat=\"91\""),
        &["line 10", "node 2"],
    );
    assert_refused(xml().replace("highway", "railway"), &["7 ways", "--roads"]);
    assert_refused("<osmChange version=\"0.6\"></osmChange>", &["changes"]);
}

#[test]
fn no_part_of_a_pbf_file_passes_for_the_whole() {
    let file = pbf_blocks(true).concat();
    for end in 15..file.len() {
        assert_refused(&file[..end], &["cut short"]);
    }
    let whole = read(&file);
    for at in 0..file.len() {
        let mut damaged = file.clone();
        damaged[at] ^= 0x10;
        if let Ok(instance) = formats::read(&damaged[..], &ReadOptions::default()) {
            assert_eq!(instance, whole, "byte {at}");
        }
    }
}

#[test]
fn a_block_is_not_taken_at_its_word() {
    let zeros = vec![0; 1 << 20];
    let lz4 = bytes(6, b"?");
    let padding = packed("OSMData", zeros.len() + 4, &bytes(15, &zeros));
    for (block, part) in [
        (frame("OSMData", i32::MAX as usize, b""), "2147483647"),
        (packed("OSMData", 1 << 30, b""), "1073741824"),
        (packed("OSMData", 100, &zeros), "does not unpack"),
        (vec![0x7f, 0xff, 0xff, 0xff], "2147483647"),
        (frame("OSMData", lz4.len(), &lz4), "zlib"),
        (header("HistoricalInformation"), "history"),
        (padding.repeat(40), "inflate"),
    ] {
        assert_refused(
            [header("DenseNodes"), block].concat(),
            &["block at byte", part],
        );
    }
}
