//! Lists of terminals, from a file and from the command line.
#![no_main]

use steinercut::formats::{ReadOptions, parse_terminals, read_terminals};
use steinercut_fuzz::files::{NAMINGS, check_message};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    for names in NAMINGS.iter() {
        let from_file = read_terminals(file, names, &ReadOptions::default(), &mut Vec::new());
        let from_flag = parse_terminals(&String::from_utf8_lossy(file), names);
        for outcome in [from_file, from_flag] {
            match outcome {
                Ok(terminals) => assert!(terminals.iter().all(|&t| (t as usize) < names.count())),
                Err(error) => check_message(&error.to_string()),
            }
        }
    }
});
