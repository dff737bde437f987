//! What the command line asks for.

use std::path::{Path, PathBuf};
use std::time::Duration;

use steinercut::formats::{Format, ReadOptions};
use steinercut::{Algorithm, BoundMethod};

use crate::amount::Amount;

pub enum Subcommand {
    Cut(CutArgs),
    Tree(TreeArgs),
    Bound(BoundArgs),
}

pub struct CutArgs {
    pub algorithm: Algorithm,
    pub flow: bool,
    pub common: Common,
}

pub struct TreeArgs {
    pub threshold: Option<Amount>,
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
    pub places: Option<PathBuf>,
    /// Only `bound` has one.
    pub tour: Option<PathBuf>,
    pub max_move: Option<f64>,
    pub all: bool,
    pub threads: usize,
    pub time_limit: Option<Duration>,
    pub json: bool,
    pub svg: Option<PathBuf>,
    pub geojson: Option<PathBuf>,
    pub coordinates: Option<PathBuf>,
    pub reading: ReadOptions,
}

impl Common {
    /// What is wrong with these options together.
    pub fn conflict(&self) -> Option<String> {
        self.conflict_of_files()
            .or_else(|| self.conflict_of_reading().map(str::to_owned))
    }

    fn conflict_of_files(&self) -> Option<String> {
        let others = [
            &self.terminals_file,
            &self.places,
            &self.tour,
            &self.coordinates,
        ];
        let inputs: Vec<_> = others.into_iter().flatten().chain([&self.file]).collect();
        if inputs
            .iter()
            .filter(|path| is_standard_stream(path))
            .count()
            > 1
        {
            return Some("only one file can be read from standard input".to_owned());
        }
        for (flag, output) in [("--svg", &self.svg), ("--geojson", &self.geojson)] {
            let Some(output) = output else { continue };
            if is_standard_stream(output) {
                return Some(format!(
                    "{flag} needs a file, since the result goes to standard output"
                ));
            }
            if output.exists() && inputs.iter().any(|input| is_same_file(input, output)) {
                return Some(format!("{flag} would overwrite an input file"));
            }
        }
        let outputs = self.svg.as_ref().zip(self.geojson.as_ref());
        outputs
            .filter(|(svg, geojson)| is_same_file(svg, geojson))
            .map(|_| "--svg and --geojson name the same file".to_owned())
    }

    fn conflict_of_reading(&self) -> Option<&'static str> {
        let options = &self.reading;
        let is_oriented = options.directed || options.undirected;
        if options.describe_edge_list() && options.format.is_some_and(|f| f != Format::Edges) {
            Some("--separator, --header, --columns and --comments are for --format edges")
        } else if is_oriented && options.format.is_some_and(|format| !format.may_list_arcs()) {
            Some(
                "--directed and --undirected are for formats that may list arcs, such as --format edges",
            )
        } else if options.weight.is_some() && options.columns.len() == 3 {
            Some("--weight and the third of --columns both name the weight")
        } else {
            None
        }
    }
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    let whole = |path: &Path| {
        path.canonicalize()
            .or_else(|_| std::path::absolute(path))
            .ok()
    };
    whole(a).is_some() && whole(a) == whole(b)
}

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}
