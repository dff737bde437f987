//! A Python that has the packages of `benches/requirements.txt`.

use std::env;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::{cache, or_exit, printed};

/// A command that runs `script`: with `$PYTHON` if that is set, and else in an environment under
/// `target/`, which is installed on first use.
pub fn script(script: &Path) -> Command {
    let python = env::var_os("PYTHON").map_or_else(|| or_exit(environment()), PathBuf::from);
    let mut command = Command::new(python);
    command.arg("-B").arg(script);
    command
}

fn environment() -> Result<PathBuf, String> {
    let folder = cache::path("python", &[include_str!("../requirements.txt")]);
    let (python, finished) = (folder.join("bin/python"), folder.join("finished"));
    if !finished.exists() {
        eprintln!("Installing benches/requirements.txt.");
        printed(Command::new("python3").args(["-m", "venv"]).arg(&folder))?;
        let list = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/requirements.txt");
        let install = ["-m", "pip", "install", "--no-compile", "-r"];
        printed(Command::new(&python).args(install).arg(list))?;
        File::create(finished).expect("the target folder is writable");
    }
    Ok(python)
}
