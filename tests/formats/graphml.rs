//! GraphML, and what all XML shares.

use steinercut::formats::{Format, WeightUnit};

use crate::bytes::gzip;
use crate::{
    assert_mentions, assert_noted, assert_refused, edges, error_with, read, read_with, weighted_by,
};

const PLAIN: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="a" for="edge" attr.name="weight" attr.type="long"><default>7</default></key>
<key id="b" for="edge" attr.name="weight" attr.type="double"/>
<key id="c" for="node" attr.name="weight"><default>-1</default></key>
<graph edgedefault="undirected">
<node id="Zoë"><data key="c">9</data></node><node id="R&amp;D"/><node id="c"/><node id="alone"/>
<edge source="Zoë" target="R&amp;D"><data key="a"> 2 </data></edge>
<edge source="R&amp;D" target="c"><data key="b"><![CDATA[0.]]>&#53;</data></edge>
<edge source="c" target="Zoë"/>
</graph>
</graphml>
"#;

const OSMNX: &str = r#"<graphml>
<key id="crs" for="graph" attr.name="crs"/><key id="x" for="node" attr.name="x"/>
<key id="y" for="node" attr.name="y"/><key id="o" for="edge" attr.name="osmid"/>
<key id="n" for="edge" attr.name="name"/><key id="l" for="edge" attr.name="length"/>
<key id="k" for="edge" attr.name="lanes"/>
<graph edgedefault="directed">
<node id="30"><data key="x">9.5</data><data key="y">45</data></node>
<node id="4"><data key="x">9.6</data><data key="y">46</data></node>
<edge source="30" target="4"><data key="o">8</data><data key="n">High Street</data>
  <data key="l">160.33599999999998</data><data key="k">2</data></edge>
<edge source="4" target="30"><data key="l">160.336</data><data key="k">['2', '3']</data></edge>
<edge source="4" target="30"><data key="l">200</data></edge>
<data key="crs">epsg:4326</data>
</graph></graphml>"#;

#[test]
fn plain_graphml_with_defaults_and_keys_of_one_name() {
    let instance = read(PLAIN);
    assert_eq!(edges(&instance), "Zoë-R&D:2 R&D-c:0.5 c-Zoë:7");
    assert_eq!(
        (instance.format, instance.vertex_count()),
        (Format::GraphMl, 4)
    );
    assert_eq!((instance.notes.len(), instance.credit), (0, None));
    let without_default = PLAIN.replace("<default>7</default>", "");
    assert_noted(
        without_default,
        "Zoë-R&D:2 R&D-c:0.5 c-Zoë:1",
        &["missing on 1 edge"],
    );
    let unknown = PLAIN.replace("\"weight\"", "\"year\"");
    assert_noted(
        unknown,
        "Zoë-R&D:1 R&D-c:1 c-Zoë:1",
        &["\"year\"", "--weight"],
    );
}

#[test]
fn osmnx_graphml_has_arcs_roads_and_degrees() {
    assert_noted(
        OSMNX,
        "30-4:160.33599999999998 4-30:200",
        &["3 arcs gave 2", "\"lanes\""],
    );
    let instance = read(OSMNX);
    assert_eq!(instance.points, [(1, [9.5, 45.0]), (0, [9.6, 46.0])]);
    assert_eq!(
        (instance.geographic, instance.unit),
        (true, Some(WeightUnit::Metres))
    );
    assert_eq!(instance.streets.of(0).unwrap().name, "High Street");
    assert!(instance.credit.unwrap().contains("OpenStreetMap"));
    assert!(!read(OSMNX.replace("4326", "32632")).geographic);
    assert_eq!(
        edges(&read_with(OSMNX, &weighted_by("roads"))),
        "30-4:1 4-30:1"
    );
    assert_mentions(
        &error_with(OSMNX, &weighted_by("lanes")),
        &["line 11", "['2', '3']"],
    );
}

#[test]
fn an_edge_may_overrule_its_graph_s_direction() {
    let file = r#"<graphml><graph edgedefault="directed"><edge source="a" target="b"/>
        <edge source="b" target="a" directed="false"/><edge source="b" target="a"/></graph></graphml>"#;
    assert_noted(file, "b-a:1 a-b:1", &["2 arcs gave 1 edge"]);
}

#[test]
fn xml_survives_every_way_of_saving() {
    let latin1 = PLAIN.replace("UTF-8", "ISO-8859-1");
    let utf16 = format!("\u{feff}{PLAIN}");
    for file in [
        gzip(PLAIN.as_bytes()),
        format!("\u{feff}\n{}", PLAIN.replace('\n', "\r\n")).into_bytes(),
        PLAIN
            .replace(
                "\n<graphml",
                "<!DOCTYPE graphml SYSTEM \"graphml.dtd\"><graphml",
            )
            .into_bytes(),
        latin1.chars().map(|letter| letter as u8).collect(),
        utf16.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        PLAIN.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ] {
        assert_eq!(read(file), read(PLAIN));
    }
    let undeclared: Vec<_> = PLAIN.chars().map(|letter| letter as u8).collect();
    assert_refused(undeclared, &["line 7", "--encoding"]);
}

#[test]
fn damaged_xml_is_refused() {
    for end in PLAIN.find(' ').unwrap()..PLAIN.trim_end().len() {
        assert_refused(&PLAIN.as_bytes()[..end], &["cut short"]);
    }
    for (sound, damaged, parts) in [
        (" target=\"c\"", "", ["line 9", "no target"]),
        (" 2 ", "heavy", ["line 8", "\"heavy\""]),
        (" 2 ", "&two;", ["line 8", "\"two\""]),
        ("</graph>", "</graph><graph/>", ["line 11", "second graph"]),
        ("</graph>", "<hyperedge/></graph>", ["line 11", "hyperedge"]),
        ("</graph>", "</grape>", ["line 11", "damaged"]),
        (
            "</graphml>",
            "</graphml><graphml/>",
            ["line 12", "second document"],
        ),
    ] {
        assert_refused(PLAIN.replace(sound, damaged), &parts);
    }
}

#[test]
fn xml_that_would_expand_or_pile_up_is_refused() {
    for root in ["graphml", "osm"] {
        let entities =
            format!("<!DOCTYPE a [<!ENTITY a \"aa\"><!ENTITY b \"&a;&a;\">]><{root}>&b;</{root}>");
        assert_refused(entities, &["line 1", "entities"]);
        assert_refused(format!("<{root}>{}", "<a>".repeat(200)), &["nest", "limit"]);
    }
    assert_refused(
        format!("<osm><a b=\"{}", "c\n".repeat(17 << 20)),
        &["longer than the limit"],
    );
}
