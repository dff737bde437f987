//! The command line.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::builder::BoolishValueParser;
use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use steinercut::formats::{Decimal, Encoding, Format, ReadOptions, Separator};

/// Exact minimum Steiner cuts, and lower bounds for tours through a graph's terminals.
#[derive(Parser)]
#[command(name = "steinercut", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Find the lightest set of edges whose removal parts some terminals from the others
    Cut(CutArgs),
    /// Prove how short a closed tour through the terminals can be
    Bound(BoundArgs),
}

#[derive(Args)]
pub struct CutArgs {
    /// How to search; every choice is exact
    #[arg(long, value_enum, default_value_t)]
    pub algorithm: Algorithm,

    #[command(flatten)]
    pub common: Common,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Algorithm {
    /// The fastest method that the graph allows
    #[default]
    Auto,
    /// Divide and conquer without the shortcuts; planar graphs only
    Divide,
    /// Flows
    General,
}

#[derive(Args)]
pub struct BoundArgs {
    /// How to bound
    #[arg(long, value_enum, default_value_t)]
    pub method: Method,

    /// Packing ends when its two bounds are within a factor 1 + E
    #[arg(long, value_name = "E", default_value_t = 0.05, value_parser = epsilon)]
    #[arg(allow_negative_numbers = true)]
    pub epsilon: f64,

    /// The length of a tour, to be told how far at most it is from optimal
    #[arg(long, value_name = "L", value_parser = length, allow_negative_numbers = true)]
    pub tour_length: Option<f64>,

    #[command(flatten)]
    pub common: Common,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Method {
    /// The fast bound, for large maps
    #[default]
    Ascent,
    /// Brackets the tour LP from both sides; its upper end does not bound the tour
    Packing,
}

#[derive(Args)]
pub struct Common {
    /// The graph, gzipped or not; - is standard input
    pub file: PathBuf,

    /// The terminals, named as in FILE [default: those of FILE, else all vertices]
    #[arg(
        long,
        value_name = "ID,ID,...",
        group = "which",
        allow_hyphen_values = true
    )]
    pub terminals: Option<String>,

    /// A file that lists the terminals
    #[arg(long, value_name = "F", group = "which")]
    pub terminals_file: Option<PathBuf>,

    /// Take every vertex as a terminal
    #[arg(long, group = "which")]
    pub all: bool,

    /// The most threads to use; 0 means all cores
    #[arg(
        long,
        value_name = "N",
        default_value_t = 0,
        allow_negative_numbers = true
    )]
    pub threads: usize,

    /// End the search after so many seconds, with the best result so far
    #[arg(long, value_name = "S", value_parser = seconds, allow_negative_numbers = true)]
    pub time_limit: Option<Duration>,

    /// Print the whole result as one JSON object
    #[arg(long)]
    pub json: bool,

    /// Draw the result in an SVG file
    #[arg(long, value_name = "OUT")]
    pub svg: Option<PathBuf>,

    /// Where --svg puts the vertices: a DIMACS .co file, or rows "id x y"
    #[arg(long, value_name = "FILE")]
    pub coordinates: Option<PathBuf>,

    #[command(flatten)]
    reading: Reading,
}

#[derive(Args)]
#[command(next_help_heading = "Reading FILE (by default, all is told from its content)")]
struct Reading {
    /// The format
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Format>,

    /// The encoding of files without a byte-order mark, such as windows-1251 or shift_jis
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<&'static Encoding>,

    /// The decimal mark of an edge list and of a table of coordinates
    #[arg(long, value_enum, value_name = "MARK")]
    decimal: Option<Decimal>,

    /// What parts the fields of an edge list
    #[arg(long, value_enum, value_name = "MARK")]
    separator: Option<Separator>,

    /// Whether the first row of an edge list is a header
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new())]
    #[arg(hide_possible_values = true)]
    header: Option<bool>,

    /// An edge list's columns of the two ends and the weight, by name or by position from 1
    #[arg(long, value_name = "U,V[,W]", value_parser = columns)]
    columns: Option<Columns>,

    /// The rows of an edge list are arcs: one and its reverse of the same weight are one edge
    #[arg(long)]
    directed: bool,
}

#[derive(Clone)]
struct Columns(Vec<String>);

impl Common {
    pub fn read_options(&self) -> ReadOptions {
        let reading = &self.reading;
        ReadOptions {
            format: reading.format,
            encoding: reading.encoding,
            decimal: reading.decimal,
            separator: reading.separator,
            header: reading.header,
            columns: reading.columns.clone().map_or_else(Vec::new, |list| list.0),
            directed: reading.directed,
        }
    }

    /// What is wrong with these options together.
    fn conflict(&self) -> Option<&'static str> {
        let inputs = [&self.terminals_file, &self.coordinates];
        let inputs = || inputs.into_iter().flatten().chain([&self.file]);
        let options = self.read_options();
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

/// Reads the command line, or ends the process with status 2.
pub fn parse() -> Command {
    let command = Cli::parse().command;
    let (name, conflict) = match &command {
        Command::Cut(args) => ("cut", args.common.conflict()),
        Command::Bound(args) => ("bound", args.common.conflict()),
    };
    if let Some(conflict) = conflict {
        let mut cli = Cli::command();
        cli.build();
        let mut usage = cli.find_subcommand(name).unwrap_or(&cli).clone();
        usage.error(ErrorKind::ArgumentConflict, conflict).exit();
    }
    command
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("expected a number of seconds, at least 0"),
    }
}

/// The library knows the range.
fn epsilon(text: &str) -> Result<f64, String> {
    let epsilon = text.parse().map_err(|_| "expected a number")?;
    let mut settings = steinercut::BoundOptions::new();
    settings
        .set_epsilon(epsilon)
        .map_err(|error| error.to_string())?;
    Ok(epsilon)
}

fn length(text: &str) -> Result<f64, &'static str> {
    match text.parse::<f64>() {
        Ok(length) if length >= 0.0 && length.is_finite() => Ok(length),
        _ => Err("expected a finite length, at least 0"),
    }
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("expected a name such as utf-8, utf-16le, windows-1252, gbk or shift_jis")
}

fn columns(list: &str) -> Result<Columns, &'static str> {
    let names: Vec<_> = list.split(',').map(|name| name.trim().to_owned()).collect();
    match names.len() {
        2 | 3 => Ok(Columns(names)),
        _ => Err("expected two columns, or three with the weight"),
    }
}
