//! The programs in `ctests/` and `examples/`, each against the shared and the static library.
#![cfg(unix)]

#[path = "../common/mod.rs"]
mod common;
#[path = "../native/mod.rs"]
mod native;

mod abi;
mod blossoms;
#[cfg(target_os = "linux")]
mod limits;

use std::fmt::{Debug, Write};
use std::fs;

use native::{C, CPP, Program, compiler, output, root};

const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), "\n");

#[test]
fn the_headers_compile_without_warnings() {
    // The first is what `-ansi` means, with which solvers of Concorde's age are built.
    let c_header = ["c89", C, "c11", "c++98", "c++11", "c++14", CPP, "c++20"];
    let c_header = c_header.map(|standard| (standard, "h"));
    for (standard, extension) in c_header.into_iter().chain([(CPP, "hpp"), ("c++20", "hpp")]) {
        let language = if standard.contains("++") { "c++" } else { "c" };
        let header = format!("include/steinercut.{extension}");
        output(compiler(standard).args([
            "-fsyntax-only",
            "-x",
            language,
            "-include",
            &header,
            "/dev/null",
        ]));
    }
}

#[test]
fn the_c_calls_keep_their_contract() {
    let suites = fs::read_dir(root().join("ctests/api")).unwrap();
    let mut sources: Vec<_> = suites.map(|entry| entry.unwrap().path()).collect();
    sources.retain(|path| path.extension().is_some_and(|extension| extension == "c"));
    sources.push("ctests/support.c".into());
    assert_eq!(
        Program::build("api", C, &sources, &[]).run(&[], ""),
        VERSION
    );
}

#[test]
fn the_cpp_header_keeps_its_contract() {
    let program = Program::build("wrapper", "c++20", &["ctests/wrapper.cpp"], &[]);
    assert_eq!(program.run(&[], ""), VERSION);
}

#[test]
fn the_c_example_runs() {
    let program = Program::build("example_c", C, &["examples/min_cut.c"], &[]);
    assert_eq!(program.run(&[], ""), "weight 5, side 2 3\n");
}

#[test]
fn the_cpp_example_runs() {
    let printed = Program::build("example_cpp", CPP, &["examples/min_cut.cpp"], &[]).run(&[], "");
    let expected = [
        "weight 5, side 2 3",
        "violated 0.75",
        "no tour is shorter than 22",
    ];
    assert_eq!(printed.lines().collect::<Vec<_>>(), expected);
}

#[test]
fn the_manual_quotes_the_examples() {
    for (page, language, example) in [
        ("README.md", "c", "examples/min_cut.c"),
        ("docs/c-api.md", "cpp", "examples/min_cut.cpp"),
        ("docs/embedding.md", "c", "examples/tour_lp.c"),
    ] {
        let [text, source] =
            [page, example].map(|path| fs::read_to_string(root().join(path)).unwrap());
        let fence = format!("```{language}\n");
        assert!(text.contains(&fence), "{page} does not quote {example}");
        for block in text.split(&fence).skip(1) {
            let code = block.split("```").next().unwrap();
            assert!(
                source.contains(code),
                "{page}: this is not in {example}:\n{code}"
            );
        }
    }
}

fn solve_cases(input: &str) -> String {
    Program::build("cases", C, &["ctests/cases.c", "ctests/support.c"], &[]).run(&[], input)
}

#[test]
fn a_case_passes_through_the_c_abi() {
    let path_of_three = "3 2 1  0 1 3 4  1 0 2 1  0 2  7 7 4 4  4";
    assert_eq!(solve_cases(path_of_three), "1\n");
}

#[test]
#[cfg_attr(not(shared), ignore = "needs ../shared")]
fn the_shared_cases_pass_through_the_c_abi() {
    fn put<T: Debug>(input: &mut String, numbers: impl IntoIterator<Item = T>) {
        for number in numbers {
            write!(input, " {number:?}").unwrap();
        }
    }
    let mut input = String::new();
    let cases = common::cases::load();
    for case in &cases {
        put(
            &mut input,
            [
                case.offsets.len() - 1,
                case.terminals.len(),
                case.integers.is_some().into(),
            ],
        );
        put(
            &mut input,
            case.offsets
                .iter()
                .chain(&case.neighbors)
                .chain(&case.terminals),
        );
        match &case.integers {
            Some((weights, answer)) => put(&mut input, weights.iter().chain([answer])),
            None => put(&mut input, case.reals.0.iter().chain([&case.reals.1])),
        }
    }
    assert_eq!(solve_cases(&input), format!("{}\n", cases.len()));
}

fn tour_lp() -> Program {
    Program::build("tour_lp", C, &["examples/tour_lp.c"], &["-lglpk"])
}

#[track_caller]
fn check_lp(printed: &str, expected: f64) {
    let value: f64 = printed.split(' ').next().unwrap().parse().unwrap();
    assert!(
        (value - expected).abs() <= 1e-6 * expected,
        "{printed} is not {expected}"
    );
}

#[test]
#[ignore = "needs GLPK"]
fn cutting_planes_reach_the_tour_lp_of_a_square() {
    let square = "Nodes 4\nEdges 4\nE 1 2 9\nE 2 3 2\nE 3 4 9\nE 4 1 3\nTerminals 2\nT 1\nT 3\n";
    check_lp(&tour_lp().run(&["/dev/stdin"], square), 22.0);
}

#[test]
#[ignore = "needs GLPK and ../shared"]
fn cutting_planes_reach_the_tour_lp_of_shared_graphs() {
    let program = tour_lp();
    for row in common::known::rows() {
        if row.vertices < 250 {
            println!("{}", row.file);
            let printed = program.run(&[row.path.to_str().unwrap()], "");
            check_lp(&printed, row.tour_lp.unwrap());
        }
    }
}
