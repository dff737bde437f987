//! What the command line asks for.

use std::path::{Path, PathBuf};
use std::time::Duration;

use steinercut::formats::{Format, ReadOptions};
use steinercut::{Algorithm, BoundMethod};

pub enum Subcommand {
    Cut(CutArgs),
    Bound(BoundArgs),
}

pub struct CutArgs {
    pub algorithm: Algorithm,
    pub common: Common,
}

pub struct BoundArgs {
    pub method: BoundMethod,
    pub epsilon: f64,
    pub tour_length: Option<f64>,
    pub common: Common,
}

pub struct Common {
    pub file: PathBuf,
    pub terminals: Option<String>,
    pub terminals_file: Option<PathBuf>,
    pub all: bool,
    pub threads: usize,
    pub time_limit: Option<Duration>,
    pub json: bool,
    pub svg: Option<PathBuf>,
    pub coordinates: Option<PathBuf>,
    pub reading: ReadOptions,
}

impl Common {
    /// What is wrong with these options together.
    pub fn conflict(&self) -> Option<&'static str> {
        let inputs = [&self.terminals_file, &self.coordinates];
        let inputs = || inputs.into_iter().flatten().chain([&self.file]);
        let options = &self.reading;
        let svg = self.svg.as_deref();
        let existing_svg = svg.and_then(|path| path.canonicalize().ok());
        if inputs().filter(|path| is_standard_stream(path)).count() > 1 {
            Some("only one file can be read from standard input")
        } else if svg.is_some_and(is_standard_stream) {
            Some("--svg needs a file, since the result goes to standard output")
        } else if existing_svg.is_some() && inputs().any(|p| p.canonicalize().ok() == existing_svg)
        {
            Some("--svg would overwrite an input file")
        } else if options.describe_edge_list() && options.format.is_some_and(|f| f != Format::Edges)
        {
            Some("--separator, --header, --columns and --directed are for --format edges")
        } else {
            None
        }
    }
}

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}
