//! Lower bounds for a closed tour through the terminals.
//!
//! The *tour LP* minimises length · x over x >= 0, with at least 2 on every cut that separates
//! terminals. Both methods prove a bound on it in integers, on a reduced graph whose lengths were
//! rounded down, so no rounding can lift the bound above the LP.

mod ascent;
mod bound;
mod distances;
mod edges;
mod packing;
mod reduced;
mod result;
mod settings;
mod shrink;

pub use result::TourBound;
pub use settings::{BoundMethod, BoundOptions};

pub(crate) use bound::bound;
pub(crate) use packing::ExactCuts;
