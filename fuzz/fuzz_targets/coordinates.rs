//! Files of coordinates.
#![no_main]

use steinercut::formats::{ReadOptions, read_coordinates};
use steinercut_fuzz::files::{NAMINGS, check_message, check_points};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    for names in NAMINGS.iter() {
        match read_coordinates(file, names, &ReadOptions::default(), &mut Vec::new()) {
            Ok(coordinates) => check_points(&coordinates.points, names),
            Err(error) => check_message(&error.to_string()),
        }
    }
});
