//! Compiles C and C++ programs, links them against the libraries of this build, and runs them.
//!
//! `CC`, `CXX`, `CFLAGS` and `CXXFLAGS` have their usual meaning. `CTEST_RUNNER` is a command to
//! run each program under, such as `valgrind`.
// Each test target uses its own part of this.
#![allow(dead_code)]

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{self, Command};
use std::sync::LazyLock;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::{env, str};

pub const C: &str = "c99";
pub const CPP: &str = "c++17";

const WARNINGS: [&str; 6] = [
    "-Wall",
    "-Wextra",
    "-Wpedantic",
    "-Wconversion",
    "-Wshadow",
    "-Werror",
];

/// The target triple, which Cargo tells only to build scripts.
static HOST: LazyLock<String> = LazyLock::new(|| {
    let version = output(Command::new(env!("CARGO")).arg("-vV"));
    let host = version.lines().find_map(|line| line.strip_prefix("host: "));
    host.unwrap().to_owned()
});

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The folder of the libraries. Cargo builds them beside the test, with the crate that it links.
pub fn libraries() -> PathBuf {
    env::current_exe().unwrap().parent().unwrap().to_owned()
}

/// A strict compiler for a standard such as `c99` or `c++17`, to be run in the repository's root.
pub fn compiler(standard: &str) -> Command {
    let mut build = cc::Build::new();
    build.cargo_metadata(false).target(&HOST).host(&HOST);
    build.cpp(standard.contains("++")).std(standard);
    let mut command = build.opt_level(0).debug(false).get_compiler().to_command();
    command.current_dir(root()).arg("-Iinclude").args(WARNINGS);
    command
}

/// The standard output of a command that must succeed and write nothing to standard error.
#[track_caller]
pub fn output(command: &mut Command) -> String {
    let result = command
        .output()
        .unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let [out, err] = [&result.stdout, &result.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(
        result.status.success() && err.is_empty(),
        "{command:?}: {}\n{out}{err}",
        result.status
    );
    out.into_owned()
}

/// One program, linked once against the shared library and once against the static one.
pub struct Program {
    folder: PathBuf,
}

impl Program {
    /// `sources` are relative to the repository's root, and `extra` goes to the linker.
    pub fn build(name: &str, standard: &str, sources: &[impl AsRef<Path>], extra: &[&str]) -> Self {
        static BUILT: AtomicUsize = AtomicUsize::new(0);
        let name = format!("{name}-{}-{}", process::id(), BUILT.fetch_add(1, Relaxed));
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::create_dir_all(&folder).unwrap();
        let compile = |(number, source): (usize, &Path)| {
            let object = folder.join(format!("{number}.o"));
            output(
                compiler(standard)
                    .arg("-c")
                    .arg(source)
                    .arg("-o")
                    .arg(&object),
            );
            object
        };
        let objects: Vec<PathBuf> = sources
            .iter()
            .map(AsRef::as_ref)
            .enumerate()
            .map(compile)
            .collect();
        for (linkage, extension) in [("shared", env::consts::DLL_EXTENSION), ("static", "a")] {
            // A full path, so that neither the linker nor the loader can pick an older library.
            let library = libraries().join("libsteinercut").with_extension(extension);
            let mut link = compiler(standard);
            link.args(&objects)
                .arg(library)
                .args(extra)
                .args(["-lpthread", "-ldl", "-lm"]);
            output(link.arg("-o").arg(folder.join(linkage)));
        }
        Self { folder }
    }

    /// Runs both links on `input`, and returns what they print, which must be the same.
    #[track_caller]
    pub fn run(&self, arguments: &[&str], input: &str) -> String {
        let input_file = self.folder.join("input");
        fs::write(&input_file, input).unwrap();
        let runner = env::var("CTEST_RUNNER").unwrap_or_default();
        let [shared, fixed] = ["shared", "static"].map(|linkage| {
            let mut command = Command::new("env");
            command
                .args(runner.split_whitespace())
                .arg(self.folder.join(linkage))
                .args(arguments);
            output(
                command
                    .current_dir(root())
                    .stdin(File::open(&input_file).unwrap()),
            )
        });
        assert_eq!(shared, fixed, "the shared and the static library disagree");
        shared
    }
}

impl Drop for Program {
    /// A static link is large, so it is kept only to debug a failure.
    fn drop(&mut self) {
        if !std::thread::panicking() {
            fs::remove_dir_all(&self.folder).unwrap();
        }
    }
}
