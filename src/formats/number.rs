//! Numbers as files spell them. Whole numbers never pass through a float that would round them.

use std::borrow::Cow;

use super::error::{ReadResult, quoted, refuse_line};

/// Up to here, every whole number is an `f64`.
pub(super) const EXACT_IN_F64: i64 = 1 << 53;
/// An LP solver's noise, which the library also counts as 0.
const NOISE: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Numeral {
    Integer(i64),
    Float(f64),
}

impl Numeral {
    /// Reads `12`, `12.0` and `1.2e1` as integers, and `.5` and `inf` as floats.
    #[inline]
    pub(super) fn parse(word: &str) -> Option<Self> {
        match word.parse() {
            Ok(value) => Some(Self::Integer(value)),
            Err(_) => Self::parse_decimal(word),
        }
    }

    fn parse_decimal(word: &str) -> Option<Self> {
        let value = word.parse::<f64>().ok().filter(|value| !value.is_nan())?;
        if let Some(Ok(whole)) = word.trim_end_matches('0').strip_suffix('.').map(str::parse) {
            return Some(Self::Integer(whole));
        }
        let whole = value.fract() == 0.0 && value.abs() < EXACT_IN_F64 as f64;
        Some(if whole {
            Self::Integer(value as i64)
        } else {
            Self::Float(value)
        })
    }

    pub(super) fn to_f64(self) -> f64 {
        match self {
            Self::Integer(value) => value as f64,
            Self::Float(value) => value,
        }
    }
}

#[inline]
pub(super) fn whole_number(word: &str) -> Option<i64> {
    match Numeral::parse(word)? {
        Numeral::Integer(value) => Some(value),
        Numeral::Float(_) => None,
    }
}

pub(super) fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

#[inline]
pub(super) fn weight(word: &str, line: usize) -> ReadResult<Numeral> {
    let problem = match Numeral::parse(word) {
        None => "is not a number",
        Some(Numeral::Integer(value)) if value >= 0 => return Ok(Numeral::Integer(value)),
        Some(number) if number.to_f64() < -NOISE => "is negative",
        Some(_) if is_digits(word.trim_start_matches('+')) => {
            "is above 9223372036854775807, the largest integer weight (inf means uncuttable)"
        }
        Some(Numeral::Float(f64::INFINITY)) if word.contains(|c: char| c.is_ascii_digit()) => {
            "is too large for a 64-bit float (inf means uncuttable)"
        }
        Some(number) => return Ok(Numeral::Float(number.to_f64().max(0.0))),
    };
    refuse_line!(line, "the weight {} {problem}", quoted(word))
}

pub(super) fn coordinate(word: &str, line: usize) -> ReadResult<f64> {
    match word.parse::<f64>() {
        Ok(value) if value.is_finite() => Ok(value),
        _ => refuse_line!(
            line,
            "the coordinate {} is not a finite number",
            quoted(word)
        ),
    }
}

/// The mark between the whole part of a number and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decimal {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

impl Decimal {
    /// Respells a number with a decimal point and no groups. `None` if its marks do not fit.
    pub(super) fn plain(self, field: &str) -> Option<Cow<'_, str>> {
        let (mark, other) = match self {
            Self::Point => ('.', ','),
            Self::Comma => (',', '.'),
        };
        let groups = [other, ' ', '\u{a0}', '\u{202f}', '\'', '’'];
        let unchanged = |byte: u8| byte.is_ascii_alphanumeric() || (byte == b'.' && mark == '.');
        if field.bytes().all(unchanged) {
            return Some(Cow::Borrowed(field));
        }
        let (whole, fraction) = field.split_once(mark).unwrap_or((field, ""));
        if fraction.contains(groups) {
            return None;
        }
        if let Some((first, rest)) = whole.trim_start_matches(['-', '+']).split_once(groups) {
            let leads = is_digits(first) && first.len() <= 3 && !first.starts_with('0');
            if !leads || !rest.split(groups).all(|g| g.len() == 3 && is_digits(g)) {
                return None;
            }
        }
        Some(Cow::Owned(field.replace(groups, "").replace(mark, ".")))
    }

    pub(super) fn value(self, field: &str) -> Option<Numeral> {
        Numeral::parse(&self.plain(field)?)
    }
}

/// Whether a field is a number under either convention.
pub(super) fn is_numeric(field: &str) -> bool {
    Decimal::Point.value(field).is_some() || Decimal::Comma.value(field).is_some()
}
