//! The public solver, and which method runs when.

mod cut_tree;
mod degrees;
mod embedded;
mod graph;
mod handle;
mod links;
mod lists;
mod max_flow;
mod methods;
mod minimum;
mod nearly_planar;
mod odd_cuts;
pub(crate) mod once;
mod one_call;
mod pair_cut;
mod small;
mod support;
#[cfg(test)]
mod tests;
mod trees;

pub use cut_tree::CutTree;
pub use graph::Graph;
pub use handle::Solver;
pub use one_call::min_cut;
