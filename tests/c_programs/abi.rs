//! A program written against one release keeps working with every later one.
//!
//! `ctests/abi_baseline.c` states every constant, layout and signature that has been promised, so
//! it compiles and links only while they all hold. Additions to the header do not disturb it.

use crate::native::Program;

#[test]
fn the_baseline_still_holds() {
    let program = Program::build("abi", "c11", &["ctests/abi_baseline.c"], &[]);
    assert_eq!(program.run(&[], ""), "");
}

#[test]
fn the_baseline_names_all_that_the_header_declares() {
    let words = |text: &'static str| text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let baseline: Vec<&str> = words(include_str!("../../ctests/abi_baseline.c")).collect();
    let header = include_str!("../../include/steinercut.h").lines();
    let code = header.filter(|line| !line.trim_start().starts_with(['*', '/']));
    for name in code.flat_map(words) {
        let is_ours = name.starts_with("stc_") || name.starts_with("STC_");
        assert!(
            !is_ours || baseline.contains(&name),
            "add {name} to ctests/abi_baseline.c"
        );
    }
}
