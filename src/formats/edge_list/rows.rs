//! Reads the rows of an edge list as edges.

use super::columns::{self, COLUMNS_HINT, TableLayout};
use super::dialect::{Dialect, EndPlaces, reverse_column};
use super::dictionaries::WeightKey;
use super::{doubts, hashes};
use crate::formats::arcs::{self, Listing};
use crate::formats::error::{ReadError, ReadResult, counted, quoted, refuse_line};
use crate::formats::instance::{Edges, Instance, WeightUnit};
use crate::formats::names::{Interner, Names};
use crate::formats::number::{self, Numeral, is_numeric};
use crate::formats::options::{Format, ReadOptions};
use crate::formats::streets::{OSM_CREDIT, Street};
use crate::formats::table::{Numbers, Row, Table, column_key};
use crate::formats::weighing;

pub fn read(text: &str, options: &ReadOptions) -> ReadResult<Instance> {
    let mut notes = Vec::new();
    let table = hashes::table(text, options, &mut notes)?;
    let layout = columns::layout(&table, options, &mut notes)?;
    let mut weights = RowWeights::new(&table, &layout, options, &mut notes)?;
    let mut roads = RoadColumns::of(&layout);

    let (mut names, mut edges) = (Interner::new(text.len()), Edges::new());
    let mut comments = Vec::new();
    for row in table.rows_from(layout.start) {
        let row = row?;
        if row.comment {
            if comments.len() < 100 && row.width() == layout.width {
                comments.push(row);
            }
        } else if layout
            .header
            .is_none_or(|header| header.fields != row.fields)
        {
            doubts::check_shape(&row, &layout, table.separator(), options)?;
            for (weight, backward) in weights.of(&row)?.into_iter().zip([false, true]) {
                if let Some(weight) = weight {
                    let [u, v] = layout.columns.ends.map(|end| names.vertex(row.field(end)));
                    edges.push(if backward { [v, u] } else { [u, v] }, weight);
                    roads.describe(&row, [u, v], &mut edges);
                }
            }
        }
    }
    if edges.len() == 0 {
        return Err(ReadError::new("the file has a header, but no edges"));
    }
    let names = names.finish(&mut [edges.ends.as_flattened_mut(), &mut roads.vertices]);
    weights.add_notes(&mut notes);
    notes.extend(check_reading(&table, &layout, &edges, &names, options)?);
    notes.extend(
        doubts::comment_note(&comments, &layout, &names).filter(|_| options.comments.is_none()),
    );

    let dialect = weights.dialect;
    notes.extend(match dialect.filter(|_| !options.directed && !options.undirected) {
        Some(dialect) => Some(format!(
            "the table looks like {}'s, and was read as with --directed: {}; --undirected keeps every row as an edge",
dialect.owner(),
            arcs::merge_pairs(&mut edges, 0)
        )),
        None => arcs::settle(&mut edges, Listing::Parallel, options),
    });
    if weights.counts {
        edges.weigh_one();
    }
    notes.extend(doubts::shape_note(
        &table.head[layout.start..],
        &layout,
        &edges,
        &names,
    ));
    let is_osmnx = dialect == Some(Dialect::Osmnx);
    let has_osm_ids = roads.attributes.iter().any(|&(name, _)| name == "osmid");
    Ok(Instance {
        points: roads.points(names.count()),
        unit: WeightUnit::of_osmnx(weights.name().as_deref(), weights.counts).filter(|_| is_osmnx),
        credit: (is_osmnx || has_osm_ids).then(|| OSM_CREDIT.to_owned()),
        ..Instance::new(Format::Edges, names, edges, notes)
    })
}

/// Looks again at the first rows and at the names, now that the vertices are known.
fn check_reading(
    table: &Table,
    layout: &TableLayout,
    edges: &Edges,
    names: &Names,
    options: &ReadOptions,
) -> ReadResult<Vec<String>> {
    let mut notes = Vec::from_iter(doubts::check_skipped_rows(table, layout, names, options)?);
    if layout.header.is_none() && options.header.is_none() {
        let first = &table.head[layout.start];
        notes.extend(doubts::check_first_edge(first, edges, names)?);
        notes.extend(doubts::made_up_note(table, first));
    }
    if let Some(name) = names.placeholder() {
        notes.push(format!(
            "{} was read as a vertex; if it stands for a missing value, leave its rows out",
            quoted(name)
        ));
    }
    if let Some([a, b]) = names.lookalikes() {
        let (a, b) = (quoted(a), quoted(b));
        notes.push(format!(
            "{a} and {b} look alike, but are different vertices"
        ));
    }
    Ok(notes)
}

/// Finds the weights in a row.
struct RowWeights<'t> {
    layout: &'t TableLayout<'t>,
    numbers: Numbers,
    key: Option<WeightKey>,
    dialect: Option<Dialect>,
    counts: bool,
    reverse: Option<usize>,
    /// The reverse column gives an arc of its own. Otherwise it only stands in for a closed one.
    both_ways: bool,
    /// The costs of a routing table, where the weight is another column.
    gates: Vec<usize>,
    closed: usize,
}

impl<'t> RowWeights<'t> {
    fn new(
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
    fn of(&mut self, row: &Row) -> ReadResult<[Option<Numeral>; 2]> {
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
    fn name(&self) -> Option<String> {
        match &self.key {
            Some(key) => key.name.clone(),
            None => Some(column_key(
                self.layout.header?.field(self.layout.columns.weight?),
            )),
        }
    }

    fn add_notes(&self, notes: &mut Vec<String>) {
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

/// What a table of roads says about them beside their weights.
#[derive(Default)]
struct RoadColumns {
    attributes: Vec<(&'static str, usize)>,
    places: Option<EndPlaces>,
    vertices: Vec<u32>,
    points: Vec<[f64; 2]>,
}

impl RoadColumns {
    fn of(layout: &TableLayout) -> Self {
        let Some(header) = layout.header.filter(|_| layout.dialect.is_some()) else {
            return Self::default();
        };
        let found = |name| Some((name, header.column_named(&[name])?));
        Self {
            attributes: ["name", "highway", "osmid"]
                .into_iter()
                .filter_map(found)
                .collect(),
            places: EndPlaces::of(header),
            ..Self::default()
        }
    }

    #[inline]
    fn describe(&mut self, row: &Row, ends: [u32; 2], edges: &mut Edges) {
        if !self.attributes.is_empty() {
            let mut street = Street::default();
            for &(attribute, column) in &self.attributes {
                street.set(attribute, row.field(column));
            }
            edges.streets.push(&street);
        }
        if let Some(points) = self.places.and_then(|places| places.in_row(row)) {
            self.vertices.extend(ends);
            self.points.extend(points);
        }
    }

    /// Where each vertex was put first.
    fn points(&self, vertex_count: usize) -> Vec<(u32, [f64; 2])> {
        let mut seen = vec![false; vertex_count];
        let points = self
            .vertices
            .iter()
            .copied()
            .zip(self.points.iter().copied());
        points
            .filter(|&(vertex, _)| !std::mem::replace(&mut seen[vertex as usize], true))
            .collect()
    }
}
