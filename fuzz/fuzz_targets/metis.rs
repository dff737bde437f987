//! The METIS reader, and the detection of its format.
#![no_main]

use steinercut::formats::{Format, ReadOptions};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    steinercut_fuzz::files::check_reader(file, Format::Metis, &ReadOptions::default());
});
