//! Minimum cuts: the solver, and the methods behind it.

mod best;
mod engine;
mod planar;
mod result;
mod solver;
mod terminals;

pub use result::{Cut, Method};
pub use solver::{Solver, min_cut};
pub use terminals::Terminals;

pub(crate) use {
    engine::{Engine, Input},
    terminals::stray_terminal,
};
