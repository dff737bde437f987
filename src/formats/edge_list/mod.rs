//! Edge lists: one edge a row, with any separator, with or without a header and weights.

mod columns;
mod dialect;
mod dictionaries;
mod doubts;
mod hashes;
mod header;
mod roads;
mod rows;
mod weights;

pub(super) use header::end_columns;
pub(super) use rows::read;
