//! The reader of Steiner TSP files.
#![no_main]

use steinercut::formats::Format;

libfuzzer_sys::fuzz_target!(|input: &[u8]| steinercut_fuzz::files::check(input, Format::Sttsp));
