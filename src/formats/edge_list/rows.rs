//! Reads the rows of an edge list as edges.

use super::columns::{self, TableLayout};
use super::dialect::Dialect;
use super::roads::RoadColumns;
use super::weights::RowWeights;
use super::{doubts, hashes};
use crate::formats::arcs::{self, Listing};
use crate::formats::error::{ReadError, ReadResult, quoted};
use crate::formats::instance::{Edges, Instance, WeightUnit};
use crate::formats::names::{Interner, Names};
use crate::formats::options::{Format, ReadOptions};
use crate::formats::streets::OSM_CREDIT;
use crate::formats::table::Table;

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
    Ok(Instance {
        points: roads.points(names.count()),
        unit: WeightUnit::of_osmnx(weights.name().as_deref(), weights.counts).filter(|_| is_osmnx),
        credit: (is_osmnx || roads.has_osm_ids()).then(|| OSM_CREDIT.to_owned()),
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
