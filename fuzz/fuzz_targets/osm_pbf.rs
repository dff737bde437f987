//! The reader of OpenStreetMap's PBF: any bytes as a file, and as the content of a sound block.
#![no_main]

use steinercut::formats::{Format, ReadOptions};
use steinercut_fuzz::files::check_reader;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let framed = [block("OSMHeader", &[]), block("OSMData", bytes)].concat();
    for file in [bytes, &framed] {
        check_reader(file, Format::Osm, &ReadOptions::default());
    }
});

/// A block that is not packed. Its sizes are varints of three bytes.
fn block(kind: &str, content: &[u8]) -> Vec<u8> {
    let size = |n: usize| {
        [
            n as u8 | 0x80,
            (n >> 7) as u8 | 0x80,
            (n >> 14) as u8 & 0x7f,
        ]
    };
    let blob = [&[0x0a], &size(content.len())[..], content].concat();
    let header = [
        &[0x0a, kind.len() as u8],
        kind.as_bytes(),
        &[0x18],
        &size(blob.len()),
    ]
    .concat();
    [&(header.len() as u32).to_be_bytes(), &header[..], &blob].concat()
}
