//! The two types of weight, and their forms with the type erased.

use std::fmt::{Debug, Display};

/// A type of edge weight: `i64` or `f64`.
///
/// Integer results are exact whenever they fit in `i64`, however large the other weights are.
/// Float results are within 1e-9 of the optimum, relatively, and `+inf` marks an uncuttable edge.
pub trait Weight: Copy + PartialOrd + Debug + Display + Send + Sync + Sealed {}

impl Weight for i64 {}
impl Weight for f64 {}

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

    /// A number with the order of the weights of either type. Those below 0 count as 0.
    pub fn key(self) -> u64 {
        match self {
            Self::Integer(total) => total.max(0) as u64,
            Self::Real(total) => denoised(total).to_bits(),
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

/// An accepted float weight with its negative noise, and the sign of its zero, removed.
#[inline]
pub(crate) fn denoised(weight: f64) -> f64 {
    if weight > 0.0 { weight } else { 0.0 }
}
