//! The C ABI: a thin layer over the Rust API, and the home of `unsafe`.
//!
//! The doc comments of `pub` items become `include/steinercut.h`, so they speak to a C programmer.
//! What they ask of each pointer is the *contract* that the `SAFETY` comments here rely on.

#![allow(unsafe_code, non_camel_case_types)]

// This order is the order of the header.
mod status;

mod options;

mod graph;

mod cut;

mod solver;

mod cut_list;

mod flow;

mod cut_tree;

mod tour;

mod concorde;

mod arguments;
mod handle;
