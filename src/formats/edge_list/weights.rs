//! Finds the weights in a row of an edge list.

use super::columns::{COLUMNS_HINT, TableLayout};
use super::dialect::{Dialect, reverse_column};
use super::dictionaries::WeightKey;
use crate::formats::error::{ReadError, ReadResult, counted, quoted, refuse_line};
use crate::formats::number::{self, Numeral, is_numeric};
use crate::formats::options::ReadOptions;
use crate::formats::table::{Numbers, Row, Table, column_key};
use crate::formats::weighing;

pub struct RowWeights<'t> {
    layout: &'t TableLayout<'t>,
    numbers: Numbers,
    key: Option<WeightKey>,
    pub dialect: Option<Dialect>,
    pub counts: bool,
    reverse: Option<usize>,
    /// The reverse column gives an arc of its own. Otherwise it only stands in for a closed one.
    both_ways: bool,
    /// The costs of a routing table, where the weight is another column.
    gates: Vec<usize>,
    closed: usize,
}

impl<'t> RowWeights<'t> {
    pub fn new(
        table: &Table,
        layout: &'t TableLayout,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> ReadResult<Self> {
        let (start, weight) = (layout.start, layout.columns.weight);
        let has_dictionaries = |&column: &usize| {
            table.head[start..]
                .iter()
                .any(|row| row.field(column).starts_with('{'))
        };
        let key = weight
            .filter(has_dictionaries)
            .map(|column| WeightKey::of(table, start, column, options, notes));
        let key = key.transpose()?;
        let counts = match &key {
            Some(key) => key.counts,
            None if layout.header.is_some() => layout.counts,
            None => counts_without_names(options)?,
        };
        let routing = layout
            .header
            .filter(|_| layout.dialect == Some(Dialect::Routing));
        let reverse = routing
            .zip(weight)
            .and_then(|(header, column)| reverse_column(header, column));
        let mut gates = Vec::new();
        if let Some(header) = routing.filter(|_| reverse.is_none()) {
            gates.extend(header.column_named(&["cost"]));
            gates.extend(gates.first().and_then(|&cost| reverse_column(header, cost)));
        }
        let columns: Vec<_> = weight.into_iter().chain(reverse).collect();
        Ok(Self {
            layout,
            numbers: Numbers::of(table, start, &columns, options.decimal, notes)?,
            dialect: key.as_ref().map_or(layout.dialect, |key| key.dialect),
            key,
            counts,
            reverse,
            both_ways: options.columns.len() < 3 && !options.undirected,
            gates,
            closed: 0,
        })
    }

    /// The weights from the first end to the second, and back.
    #[inline]
    pub fn of(&mut self, row: &Row) -> ReadResult<[Option<Numeral>; 2]> {
        let weight = self.layout.columns.weight;
        if self.dialect != Some(Dialect::Routing) {
            return Ok([Some(self.in_column(row, weight)?), None]);
        }
        let is_closed = |column: usize| {
            let plain = self.numbers.plain(row.field(column), row.line);
            let value = plain.ok().and_then(|plain| Numeral::parse(&plain));
            value.is_some_and(|value| value.to_f64() < 0.0)
        };
        let is_barred = !self.gates.is_empty() && self.gates.iter().all(|&gate| is_closed(gate));
        let forward = !is_barred && !weight.is_some_and(is_closed);
        let reverse = self.reverse.filter(|&column| !row.field(column).is_empty());
        let backward = reverse.is_some_and(|column| !is_closed(column));
        self.closed += usize::from(!forward) + usize::from(reverse.is_some() && !backward);
        let backward = backward && (self.both_ways || !forward);
        Ok([
            forward.then(|| self.in_column(row, weight)).transpose()?,
            backward.then(|| self.in_column(row, reverse)).transpose()?,
        ])
    }

    fn in_column(&mut self, row: &Row, column: Option<usize>) -> ReadResult<Numeral> {
        let Some(column) = column else {
            return Ok(Numeral::Integer(1));
        };
        let field = row.field(column);
        if field.is_empty() {
            refuse_line!(row.line, "column {} has no weight", column + 1);
        }
        if let Some(key) = self.key.as_mut().filter(|_| field.starts_with('{')) {
            return key.weight(row, column);
        }
        let weight = number::weight(&self.numbers.plain(field, row.line)?, row.line);
        weight.map_err(
            |error| match self.layout.header.is_none() && !is_numeric(field) {
                true => error.and(COLUMNS_HINT),
                false => error,
            },
        )
    }

    /// The name of the column or key.
    pub fn name(&self) -> Option<String> {
        match &self.key {
            Some(key) => key.name.clone(),
            None => Some(column_key(
                self.layout.header?.field(self.layout.columns.weight?),
            )),
        }
    }

    pub fn add_notes(&self, notes: &mut Vec<String>) {
        if let Some(WeightKey {
            name: Some(name),
            missing,
            counts: false,
            ..
        }) = &self.key
        {
            notes.extend(weighing::missing_note(*missing, name));
        }
        let name = |column| Some(quoted(self.layout.header?.field(column?)));
        if let Some((forward, reverse)) = name(self.layout.columns.weight).zip(name(self.reverse)) {
            notes.push(match self.both_ways {
                true => format!("each row gave an arc from {forward} and a reverse arc from {reverse}, so where the two differ, a cut pays for both"),
                false => format!("{reverse} was used only where {forward} is below 0"),
            });
        }
        if self.closed > 0 {
            let arcs = counted(self.closed, "arc was", "arcs were");
            notes.push(format!(
                "{arcs} left out, as a weight below 0 closes an arc in a routing table"
            ));
        }
    }
}

/// Whether `--weight` asks to count the edges of a table without names. It can ask for no more.
fn counts_without_names(options: &ReadOptions) -> ReadResult<bool> {
    match options.weight.as_deref() {
        Some(name) if !options.counts_edges() && !name.eq_ignore_ascii_case("weight") => {
            Err(ReadError::new(format!(
                "no header has a column {}; {COLUMNS_HINT}",
                quoted(name)
            )))
        }
        _ => Ok(options.counts_edges()),
    }
}
