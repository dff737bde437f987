//! The command, run as a user runs it.
#![cfg(feature = "cli")]

mod bound;
mod cut;
mod docs;
mod flow;
mod maps;
mod pictures;
mod run;
mod shared;
mod tree;
