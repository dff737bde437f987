//! Pictures of results, as SVG.

mod bound;
mod cut;
mod flow;
mod groups;
mod page;
mod panel;

pub use bound::{BoundView, draw as of_bound};
pub use cut::draw as of_cut;
pub use groups::draw as of_groups;
