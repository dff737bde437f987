//! The reader of edge lists.
#![no_main]

use steinercut::formats::Format;

libfuzzer_sys::fuzz_target!(|input: &[u8]| steinercut_fuzz::files::check(input, Format::Edges));
