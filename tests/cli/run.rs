//! Starts the command.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;

pub struct Outcome {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_steinercut"));
    command.args(args).current_dir(env!("CARGO_MANIFEST_DIR"));
    command.stdin(Stdio::piped());
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn run(args: &[&str], input: &str) -> Outcome {
    let mut child = command(args).spawn().unwrap();
    // The command may end without reading.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    Outcome {
        status: output.status.code(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

#[track_caller]
pub fn json(args: &[&str], input: &str) -> Value {
    let outcome = run(&[args, &["--json"]].concat(), input);
    assert_eq!(outcome.status, Some(0), "{args:?}: {}", outcome.stderr);
    serde_json::from_str(&outcome.stdout).unwrap()
}

#[track_caller]
pub fn assert_fails(args: &[&str], input: &str, status: i32, part: &str) {
    let outcome = run(args, input);
    assert_eq!(outcome.status, Some(status), "{args:?}: {}", outcome.stderr);
    assert!(outcome.stderr.contains(part), "{}", outcome.stderr);
    assert_eq!(outcome.stdout, "");
}

/// A path for a file that a test writes.
pub fn scratch(name: &str) -> String {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    path.to_str().unwrap().to_owned()
}
