//! The one scaling of floats to integers.

/// A power of two, so that scaling rounds nothing but the very smallest floats. It is kept as two
/// factors, because the scale of those is larger than any float.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scale([f64; 2]);

impl Default for Scale {
    fn default() -> Self {
        Self::ONE
    }
}

impl Scale {
    pub(crate) const ONE: Self = Self([1.0; 2]);

    /// The scale that gives a positive, finite `size` from 2^bits to twice as many units.
    pub(crate) fn new(size: f64, bits: u32) -> Self {
        let magnitude = match (size.to_bits() >> 52) as i32 {
            0 => size.to_bits().max(1).ilog2() as i32 - 1074,
            biased => biased - 1023,
        };
        let power = |exponent: i32| f64::from_bits(((exponent + 1023) as u64) << 52);
        let exponent = bits as i32 - magnitude;
        Self([power(exponent / 2), power(exponent - exponent / 2)])
    }

    /// The scale for cuts up to `bound`. It leaves room for potentials many times as large, and
    /// its unit is never below the least float, so that every length stands for a weight.
    pub(crate) fn for_bound(bound: f64) -> Self {
        const BITS: u32 = 58;
        Self::new(bound.max(f64::from_bits(1) * (1u64 << BITS) as f64), BITS)
    }

    /// A weight in units.
    #[inline]
    pub(crate) fn units(self, weight: f64) -> f64 {
        weight * self.0[0] * self.0[1]
    }

    /// The length of a weight, rounded down, with 0 for negative noise.
    #[inline]
    pub(crate) fn length(self, weight: f64) -> u64 {
        (self.units(weight) as i64).max(0) as u64
    }

    /// The weight that so many units stand for.
    #[inline]
    pub(crate) fn weight(self, units: f64) -> f64 {
        units / self.0[0] / self.0[1]
    }

    /// The same, rounded down.
    pub(crate) fn at_most(self, units: i128) -> f64 {
        let near = units as f64;
        let units = if near as i128 > units {
            near.next_down()
        } else {
            near
        };
        let near = self.weight(units);
        if near.is_finite() && self.units(near) > units {
            near.next_down()
        } else {
            near
        }
    }

    /// The same, rounded up.
    pub(crate) fn at_least(self, units: i128) -> f64 {
        0.0 - self.at_most(-units)
    }
}
