//! `steinercut cut`.

use std::io::Write;

use serde_json::json;

use crate::run::{assert_fails, command, json, run, scratch};

const TOWN: &str = "samples/rivertown.stp";

#[test]
fn every_algorithm_cuts_the_three_bridges() {
    for (algorithm, method) in [
        ("auto", "planar"),
        ("divide", "divide"),
        ("general", "general"),
    ] {
        let cut = json(
            &["cut", TOWN, "--algorithm", algorithm, "--threads", "2"],
            "",
        );
        assert_eq!(cut["weight"], 157);
        assert_eq!(
            cut["edges"],
            json!([[61, 54, 59], [120, 115, 44], [171, 173, 54]])
        );
        assert_eq!(
            (&cut["method"], &cut["proven"]),
            (&json!(method), &json!(true))
        );
    }
}

#[test]
fn a_graph_that_is_not_planar_is_solved_unless_divide_is_forced() {
    let pairs = (0..5).flat_map(|u| (0..u).map(move |v| format!("v{u} v{v} 2\n")));
    let complete: String = pairs.collect();
    let cut = json(&["cut", "-"], &complete);
    assert_eq!((&cut["weight"], &cut["planar"]), (&json!(8), &json!(false)));
    assert_fails(
        &["cut", "-", "--algorithm", "divide"],
        &complete,
        1,
        "not planar",
    );
}

#[test]
fn terminals_come_from_the_flags_or_the_file_or_are_all() {
    let flow = "p max 4 3\nn 1 s\nn 2 t\na 1 2 5\na 2 3 3\na 3 4 1\n";
    let list = scratch("terminals.txt");
    std::fs::write(&list, "3\n1\n").unwrap();
    for (flags, origin, weight, side) in [
        (&[][..], "file", 5, json!([2, 3, 4])),
        (&["--terminals", "1,3,1"], "option", 3, json!([3, 4])),
        (
            &["--terminals-file", &list],
            "terminals_file",
            3,
            json!([1, 2]),
        ),
        (&["--all"], "all", 1, json!([4])),
    ] {
        let cut = json(&[&["cut", "-"], flags].concat(), flow);
        let found = json!([cut["terminals_from"], cut["weight"], cut["side"]]);
        assert_eq!(found, json!([origin, weight, side]));
    }
    assert!(run(&["cut", "-"], flow).stderr.contains("undirected"));
    assert!(
        run(&["cut", "-"], "a b\n")
            .stdout
            .contains("all 2 vertices")
    );
}

#[test]
fn weights_and_names_reach_the_json_unchanged() {
    let cut = json(&["cut", "-"], "007,\"<\"\"b\\\",9007199254740993\n");
    assert_eq!(
        cut["edges"],
        json!([["<\"b\\", "007", 9007199254740993_i64]])
    );
    assert_eq!(cut["weight"], 9007199254740993_i64);
    assert_eq!(json(&["cut", "-"], "a b inf\n")["weight"], "inf");
    let summary = run(&["cut", "-"], "a,b\x1b[2J,0.1\na,b\x1b[2J,0.2\n").stdout;
    assert!(summary.starts_with("minimum cut  0.3\n") && !summary.contains('\x1b'));
}

#[test]
fn bad_input_has_status_1() {
    let heavy = "a b 9223372036854775807\n".repeat(2);
    assert_fails(&["cut", "-"], &heavy, 1, "largest 64-bit");
    assert_fails(&["cut", "no such file"], "", 1, "no such file: cannot read");
    assert_fails(&["cut", "-"], "a b 1\nb c x\n", 1, "standard input: line 2");
    assert_fails(&["cut", "-"], "a a 1\n", 1, "two terminals");
    assert_fails(&["cut", TOWN, "--terminals", "1,999"], "", 1, "\"999\"");
    assert_fails(&["cut", TOWN, "--terminals", "7,7"], "", 1, "only \"7\"");
}

#[test]
fn bad_usage_has_status_2() {
    assert_fails(&[], "", 2, "Usage");
    for (flags, part) in [
        (&["--all", "--terminals", "1,2"][..], "--all"),
        (&["--threads", "-1"], "--threads"),
        (&["--time-limit", "nan"], "--time-limit"),
        (&["--format", "gml"], "--format"),
        (&["--format", "stp", "--directed"], "--format edges"),
        (&["--terminals-file", "-"], "standard input"),
        (&["--svg", "-"], "--svg"),
    ] {
        assert_fails(&[&["cut", "-"], flags].concat(), "", 2, part);
    }
    let input = scratch("kept.txt");
    std::fs::write(&input, "a b\n").unwrap();
    assert_fails(&["cut", &input, "--svg", &input], "", 2, "overwrite");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = command(&["cut", "-"]).spawn().unwrap();
    drop((child.stdout.take(), child.stderr.take()));
    let arcs = b"p sp 2 1\na 1 2 1\n";
    child.stdin.take().unwrap().write_all(arcs).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(0));
}

#[test]
fn a_time_limit_leaves_an_unproven_cut() {
    let cut = json(&["cut", TOWN, "--time-limit", "0"], "");
    assert_eq!(
        json!([cut["proven"], cut["stopped"]]),
        json!([false, "time_limit"])
    );
    assert!(cut["weight"].as_i64().unwrap() >= 157);
    assert!(
        run(&["cut", TOWN, "--time-limit", "0"], "")
            .stdout
            .contains("unproven")
    );
}

#[cfg(unix)]
#[test]
fn ctrl_c_before_the_search_ends_with_a_message() {
    let mut child = command(&["cut", "-"]).spawn().unwrap();
    // This is more than a pipe holds, so once it is written the command is reading.
    let mut input = child.stdin.take().unwrap();
    input.write_all(&b"a b\n".repeat(1 << 19)).unwrap();
    let kill = format!("kill -INT {}", child.id());
    let killed = std::process::Command::new("sh")
        .args(["-c", &kill])
        .status();
    assert!(killed.unwrap().success());
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130));
    assert_eq!(output.stderr, b"interrupted before the search began\n");
}
