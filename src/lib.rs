//! Exact minimum Steiner cuts: the lightest cut of an undirected graph that has terminals on both
//! sides. Two terminals give the s-t cut, and all vertices the global minimum cut.
//!
//! A planar graph with n vertices and k terminals takes O(n log n log k) time, and usually a few
//! linear passes. Any other graph is solved exactly too, by contraction and flows.
//!
//! Build a [`Graph`] once, make a [`Solver`] for each thread, and call it with any weights:
//!
//! ```
//! use steinercut::{Graph, Options, Solver};
//!
//! let square = Graph::from_edges(4, &[[0, 1], [1, 2], [2, 3], [3, 0]])?;
//! let mut solver = Solver::new(&square, &Options::new());
//! let cut = solver.min_cut(&[9, 2, 9, 3], &[0, 2])?;
//! assert_eq!((cut.weight, cut.side), (5, vec![2, 3]));
//! # Ok::<(), steinercut::Error>(())
//! ```
//!
//! | To | Call |
//! | --- | --- |
//! | Find a minimum cut | [`Solver::min_cut`], or [`min_cut`] to solve once |
//! | Find many violated cuts | [`Solver::cuts_below`] |
//! | Cut between sets of vertices, or prove a cut by its flow | [`Solver::group_cut`], [`Solver::max_flow`] |
//! | Find the cuts between all pairs, or odd cuts | [`Solver::cut_tree`], [`Solver::odd_cuts_below`] |
//! | Bound a tour through the terminals | [`Solver::tour_bound`] |
//! | Use threads, a time limit or a callback | [`Options`] |
//!
//! No call panics on bad input, and running out of memory is an [`Error`] too. The default feature
//! `cli` builds the command; a library needs none of it.

mod cut;
mod dual;
mod ffi;
mod flow;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod formats;
mod graph;
mod search;
mod solver;
mod support;
mod tour;
mod weight;

/// Runs the Rust examples of the README and the manual.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/flows.md")]
#[doc = include_str!("../docs/cut-trees.md")]
struct Readme;

#[cfg(test)]
extern crate self as steinercut;

pub use cut::{Cut, CutList, Flow, Method, Terminals};
pub use graph::Rotation;
pub use solver::{CutTree, Graph, Solver, min_cut};
pub use support::error::{Error, ErrorKind, Result};
pub use support::options::{Algorithm, Options, Progress, Stop};
pub use tour::{BoundMethod, BoundOptions, TourBound};
pub use weight::Weight;
