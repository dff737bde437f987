//! Pictures of results, as SVG.

mod bound;
mod cut;
mod page;
mod panel;

pub use bound::{BoundView, draw as of_bound};
pub use cut::draw as of_cut;
