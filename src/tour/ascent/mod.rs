//! Held and Karp's ascent on the terminals' distances, whose best bound is the tour LP's value.
//!
//! A round takes many cheap steps on a sketch that holds only the terminals. It then spans the
//! terminals in the whole network, which proves a bound and improves the sketch.

mod climb;
mod cone;
mod sketch;
mod steps;
mod tree;

pub(super) use climb::run;
