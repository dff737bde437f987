//! What must hold for any bytes that a reader is given.

use std::sync::LazyLock;

use steinercut::formats::{
    self, Decimal, Encoding, Format, Instance, Names, ReadOptions, Separator, Weights,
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
pub fn options_from(choice: u8) -> ReadOptions {
    let mut options = ReadOptions::default();
    let columns = |list: &str| list.split(',').map(str::to_owned).collect();
    match choice.saturating_sub(127) % 16 {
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
        _ => {}
    }
    options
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
        && detected.is_some()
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

/// A message is one bounded line, with nothing in it that a terminal would obey.
pub fn check_message(message: &str) {
    assert!(!message.is_empty() && message.len() < 6000, "{message:?}");
    assert!(!message.contains(char::is_control), "{message:?}");
}
