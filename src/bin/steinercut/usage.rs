//! The grammar of the command line, and its help.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{BoolishValueParser, PossibleValue, PossibleValuesParser};
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use steinercut::formats::{Decimal, Encoding, Format, ReadOptions, RoadKinds, Separator};
use steinercut::{Algorithm, BoundMethod};

use crate::amount::Amount;
use crate::args::{BoundArgs, Common, CutArgs, Subcommand, TreeArgs};

/// The values of an option, each with its name, then its aliases, and with its help.
type Choices<T> = &'static [(T, &'static [&'static str], &'static str)];

#[rustfmt::skip]
const ALGORITHMS: Choices<Algorithm> = &[
    (Algorithm::Auto, &["auto"], "The fastest method that the graph allows"),
    (Algorithm::Divide, &["divide"], "Divide and conquer without the shortcuts; planar graphs only"),
    (Algorithm::General, &["general"], "Flows"),
];
#[rustfmt::skip]
const METHODS: Choices<BoundMethod> = &[
    (BoundMethod::Ascent, &["ascent"], "The fast bound, for large maps"),
    (BoundMethod::Packing, &["packing"],
        "Brackets the tour LP from both sides; its upper end does not bound the tour"),
];
#[rustfmt::skip]
const FORMATS: Choices<Format> = &[
    (Format::Stp, &["stp", "pace", "steinlib"], "SteinLib STP, and PACE 2018"),
    (Format::Dimacs, &["dimacs"], "DIMACS shortest-path, maximum-flow, cut and edge files"),
    (Format::Metis, &["metis"], "METIS, with or without weights"),
    (Format::Concorde, &["concorde"], "A line \"n m\", then m lines \"u v w\""),
    (Format::Edges, &["edges", "csv", "edgelist", "edge-list"],
        "One edge a row, parted by spaces, tabs, commas or semicolons"),
    (Format::Osm, &["osm", "pbf", "osm.pbf"], "OpenStreetMap, as PBF or XML"),
    (Format::GraphMl, &["graphml"], "GraphML, from OSMnx or plain"),
    (Format::MatrixMarket, &["mtx", "matrix-market"], "Matrix Market"),
    (Format::Tntp, &["tntp"], "A transport network of the TNTP collection"),
    (Format::Sttsp, &["sttsp"], "Steiner TSP, with EDGE_DATA_SECTION and REQUIRED_NODES_SECTION"),
];
#[rustfmt::skip]
const ROADS: Choices<RoadKinds> = &[
    (RoadKinds::Drive, &["drive"], "Roads for cars (the default)"),
    (RoadKinds::Walk, &["walk"], "Those but for motorways, and paths, tracks and steps"),
    (RoadKinds::All, &["all"], "Every highway that is built"),
];
const DECIMALS: Choices<Decimal> = &[
    (Decimal::Point, &["point"], "1,234.5"),
    (Decimal::Comma, &["comma"], "1.234,5"),
];
#[rustfmt::skip]
const SEPARATORS: Choices<Separator> = &[
    (Separator::Comma, &["comma", ","], ","),
    (Separator::Semicolon, &["semicolon", ";"], ";"),
    (Separator::Tab, &["tab", "\t", "\\t"], "One tab"),
    (Separator::Pipe, &["pipe", "|"], "|"),
    (Separator::Space, &["space", " "], "Any run of spaces and tabs"),
];

/// Reads the command line, or ends the process with status 2.
pub fn parse() -> Subcommand {
    let mut grammar = grammar();
    let matches = grammar.get_matches_mut();
    let (name, given) = matches.subcommand().expect("a subcommand is required");
    let common = common(given, name == "bound");
    if let Some(conflict) = common.conflict() {
        let mut usage = grammar.find_subcommand(name).unwrap_or(&grammar).clone();
        usage.error(ErrorKind::ArgumentConflict, conflict).exit();
    }
    match name {
        "cut" => Subcommand::Cut(CutArgs {
            algorithm: chosen(given, "algorithm", ALGORITHMS).unwrap_or_default(),
            flow: given.get_flag("flow"),
            common,
        }),
        "tree" => Subcommand::Tree(TreeArgs {
            threshold: value(given, "threshold"),
            common,
        }),
        _ => Subcommand::Bound(BoundArgs {
            method: chosen(given, "method", METHODS).unwrap_or_default(),
            epsilon: value(given, "epsilon").expect("it has a default"),
            tour_length: value(given, "tour-length"),
            common,
        }),
    }
}

fn common(given: &ArgMatches, is_bound: bool) -> Common {
    Common {
        file: value(given, "FILE").expect("it is required"),
        terminals: value(given, "terminals"),
        terminals_file: value(given, "terminals-file"),
        places: value(given, "places"),
        tour: is_bound.then(|| value(given, "tour")).flatten(),
        max_move: value(given, "max-move"),
        all: given.get_flag("all"),
        threads: value(given, "threads").unwrap_or_default(),
        time_limit: value(given, "time-limit"),
        json: given.get_flag("json"),
        svg: value(given, "svg"),
        geojson: value(given, "geojson"),
        coordinates: value(given, "coordinates"),
        reading: ReadOptions {
            format: chosen(given, "format", FORMATS),
            encoding: value(given, "encoding"),
            decimal: chosen(given, "decimal", DECIMALS),
            separator: chosen(given, "separator", SEPARATORS),
            header: value(given, "header"),
            columns: value(given, "columns").unwrap_or_default(),
            directed: given.get_flag("directed"),
            undirected: given.get_flag("undirected"),
            comments: value(given, "comments"),
            weight: value(given, "weight"),
            lengths: is_bound,
            roads: chosen(given, "roads", ROADS),
        },
    }
}

fn value<T: Clone + Send + Sync + 'static>(given: &ArgMatches, name: &str) -> Option<T> {
    given.get_one(name).cloned()
}

fn chosen<T: Copy>(given: &ArgMatches, name: &str, choices: Choices<T>) -> Option<T> {
    let word = value::<String>(given, name)?.to_lowercase();
    let found = choices.iter().find(|(_, names, _)| names.contains(&&*word));
    found.map(|choice| choice.0)
}

fn grammar() -> Command {
    let subcommand = |name, about: &'static str, own: Vec<Arg>| {
        let command = Command::new(name)
            .about(about)
            .args(own)
            .args(common_args());
        command
            .next_help_heading("Reading FILE (by default, all is told from its content)")
            .args(reading_args())
    };
    Command::new("steinercut")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Exact minimum Steiner cuts, and lower bounds for tours through a graph's terminals")
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommand(subcommand(
            "cut",
            "Find the lightest set of edges whose removal parts some terminals from the others",
            cut_args(),
        ))
        .subcommand(subcommand(
            "tree",
            "Find the minimum cuts between all pairs of terminals, as a cut tree",
            tree_args(),
        ))
        .subcommand(subcommand(
            "bound",
            "Prove how short a closed tour through the terminals can be",
            bound_args(),
        ))
}

#[rustfmt::skip]
fn cut_args() -> Vec<Arg> {
    vec![
        choice("algorithm", "ALGORITHM", "How to search; every choice is exact", ALGORITHMS)
            .default_value("auto"),
        switch("flow", "Also find the maximum flow from the first of two terminals to the second"),
    ]
}

#[rustfmt::skip]
fn tree_args() -> Vec<Arg> {
    vec![
        number("threshold", "W",
            "Group the terminals that no cut of this weight or less parts \
             [default: the weakest cut's]")
            .value_parser(weight),
    ]
}

#[rustfmt::skip]
fn bound_args() -> Vec<Arg> {
    vec![
        choice("method", "METHOD", "How to bound", METHODS).default_value("ascent"),
        number("epsilon", "E", "Packing ends when its two bounds are within a factor 1 + E")
            .value_parser(epsilon).default_value("0.05"),
        number("tour-length", "L",
            "The length of a tour, to be told how far at most it is from optimal")
            .value_parser(length),
        path("tour", "F",
            "The stops of your own route in their order, to have it measured and compared")
            .conflicts_with("tour-length"),
    ]
}

#[rustfmt::skip]
fn common_args() -> Vec<Arg> {
    vec![
        Arg::new("FILE").help("The graph, gzipped or not; - is standard input")
            .required(true).value_parser(value_parser!(PathBuf)),
        option("terminals", "ID,ID,...",
            "The terminals, named as in FILE [default: those of FILE, else all vertices]")
            .allow_hyphen_values(true).group("which"),
        path("terminals-file", "F", "A file that lists the terminals").group("which"),
        path("places", "F",
            "The terminals as places: a table with lat, lon and perhaps name and radius, or GeoJSON")
            .group("which"),
        number("max-move", "M",
            "Refuse a place that is more metres from every vertex \
             [default: 2000, or a tenth of the map's diagonal if that is more]")
            .value_parser(length),
        switch("all", "Take every vertex as a terminal").group("which"),
        number("threads", "N", "The most threads to use; 0 means all cores")
            .value_parser(value_parser!(usize)).default_value("0"),
        number("time-limit", "S",
            "End the search after so many seconds, with the best result so far")
            .value_parser(seconds),
        switch("json", "Print the whole result as one JSON object"),
        path("svg", "OUT", "Draw the result in an SVG file"),
        path("geojson", "OUT", "Write the result as GeoJSON, for QGIS and the like"),
        path("coordinates", "FILE",
            "Where the vertices lie, if FILE does not tell: a DIMACS .co file, or rows \"id x y\""),
    ]
}

#[rustfmt::skip]
fn reading_args() -> Vec<Arg> {
    vec![
        choice("format", "FORMAT", "The format", FORMATS).ignore_case(true),
        option("weight", "NAME",
            "The column, key or attribute with the weights; for a map length, roads or lanes; \
             none gives each edge 1"),
        choice("roads", "KIND", "The ways of an OpenStreetMap file that count as roads", ROADS),
        option("encoding", "NAME",
            "The encoding of files without a byte-order mark, such as windows-1251 or shift_jis")
            .value_parser(encoding),
        choice("decimal", "MARK", "The decimal mark of tables", DECIMALS),
        choice("separator", "MARK", "What parts the fields of an edge list", SEPARATORS),
        yes_or_no("header", "Whether the first row of an edge list is a header"),
        option("columns", "U,V[,W]",
            "An edge list's columns of the two ends and the weight, by name or by position from 1")
            .value_parser(columns),
        switch("directed", "The rows are arcs: one and its reverse of the same weight are one edge"),
        switch("undirected", "Every row is an edge, even in a file that seems to list arcs")
            .conflicts_with("directed"),
        yes_or_no("comments", "Whether # just before a word starts a comment in an edge list"),
    ]
}

fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name)
        .long(name)
        .help(help)
        .action(ArgAction::SetTrue)
}

fn option(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(value).help(help)
}

fn path(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    option(name, value, help).value_parser(value_parser!(PathBuf))
}

/// A negative number reaches the parser, whose message is better than "unexpected argument".
fn number(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    option(name, value, help).allow_negative_numbers(true)
}

fn yes_or_no(name: &'static str, help: &'static str) -> Arg {
    option(name, "yes|no", help)
        .value_parser(BoolishValueParser::new())
        .hide_possible_values(true)
}

fn choice<T>(
    name: &'static str,
    value: &'static str,
    help: &'static str,
    choices: Choices<T>,
) -> Arg {
    let values = choices
        .iter()
        .map(|&(_, names, help)| possible(names, help));
    option(name, value, help).value_parser(PossibleValuesParser::new(values))
}

fn possible(names: &'static [&'static str], help: &'static str) -> PossibleValue {
    PossibleValue::new(names[0]).aliases(&names[1..]).help(help)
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

fn weight(text: &str) -> Result<Amount, &'static str> {
    match (text.parse(), length(text)) {
        (Ok(whole @ 0..), _) => Ok(Amount::Integer(whole)),
        (_, Ok(weight)) => Ok(Amount::Float(weight)),
        _ => Err("expected a finite weight, at least 0"),
    }
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("expected a name such as utf-8, utf-16le, windows-1252, gbk or shift_jis")
}

fn columns(list: &str) -> Result<Vec<String>, &'static str> {
    let names: Vec<_> = list.split(',').map(|name| name.trim().to_owned()).collect();
    match names.len() {
        2 | 3 => Ok(names),
        _ => Err("expected two columns, or three with the weight"),
    }
}
