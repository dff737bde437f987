//! Running out of address space or of threads. The sanitizers and Valgrind need both themselves.

use crate::native::{C, Program};

fn run_c_program(name: &str) {
    let sources = [&format!("ctests/{name}.c"), "ctests/support.c"];
    assert_eq!(Program::build(name, C, &sources, &[]).run(&[], ""), "");
}

#[test]
fn the_c_calls_survive_a_cap_on_the_address_space() {
    run_c_program("memory");
}

#[test]
fn a_refused_thread_gives_a_status() {
    run_c_program("no_threads");
}

#[test]
fn no_advice_for_huge_pages_stays_with_the_host() {
    run_c_program("huge_pages");
}
