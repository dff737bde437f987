//! Weights and bounds as people and programs read them.

use std::cmp::Ordering;
use std::fmt::{self, Display};

use serde_json::{Value, json};

/// A weight of either type.
#[derive(Clone, Copy)]
pub enum Amount {
    Integer(i64),
    Float(f64),
}

impl From<i64> for Amount {
    fn from(value: i64) -> Self {
        Self::Integer(value)
    }
}

impl From<f64> for Amount {
    fn from(value: f64) -> Self {
        Self::Float(value)
    }
}

impl Amount {
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Integer(value) => value as f64,
            Self::Float(value) => value,
        }
    }

    /// Exact between integers.
    pub fn compare(self, other: Self) -> Ordering {
        match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => a.cmp(&b),
            // Adding 0 makes -0 equal to it.
            _ => (self.to_f64() + 0.0).total_cmp(&(other.to_f64() + 0.0)),
        }
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Integer(value) => Self::Integer(-value),
            Self::Float(value) => Self::Float(-value),
        }
    }

    /// A sum of integers is right if it fits in the end.
    pub fn plus(self, other: Self) -> Self {
        match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => Self::Integer(a.wrapping_add(b)),
            _ => Self::Float(self.to_f64() + other.to_f64()),
        }
    }

    /// JSON has no number for infinity.
    pub fn json(self) -> Value {
        match self {
            Self::Integer(value) => json!(value),
            Self::Float(f64::INFINITY) => json!("inf"),
            Self::Float(value) => json!(value),
        }
    }
}

/// Floats lose their last digits, which would show 0.1 + 0.2 as 0.30000000000000004.
impl Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Integer(value) => value.fmt(f),
            Self::Float(value) => f.pad(&shortest(rounded(value, 14))),
        }
    }
}

/// A lower bound in few digits, which is still one.
pub fn at_most(value: f64, digits: usize) -> String {
    rounded_towards(value, digits, -1.0)
}

/// An upper bound in few digits, which is still one.
pub fn at_least(value: f64, digits: usize) -> String {
    rounded_towards(value, digits, 1.0)
}

fn rounded_towards(value: f64, digits: usize, direction: f64) -> String {
    let magnitude = value.log10().floor();
    // Digits before the point are all kept.
    let digits = digits.max((magnitude + 1.0).min(15.0) as usize);
    let mut near = rounded(value, digits);
    if (near - value) * direction < 0.0 {
        let last_digit = 10_f64.powf(magnitude + 1.0 - digits as f64);
        near = rounded(near + direction * last_digit, digits);
    }
    let valid = near.is_finite() && (near - value) * direction >= 0.0;
    shortest(if valid { near } else { value })
}

/// The nearest number of so many significant digits.
fn rounded(value: f64, digits: usize) -> f64 {
    let text = format!("{value:.*e}", digits - 1);
    let finite = text.parse().ok().filter(|near: &f64| near.is_finite());
    finite.unwrap_or(value)
}

fn shortest(value: f64) -> String {
    match value == 0.0 || (1e-4..1e15).contains(&value) {
        true => format!("{value}"),
        false => format!("{value:e}"),
    }
}
