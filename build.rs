//! Sets `cfg(shared)` where the folder `../shared` is present. The tests that need it carry
//! `#[cfg_attr(not(shared), ignore = "needs ../shared")]`. The library does not depend on it.

use std::path::Path;
use std::{env, io};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if option_env!("CARGO_PRIMARY_PACKAGE").is_none() {
        // A dependency's tests are never built.
        return;
    }
    let root = env::var_os("CARGO_MANIFEST_DIR").expect("Cargo sets it");
    let table = Path::new(&root).join("../shared/data/expected.tsv");
    if table.is_file() {
        println!("cargo::rustc-cfg=shared");
        println!("cargo::rerun-if-changed={}", table.display());
    } else {
        // If this fails, `touch build.rs` makes Cargo look again.
        let _ = watch_missing(&table);
    }
}

/// Makes Cargo run this script again once `file` exists. A missing path cannot be watched itself,
/// as it counts as changed on every run. But a broken link in a watched folder is passed over.
#[cfg(unix)]
fn watch_missing(file: &Path) -> io::Result<()> {
    use std::fs::{self, File};

    let folder = Path::new(&env::var_os("OUT_DIR").expect("Cargo sets it")).join("watched");
    let link = folder.join("link");
    fs::create_dir_all(&folder)?;
    let _ = fs::remove_file(&link);
    std::os::unix::fs::symlink(file, link)?;
    // The folder must look older than this run.
    File::open(&folder)?.set_modified(std::time::UNIX_EPOCH)?;
    println!("cargo::rerun-if-changed={}", folder.display());
    Ok(())
}

#[cfg(not(unix))]
fn watch_missing(_: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
