//! The bounds that a caller gets.

use crate::support::Stop;

/// Bounds on the tour LP, with what proves them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TourBound {
    /// No closed tour through the terminals is shorter, and the LP's value is no lower.
    pub lower: f64,
    /// The LP's value is at most this. It does **not** bound the tour, which may be longer. It is
    /// infinite if there is no `solution`.
    pub upper: f64,
    /// From packing: a feasible solution of the LP that costs `upper`, indexed like the lengths.
    /// In a CSR graph both entries of an edge hold its value. Empty if there is none.
    pub solution: Vec<f64>,
    /// From ascent: a penalty for each distinct terminal, in the caller's order. Empty if there
    /// are none.
    ///
    /// Let two terminals be as far apart as their shortest path plus both their penalties. Then
    /// `lower` is the length of a minimum spanning tree of the terminals, plus that of its longest
    /// edge once more, less twice the sum of the penalties.
    pub penalties: Vec<f64>,
    /// `None` if the method ran to its end. Otherwise the bounds are valid, but may be weak.
    pub stopped: Option<Stop>,
}
