//! What must hold for any bytes that a reader is given.

use std::sync::LazyLock;

use steinercut::formats::{
    self, Decimal, Encoding, Extent, Format, Instance, Names, Place, ReadOptions, RoadKinds,
    Separator, Weights, is_on_earth,
};

/// One graph's names for each way of naming vertices: a range, any numbers, and words.
pub static NAMINGS: LazyLock<[Names; 3]> = LazyLock::new(|| {
    let names = |file: &str| formats::read(file.as_bytes(), &ReadOptions::default());
    let files = [
        "p sp 4 1\na 1 2 1\n",
        "0,7,1\n7,-3,1\n-3,12,1\n",
        "a,b c,1\nb c,\"d,é\",1\na,1,1\n",
    ];
    files.map(|file| names(file).unwrap().names)
});

/// Half of the bytes leave everything to detection.
fn options_from(choice: u8) -> ReadOptions {
    let mut options = ReadOptions::default();
    let columns = |list: &str| list.split(',').map(str::to_owned).collect();
    match choice.saturating_sub(127) % 20 {
        1 => options.header = Some(true),
        2 => options.header = Some(false),
        3 => options.decimal = Some(Decimal::Comma),
        4 => options.decimal = Some(Decimal::Point),
        5 => options.separator = Some(Separator::Comma),
        6 => options.separator = Some(Separator::Tab),
        7 => options.separator = Some(Separator::Space),
        8 => options.columns = columns("1,2"),
        9 => options.columns = columns("3,2,1"),
        10 => options.columns = columns("a,b,2"),
        11 => options.directed = true,
        12 => options.encoding = Encoding::for_label(b"shift_jis"),
        13 => options.undirected = true,
        14 => options.comments = Some(false),
        15 => options.weight = Some("none".to_owned()),
        16 => options.weight = Some("length".to_owned()),
        17 => options.weight = Some("lanes".to_owned()),
        18 => options.lengths = true,
        19 => options.roads = Some(RoadKinds::All),
        _ => {}
    }
    options
}

/// Checks a reader, with the options that the last byte picks.
pub fn check(input: &[u8], format: Format) {
    if let Some((&choice, file)) = input.split_last() {
        check_reader(file, format, &options_from(choice));
    }
}

/// A file is refused with a clean message, or gives a sound graph, the same however it is saved.
pub fn check_reader(file: &[u8], format: Format, options: &ReadOptions) {
    let read = |file: &[u8], format| {
        let options = ReadOptions {
            format,
            ..options.clone()
        };
        match formats::read(file, &options) {
            Ok(instance) => Some(checked(instance)),
            Err(error) => {
                check_message(&error.to_string());
                None
            }
        }
    };
    let forced = read(file, Some(format));
    let detected = read(file, None);
    if detected
        .as_ref()
        .is_some_and(|found| found.format == format)
    {
        assert_eq!(detected, forced);
    }
    if let (Ok(text), None) = (str::from_utf8(file), options.encoding)
        && !text.contains(['\r', '\0'])
        // XML may declare an encoding that a byte-order mark overrules.
        && detected.as_ref().is_some_and(|found| !matches!(found.format, Format::Osm | Format::GraphMl))
    {
        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let bytes: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(read(&bytes, None), detected);
    }
}

/// Returns the instance without its notes, which may depend on how its format was found.
fn checked(mut instance: Instance) -> Instance {
    let names = &instance.names;
    let terminals = instance.terminals.iter().flatten();
    for &vertex in instance.edges.as_flattened().iter().chain(terminals) {
        assert!((vertex as usize) < names.count());
        assert_eq!(names.find(&names.name(vertex).to_string()), Some(vertex));
    }
    match &instance.weights {
        Weights::Integers(weights) => assert!(weights.iter().all(|&weight| weight >= 0)),
        Weights::Floats(weights) => assert!(weights.iter().all(|&weight| weight >= 0.0)),
    }
    assert_eq!(instance.weights.to_f64().len(), instance.edges.len());
    let streets = &instance.streets;
    let last = instance.edges.len() as u32;
    assert!(streets.of(last).is_none() && (streets.is_empty() || streets.of(last - 1).is_some()));
    check_points(&instance.points, names);
    for note in instance.notes.drain(..) {
        check_message(&note);
    }
    instance
}

pub fn check_points(points: &[(u32, [f64; 2])], names: &Names) {
    for &(vertex, [x, y]) in points {
        assert!((vertex as usize) < names.count() && x.is_finite() && y.is_finite());
    }
}

pub fn check_places(places: &[Place]) {
    assert!(!places.is_empty());
    for place in places {
        assert!(!place.name.is_empty() && is_on_earth(place.center));
        check_message(&place.title());
        match &place.extent {
            Extent::Point => {}
            Extent::Radius(metres) => assert!(*metres > 0.0 && metres.is_finite()),
            Extent::Polygons(polygons) => {
                assert!(!polygons.is_empty() && polygons.iter().all(|rings| !rings.is_empty()));
                for ring in polygons.iter().flatten() {
                    assert!(ring.len() >= 3 && ring.iter().all(|&corner| is_on_earth(corner)));
                }
            }
        }
    }
}

/// A message is one bounded line, with nothing in it that a terminal would obey.
pub fn check_message(message: &str) {
    assert!(!message.is_empty() && message.len() < 6000, "{message:?}");
    assert!(!message.contains(char::is_control), "{message:?}");
}
