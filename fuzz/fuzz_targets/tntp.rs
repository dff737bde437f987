//! The reader of TNTP.
#![no_main]

use steinercut::formats::Format;

libfuzzer_sys::fuzz_target!(|input: &[u8]| steinercut_fuzz::files::check(input, Format::Tntp));
