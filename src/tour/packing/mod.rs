//! Packs cuts into the lengths by multiplicative weights.
//!
//! The cuts, scaled to fit, prove a lower bound. The weights, scaled by their exact minimum
//! Steiner cut, are a feasible solution of the LP and prove an upper bound on it.
//!
//! Searching is what takes time, so the cuts are kept. Each round first moves amounts among them,
//! and then runs a *phase* that packs every cut that is still light. This is the exponential
//! method of multipliers, with Bregman's projections for its inner problem.

mod flows;
mod loops;
mod phase;
mod pool;
mod rounds;

pub(crate) use rounds::ExactCuts;
pub(super) use rounds::run;
