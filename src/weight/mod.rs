//! The caller's weights: checking them, summing them, and reading them as `u64` lengths.

mod check;
mod given;
mod lengths;
mod scale;

pub use given::Weight;

pub(crate) use check::{Checker, ValidWeights};
pub(crate) use given::{Given, Total, denoised};
pub(crate) use lengths::{DARTS_AHEAD, Lengths};
pub(crate) use scale::Scale;
