//! Places and tours.

use steinercut::formats::{self, Extent, Place, ReadOptions, TourStops};

use crate::{assert_mentions, read};

fn places(file: &str) -> Result<Vec<Place>, String> {
    let outcome = formats::read_places(file.as_bytes(), &ReadOptions::default(), &mut Vec::new());
    outcome.map_err(|error| error.to_string())
}

fn feature(properties: &str, kind: &str, coordinates: &str) -> String {
    let geometry = format!(r#"{{"type": "{kind}", "coordinates": {coordinates}}}"#);
    format!(r#"{{"type": "Feature", "properties": {properties}, "geometry": {geometry}}}"#)
}

#[test]
fn two_places_in_many_forms() {
    let mill = feature(
        r#"{"Name": "Mill", "radius": 1500}"#,
        "Point",
        "[-9.5, 45.25, 300]",
    );
    let inn = feature(
        r#"{"name": "Inn", "radius": null}"#,
        "MultiPoint",
        "[[9, -1.5]]",
    );
    let collection = format!(r#"{{"type": "FeatureCollection", "features": [{mill}, {inn}]}}"#);
    for file in [
        "name,lat,lon,radius\nMill,45.25,-9.5,1500\nInn,-1.5,9,\n",
        "Our stops\n\nLongitude;Latitude;Radius (km);Place\n-9,5;45,25;1,5;Mill\n9;-1,5;0;Inn\n",
        "stop_id,stop_name,stop_lat,stop_lon,radius_m\n7,Mill,45.25,-9.5,1500\n8,Inn,-1.5,9,NA\n",
        ",X,Y,customer,radius\n0,-9.5,45.25,Mill,1.5 km\n1,9,-1.5,Inn\n",
        "name\tlat\tlng\tr\nMill\t45°15'0\"N\t9.5° W\t1 500\nInn\tS 1 30\t9E\t\n",
        "# name lat lon radius\nMill 45.25 -9.5 1500\nInn -1.5 9 0\n",
        "Mill,45.25,-9.5,1500\nInn,-1.5,9,0\n",
        &collection,
        &format!("```json\n{collection}\n```\n"),
        &format!("{mill}\n{inn}\n"),
    ] {
        let found = places(file).unwrap_or_else(|error| panic!("{file:?}: {error}"));
        let found: Vec<_> = found
            .iter()
            .map(|p| (&*p.name, p.center, p.extent.clone()))
            .collect();
        let expected = [
            ("Mill", [-9.5, 45.25], Extent::Radius(1500.0)),
            ("Inn", [9.0, -1.5], Extent::Point),
        ];
        assert_eq!(found, expected, "{file:?}");
    }
    let nameless = &places("45.25,-9.5\n1,2\n").unwrap()[1];
    assert_eq!(
        (&*nameless.title(), nameless.center),
        ("line 2 (\"2\")", [2.0, 1.0])
    );
}

#[test]
fn a_polygon_keeps_its_holes() {
    let rings = vec![
        vec![[0.0, 0.0], [4.0, 0.0], [0.0, 2.0]],
        vec![[1.0, 0.5], [2.0, 0.5], [1.0, 1.0]],
    ];
    let found = places(&feature("null", "Polygon", &format!("{rings:?}"))).unwrap();
    assert_eq!(
        (found[0].center, &found[0].extent),
        ([2.0, 1.0], &Extent::Polygons(vec![rings]))
    );
}

#[test]
fn a_bad_place_is_named() {
    let named = r#"{"name": "Mill"}"#;
    for (file, parts) in [
        (
            "name,lat,lon\nMill,145,20\n",
            ["line 2 (\"Mill\")", "swapped"],
        ),
        ("name,x,y\nMill,500000,5000000\n", ["line 2", "degrees"]),
        (
            "name,lat,lon\nMill,,20\n",
            ["line 2", "latitude is missing"],
        ),
        ("name,lat,lon\nMill,45E,20\n", ["line 2", "\"45E\""]),
        ("name,lat,lon\nMill,45,1,9,2\n", ["line 2", "5 fields"]),
        ("name,lat,lon,radius\nMill,45,9,-3\n", ["line 2", "\"-3\""]),
        ("lat,lon,radius_yd\n45,9,3\n", ["line 1", "radius_yd"]),
        ("name,up,across\nMill,45,9\n", ["line 1", "lat and lon"]),
        ("1,45,9\n2,46,9\n", ["line 1", "lat and lon"]),
        ("lat,lon\n", ["no places", ""]),
        (
            &feature(named, "LineString", "[[0, 0], [1, 1]]"),
            ["feature 1 (\"Mill\")", "LineString"],
        ),
        (
            &feature(named, "Point", "[20, 145]"),
            ["feature 1", "swapped"],
        ),
        (
            &feature(named, "Polygon", "[[0, 0], [1, 1]]"),
            ["feature 1", "three corners"],
        ),
        (
            &feature(named, "Point", "[0, 0]")[..60],
            ["cut short", "column 60"],
        ),
    ] {
        assert_mentions(&places(file).unwrap_err(), &parts);
    }
}

#[test]
fn a_tour_is_given_by_places_names_or_vertices() {
    let names = read("p sp 3 1\na 1 2 1\n").names;
    let known = places("name,lat,lon\nMill,1,2\nInn,3,4\nFarm,5,6\nFarm,7,8\n").unwrap();
    let tour = |file: &str| {
        let outcome = formats::read_tour(
            file.as_bytes(),
            &names,
            &known,
            &ReadOptions::default(),
            &mut Vec::new(),
        );
        outcome.map_err(|error| error.to_string())
    };
    for file in [
        "Inn\nMill\nInn\n",
        "Inn, Mill, Inn",
        "time,stop\n9:00,Inn\n9:30,Mill\n10:00,Inn\n",
    ] {
        assert_eq!(tour(file), Ok(TourStops::Named(vec![1, 0, 1])), "{file:?}");
    }
    for file in [
        "3 1 2\n",
        "NAME : best\nTYPE : TOUR\nTOUR_SECTION\n3\n1\n2\n-1\nEOF\n",
    ] {
        assert_eq!(
            tour(file),
            Ok(TourStops::Vertices(vec![2, 0, 1])),
            "{file:?}"
        );
    }
    for file in ["lat,lon\n1,2\n3,1\n", "1.5,2.5\n3.5,1.5\n"] {
        assert_eq!(tour(file), places(file).map(TourStops::Located));
    }
    assert_mentions(
        &tour("Inn\nmill\n").unwrap_err(),
        &["line 2", "--places", "\"Mill\""],
    );
    assert_mentions(&tour("Inn\nFarm\n").unwrap_err(), &["several", "\"Farm\""]);
}
