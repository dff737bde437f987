//! Pictures of results, as SVG.

mod cut;
mod map;
mod page;
mod panel;

pub use cut::draw as of_cut;
pub use map::Map;
