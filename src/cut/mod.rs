//! Minimum cuts: the solver, and the methods behind it.

mod below;
mod best;
mod engine;
mod general;
mod planar;
mod result;
mod solver;
mod spread;
mod terminals;
#[cfg(test)]
mod tests;

pub use result::{Cut, CutList, Method};
pub use solver::{Solver, min_cut};
pub use terminals::Terminals;

pub(crate) use {
    engine::{Engine, Input},
    terminals::stray_terminal,
};
