//! Settles whether a table writes one and a half as `1.5` or as `1,5`.

use std::borrow::Cow;

use super::head::Table;
use super::separator::Separator;
use crate::formats::error::{ReadResult, quoted, refuse_line};
use crate::formats::number::{Decimal, is_numeric};

/// The convention of a table's numbers.
pub struct Numbers(Decimal);

impl Numbers {
    /// Judges from every number in `columns`, from row `start` on, unless the user has `chosen`.
    pub fn of(
        table: &Table,
        start: usize,
        columns: &[usize],
        chosen: Option<Decimal>,
        notes: &mut Vec<String>,
    ) -> ReadResult<Self> {
        if let Some(decimal) = chosen {
            return Ok(Self(decimal));
        }
        let mut proven = None;
        // The first number such as 1.234, and the first such as 1,234.
        let (mut with_point, mut with_comma) = (None, None);
        for row in table.rows_from(start).flatten().filter(|row| !row.comment) {
            for field in columns.iter().map(|&column| row.field(column)) {
                if !field.contains(['.', ',']) || field.starts_with('{') {
                    continue;
                }
                let doubtful = match field.contains(',') {
                    true => &mut with_comma,
                    false => &mut with_point,
                };
                match (Decimal::Point.value(field), Decimal::Comma.value(field)) {
                    (Some(_), None) => proven = proven.or(Some(Decimal::Point)),
                    (None, Some(_)) => proven = proven.or(Some(Decimal::Comma)),
                    (Some(_), Some(_)) if doubtful.is_none() => {
                        *doubtful = Some((row.line, field.to_owned()));
                    }
                    _ => {}
                }
            }
        }
        // Spreadsheets write semicolons where the comma is the decimal mark.
        let semicolons = table.separator() == Separator::Semicolon;
        let decimal = match (proven, &with_point, &with_comma) {
            (Some(decimal), ..) => decimal,
            (None, _, None) => Decimal::Point,
            (None, None, Some(_)) if semicolons => Decimal::Comma,
            (None, _, Some((line, field))) => refuse_line!(
                *line,
                "the comma in {} may mark decimals or thousands; \
                 pass --decimal comma or --decimal point",
                quoted(field)
            ),
        };
        let guessed = proven.is_none() && semicolons;
        let doubt = match decimal {
            Decimal::Point => with_comma.or(with_point.filter(|_| guessed)),
            Decimal::Comma => with_point.or(with_comma.filter(|_| guessed)),
        };
        if let Some((line, field)) = doubt {
            let plain = decimal.plain(&field).unwrap_or_default();
            let (mark, other) = decimal.marks();
            notes.push(format!(
                "line {line}: {} was read as {plain}, with a decimal {mark}; \
                 if that is wrong, pass --decimal {other}",
                quoted(&field)
            ));
        }
        Ok(Self(decimal))
    }

    /// Respells a number plainly. What is no number at all is left for its reader to refuse.
    pub fn plain<'a>(&self, field: &'a str, line: usize) -> ReadResult<Cow<'a, str>> {
        match self.0.plain(field) {
            Some(plain) if plain == field || is_numeric(field) => Ok(plain),
            None if is_numeric(field) => refuse_line!(
                line,
                "{} does not fit the decimal {} of this file; --decimal names the mark",
                quoted(field),
                self.0.marks().0
            ),
            _ => Ok(Cow::Borrowed(field)),
        }
    }
}

impl Decimal {
    /// The word for this mark, and for the other.
    fn marks(self) -> (&'static str, &'static str) {
        match self {
            Self::Point => ("point", "comma"),
            Self::Comma => ("comma", "point"),
        }
    }
}
