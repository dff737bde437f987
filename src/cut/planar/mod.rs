//! The minimum Steiner cut of a plane graph.
//!
//! The tuned path tries three stages on the whole graph, the first two on a budget: the sweep,
//! which suits cuts that are short in the dual; s-t cuts between pairs of neighboring terminals,
//! which suit long ones; and divide and conquer, which bounds the worst case.

mod banks;
mod clusters;
mod corridor;
mod cotree;
mod divide;
mod girth;
mod order;
mod pairing;
mod pairs;
mod problem;
mod reif;
mod series;
mod split;
mod st;
mod stages;
mod sweep;
mod team;
mod tools;
mod tuning;

pub(crate) use clusters::Clusters;
pub(crate) use order::{Ending, Planar};
pub(crate) use series::InSeries;
pub(crate) use tuning::Tuning;
