//! The committed C header is the one that cbindgen writes from `src/ffi`.

use std::path::Path;
use std::{env, fs};

#[test]
fn the_header_is_up_to_date() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let builder = cbindgen::Builder::new().with_config(config);
    let mut fresh = Vec::new();
    let bindings = builder.with_src(root.join("src/ffi/mod.rs")).generate();
    bindings.unwrap().write(&mut fresh);
    // cbindgen leaves a negative macro without its parentheses.
    let fresh = String::from_utf8(fresh).unwrap();
    let fresh = fresh.replace("STC_ALL_VERTICES -1", "STC_ALL_VERTICES (-1)");
    // And it writes comments that C89 does not have.
    let in_c89 = |line: &str| match line.split_once("// ") {
        Some((code, comment)) if line.starts_with(['#', '}']) => format!("{code}/* {comment} */\n"),
        _ => format!("{line}\n"),
    };
    let fresh: String = fresh.lines().map(in_c89).collect();

    let path = root.join("include/steinercut.h");
    if env::var_os("UPDATE_HEADER").is_some() {
        fs::write(&path, &fresh).unwrap();
    }
    assert!(
        fs::read_to_string(&path).unwrap() == fresh,
        "include/steinercut.h is stale: run `UPDATE_HEADER=1 cargo test --test header`"
    );
}
