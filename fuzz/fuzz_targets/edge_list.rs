//! The reader of edge lists, with the options that the last byte picks.
#![no_main]

use steinercut::formats::Format;
use steinercut_fuzz::files::{check_reader, options_from};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Some((&choice, file)) = input.split_last() {
        check_reader(file, Format::Edges, &options_from(choice));
    }
});
