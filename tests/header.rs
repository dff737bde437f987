//! The committed C header is the one that cbindgen writes from `src/ffi`.
//!
//! This builds cbindgen, so it runs only when it is named: `cargo test --test header`.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

#[test]
fn the_header_is_up_to_date() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(root).args(["run", "--quiet", "--locked"]);
    cargo.args(["--manifest-path", "packaging/header/Cargo.toml"]);
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("header");
    let fresh = cargo.arg("--target-dir").arg(target).output().unwrap();
    let complaint = String::from_utf8_lossy(&fresh.stderr);
    assert!(fresh.status.success(), "{complaint}");

    let path = root.join("include/steinercut.h");
    if env::var_os("UPDATE_HEADER").is_some() {
        fs::write(&path, &fresh.stdout).unwrap();
    }
    assert!(
        fs::read(&path).unwrap() == fresh.stdout,
        "include/steinercut.h is stale: run `UPDATE_HEADER=1 cargo test --test header`"
    );
}
