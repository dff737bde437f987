//! Weights in the dictionaries that end NetworkX's rows, such as `{'weight': 3}`.

use std::collections::HashMap;

use super::dialect::Dialect;
use crate::formats::error::{ReadResult, quoted, refuse_line};
use crate::formats::number::{self, Numeral};
use crate::formats::options::ReadOptions;
use crate::formats::python::dictionary;
use crate::formats::table::{Row, Table};
use crate::formats::weighing::{self, Measure};

/// The key that has the weights.
pub struct WeightKey {
    pub name: Option<String>,
    pub counts: bool,
    pub dialect: Option<Dialect>,
    /// The rows that have lacked it.
    pub missing: usize,
}

impl WeightKey {
    /// Chooses among the keys of all rows from `start` on.
    pub fn of(
        table: &Table,
        start: usize,
        column: usize,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> ReadResult<Self> {
        let (mut keys, mut positions) = (Vec::new(), HashMap::new());
        for row in table.rows_from(start).flatten().filter(|row| !row.comment) {
            for (key, value) in dictionary(row.field(column)).unwrap_or_default() {
                if !positions.contains_key(key) {
                    positions.insert(key.to_owned(), keys.len());
                    keys.push((key.to_owned(), false));
                }
                keys[positions[key]].1 |= Numeral::parse(value).is_some();
            }
        }
        let measures = keys.iter().map(|(name, numeric)| Measure {
            name,
            numeric: *numeric,
        });
        let weighing = weighing::choose(&measures.collect::<Vec<_>>(), options, notes)?;
        let dialect = Dialect::of(keys.iter().map(|key| key.0.as_str()));
        Ok(Self {
            name: weighing.source.map(|at| keys[at].0.clone()),
            counts: weighing.counts,
            dialect: dialect.filter(|&dialect| dialect == Dialect::Osmnx),
            missing: 0,
        })
    }

    pub fn weight(&mut self, row: &Row, column: usize) -> ReadResult<Numeral> {
        let Some(items) = dictionary(row.field(column)) else {
            refuse_line!(
                row.line,
                "{} is not a whole dictionary",
                quoted(row.field(column))
            );
        };
        match items
            .iter()
            .find(|(key, _)| Some(*key) == self.name.as_deref())
        {
            Some((_, value)) => number::weight(value, row.line),
            None => {
                self.missing += 1;
                Ok(Numeral::Integer(1))
            }
        }
    }
}
