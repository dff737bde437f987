//! The unit in which lengths are integers, and the way back to floats.

use crate::weight::{Given, denoised};

pub(super) const TOO_LONG: &str = "the tour is too long for its bounds to fit in a double";

/// The farthest terminal is from 2^REACH_BITS to twice as many units away from the first. That
/// leaves room for penalties to be exact as floats.
pub(super) const REACH_BITS: u32 = 48;

/// A power of two, so that scaling by it rounds nothing but the very smallest floats. It is kept
/// as two factors, because the unit for those is smaller than any float.
#[derive(Clone, Copy)]
pub(super) struct Unit([f64; 2]);

impl Unit {
    pub(super) fn for_reach(reach: f64) -> Self {
        let small = if reach < 1.0 {
            1.0 / (1u128 << 100) as f64
        } else {
            1.0
        };
        let power = f64::from_bits((reach / small).to_bits() & f64::INFINITY.to_bits());
        let power = if reach == 0.0 { 1.0 } else { power };
        Self([small, power / (1u64 << REACH_BITS) as f64])
    }

    /// A length in units.
    pub(super) fn count(self, length: f64) -> f64 {
        length / self.0[0] / self.0[1]
    }

    /// So many units as a float, rounded down.
    pub(super) fn at_most(self, units: i128) -> f64 {
        let units = float_at_most(units);
        let near = units * self.0[1] * self.0[0];
        if near.is_finite() && self.count(near) > units {
            near.next_down()
        } else {
            near
        }
    }

    /// So many units as a float, rounded up.
    pub(super) fn at_least(self, units: i128) -> f64 {
        0.0 - self.at_most(-units)
    }
}

/// The caller's length at a position, rounded down.
pub(super) fn length_at(given: Given, position: u32) -> f64 {
    match given {
        Given::Integers(lengths) => match lengths[position as usize] {
            exact @ ..0x20_0000_0000_0000 => exact as f64,
            large => float_at_most(large.into()),
        },
        Given::Reals(lengths) => denoised(lengths[position as usize]),
    }
}

fn float_at_most(value: i128) -> f64 {
    let near = value as f64;
    if near as i128 > value {
        near.next_down()
    } else {
        near
    }
}
