//! The public solver, and which method runs when.

mod embedded;
mod handle;
mod lists;
mod methods;
mod minimum;
pub(crate) mod once;
mod support;
#[cfg(test)]
mod tests;

pub use handle::{Solver, min_cut};
