//! Places, as a table or as GeoJSON.
#![no_main]

use steinercut::formats::{ReadOptions, read_places};
use steinercut_fuzz::files::{check_message, check_places};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let mut notes = Vec::new();
    match read_places(file, &ReadOptions::default(), &mut notes) {
        Ok(places) => check_places(&places),
        Err(error) => notes.push(error.to_string()),
    }
    notes.iter().for_each(|note| check_message(note));
});
