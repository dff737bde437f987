//! The settings of a tour bound.

use crate::support::{Result, refuse};

/// Below this, the rounding of lengths and weights would take up the gap that is asked for.
const LEAST_EPSILON: f64 = 1e-6;

/// How a tour is bounded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BoundMethod {
    /// The fast bound, for maps of any size. It gives `lower` and `penalties`.
    #[default]
    Ascent,
    /// Packs cuts by multiplicative weights, and brackets the LP within a factor 1 + epsilon. It
    /// gives `lower`, `upper` and `solution`.
    Packing,
}

/// The settings of [`Solver::tour_bound`](crate::Solver::tour_bound).
#[derive(Clone, Debug, PartialEq)]
pub struct BoundOptions {
    pub(crate) method: BoundMethod,
    pub(super) epsilon: f64,
}

impl BoundOptions {
    /// The defaults: ascent, and an epsilon of 0.05.
    pub fn new() -> Self {
        Self {
            method: BoundMethod::Ascent,
            epsilon: 0.05,
        }
    }

    /// Chooses the method.
    pub fn set_method(&mut self, method: BoundMethod) -> &mut Self {
        self.method = method;
        self
    }

    /// Makes packing end once `upper` is at most `1 + epsilon` times `lower`. Ascent ignores it.
    ///
    /// # Errors
    ///
    /// Epsilon must be finite and at least 1e-6.
    pub fn set_epsilon(&mut self, epsilon: f64) -> Result<&mut Self> {
        if !(epsilon.is_finite() && epsilon >= LEAST_EPSILON) {
            refuse!(
                InvalidArgument,
                "epsilon = {epsilon} must be finite and at least {LEAST_EPSILON:e}"
            );
        }
        self.epsilon = epsilon;
        Ok(self)
    }
}

impl Default for BoundOptions {
    fn default() -> Self {
        Self::new()
    }
}
