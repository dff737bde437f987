//! The `steinercut` command, as `docs/command.md` describes it.

mod amount;
mod args;
mod atlas;
mod bar;
mod bound;
mod cut;
mod failure;
mod files;
mod geojson;
mod grouping;
mod json;
mod load;
mod map;
mod monitor;
mod nearest;
mod parting;
mod picture;
mod problem;
mod report;
mod route;
mod sites;
mod tree;
mod usage;
mod words;

use std::process::ExitCode;

use args::Subcommand;
use failure::{Failure, say};

fn main() -> ExitCode {
    let outcome = match usage::parse() {
        Subcommand::Cut(args) => cut::run(&args),
        Subcommand::Tree(args) => tree::run(&args),
        Subcommand::Bound(args) => bound::run(&args),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure(message)) => {
            say(format_args!("error: {message}"));
            ExitCode::FAILURE
        }
    }
}
