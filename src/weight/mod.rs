//! The caller's weights: checking them, summing them, and reading them as `u64` lengths.

mod check;
mod lengths;

use std::fmt::{Debug, Display};

use crate::graph::{Adjacency, Slots};

pub(crate) use check::Checker;
pub(crate) use lengths::{DARTS_AHEAD, Lengths, Scale, UNCUTTABLE};
pub(crate) use sealed::{Given, Total};

/// A type of edge weight: `i64` or `f64`.
///
/// Integer results are exact whenever they fit in `i64`, however large the other weights are.
/// Float results are within 1e-9 of the optimum, relatively, and `+inf` marks an uncuttable edge.
pub trait Weight: Copy + PartialOrd + Debug + Display + Send + Sync + sealed::Sealed {}

impl Weight for i64 {}
impl Weight for f64 {}

mod sealed {
    /// Weights with their type erased, so that the solvers are compiled once.
    #[derive(Clone, Copy)]
    pub enum Given<'a> {
        Integers(&'a [i64]),
        Reals(&'a [f64]),
    }

    /// A sum of weights that is known to fit their type.
    #[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
    pub enum Total {
        Integer(i64),
        Real(f64),
    }

    impl Total {
        pub fn to_f64(self) -> f64 {
            match self {
                Self::Integer(total) => total as f64,
                Self::Real(total) => total,
            }
        }
    }

    pub trait Sealed: Sized {
        fn erase(weights: &[Self]) -> Given<'_>;
        fn from_total(total: Total) -> Self;
        fn to_total(self) -> Total;
    }

    impl Sealed for i64 {
        fn erase(weights: &[Self]) -> Given<'_> {
            Given::Integers(weights)
        }

        fn from_total(total: Total) -> Self {
            match total {
                Total::Integer(total) => total,
                Total::Real(total) => total as Self,
            }
        }

        fn to_total(self) -> Total {
            Total::Integer(self)
        }
    }

    impl Sealed for f64 {
        fn erase(weights: &[Self]) -> Given<'_> {
            Given::Reals(weights)
        }

        fn from_total(total: Total) -> Self {
            total.to_f64()
        }

        fn to_total(self) -> Total {
            Total::Real(self)
        }
    }
}

/// Weights that a [`Checker`] has accepted.
#[derive(Clone, Copy)]
pub(crate) struct Weights<'a> {
    pub(crate) given: Given<'a>,
    slots: &'a Slots,
    /// By bundle: the sum of its weights, as a length or as the bits of an `f64`.
    sums: &'a [u64],
}

impl<'a> Weights<'a> {
    /// The weights as lengths. Integers are their own lengths, whatever the scale.
    pub(crate) fn lengths(self, scale: Scale) -> Lengths<'a> {
        Lengths::new(self.given, &self.slots.of_dart, self.sums, scale)
    }

    /// The weight of a dart as a float, without negative noise.
    #[inline]
    pub(crate) fn real(self, dart: usize) -> f64 {
        let slot = self.slots.slot(dart);
        match (self.given, slot.checked_sub(self.slots.count)) {
            (Given::Integers(weights), None) => weights[slot] as f64,
            (Given::Integers(_), Some(bundle)) => self.sums[bundle] as f64,
            (Given::Reals(weights), None) => denoised(weights[slot]),
            (Given::Reals(_), Some(bundle)) => f64::from_bits(self.sums[bundle]),
        }
    }

    /// The weight of all the edges at a vertex, as a float.
    #[inline]
    pub(crate) fn real_degree(self, adjacency: &Adjacency, vertex: u32) -> f64 {
        let darts = adjacency.darts(vertex);
        match self.given {
            Given::Reals(weights) if self.slots.of_dart.is_empty() => {
                weights[darts].iter().map(|&weight| denoised(weight)).sum()
            }
            _ => darts.map(|dart| self.real(dart)).sum(),
        }
    }

    /// The sum of the weights at these positions of the caller's array, if it fits their type.
    pub(crate) fn total(self, positions: &[u32]) -> Option<Total> {
        let positions = positions.iter().map(|&position| position as usize);
        match self.given {
            Given::Integers(weights) => {
                let total: i128 = positions.map(|at| i128::from(weights[at])).sum();
                total.try_into().ok().map(Total::Integer)
            }
            Given::Reals(weights) => {
                let mut terms = positions.map(|at| denoised(weights[at]));
                let total = terms.clone().fold(0.0, |sum, term| sum + term);
                (total.is_finite() || terms.any(f64::is_infinite)).then_some(Total::Real(total))
            }
        }
    }
}

/// An accepted float weight with its negative noise, and the sign of its zero, removed.
#[inline]
pub(crate) fn denoised(weight: f64) -> f64 {
    if weight > 0.0 { weight } else { 0.0 }
}
