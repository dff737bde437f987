//! Weights in a tree's parts, and the scale at which each part is solved.
//!
//! One scale cannot serve floats of very different sizes. So a part is solved only up to a *cap*,
//! at whose scale its lightest cuts are still precise, and what is left goes on from there.

use crate::graph::{Dart, UNCUTTABLE, capped_sum};
use crate::support::{IdSlice, Span};
use crate::weight::{Scale, ValidWeights};

/// The [key](crate::weight::Total::key) of each dart's weight.
#[derive(Clone, Copy)]
pub(super) struct Keys<'a> {
    pub(super) weights: ValidWeights<'a>,
    /// Empty for the caller's own graph.
    pub(super) listed: &'a IdSlice<Dart, u64>,
}

/// The cuts of a part that are to be found now.
#[derive(Clone, Copy)]
pub(super) struct Window {
    pub(super) scale: Scale,
    /// The key that they are below, if some may be left for later.
    pub(super) cap: Option<u64>,
    /// The length that they are below.
    pub(super) most: u64,
}

impl Keys<'_> {
    #[inline]
    pub(super) fn at(&self, dart: Dart) -> u64 {
        if self.listed.is_empty() {
            self.weights.key(dart)
        } else {
            self.listed[dart]
        }
    }

    /// Starts loading what [`at`](Self::at) will read.
    #[inline]
    pub(super) fn prefetch(&self, dart: Dart) {
        if self.listed.is_empty() {
            self.weights.lengths(Scale::ONE).prefetch(dart)
        } else {
            self.listed.prefetch(dart)
        }
    }

    #[inline]
    pub(super) fn add(&self, a: u64, b: u64) -> u64 {
        if self.weights.are_floats() {
            (f64::from_bits(a) + f64::from_bits(b)).to_bits()
        } else {
            capped_sum(a, b)
        }
    }

    /// For `a` no less than `b`, which is finite.
    pub(super) fn subtract(&self, a: u64, b: u64) -> u64 {
        if self.weights.are_floats() {
            (f64::from_bits(a) - f64::from_bits(b)).to_bits()
        } else {
            a - b
        }
    }

    #[inline]
    pub(super) fn sum(&self, darts: impl Iterator<Item = Dart>) -> u64 {
        darts.fold(0, |sum, dart| self.add(sum, self.at(dart)))
    }

    /// Only a weight of 0 has the length 0, so that cuts of that weight are exact at any scale.
    #[inline]
    pub(super) fn length(&self, key: u64, scale: Scale) -> u64 {
        if self.weights.are_floats() {
            scale.length(f64::from_bits(key)).max(u64::from(key > 0))
        } else {
            key
        }
    }

    /// The window for a part with no cut below the key `floor`, and none of interest above `top`.
    pub(super) fn window(&self, darts: Span<Dart>, floor: u64, top: u64) -> Window {
        /// Edges this many times lighter than the cap lose too much to rounding, unless they are few.
        const COARSE: f64 = (1 << 20) as f64;
        if !self.weights.are_floats() {
            return Window {
                scale: Scale::ONE,
                cap: None,
                most: top.min(UNCUTTABLE),
            };
        }
        let weights = darts
            .map(|dart| f64::from_bits(self.at(dart)))
            .filter(|&weight| weight > 0.0);
        let mut top = f64::from_bits(top);
        let is_infinite = top.is_infinite();
        if is_infinite {
            top = weights
                .clone()
                .filter(|weight| weight.is_finite())
                .sum::<f64>()
                .min(f64::MAX);
        }
        let floor = weights
            .clone()
            .fold(top, f64::min)
            .max(f64::from_bits(floor));
        let widest = |cap: f64| {
            let coarse = weights
                .clone()
                .filter(|&weight| weight * COARSE < cap)
                .count()
                / 2;
            floor * (2.0 * COARSE / coarse as f64).max(4.0)
        };
        let cap = (top > floor * COARSE && top > widest(top))
            .then(|| widest(floor * COARSE).min(floor * COARSE));
        let scale = Scale::for_bound(cap.unwrap_or(top));
        let most = scale.length(cap.unwrap_or(top)) + u64::from(is_infinite && cap.is_none());
        Window {
            scale,
            cap: cap.map(f64::to_bits),
            most,
        }
    }
}
