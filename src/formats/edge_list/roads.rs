//! What a table of roads says about them beside their weights: their names, and where they lie.

use super::columns::TableLayout;
use super::dialect::EndPlaces;
use crate::formats::instance::Edges;
use crate::formats::streets::Street;
use crate::formats::table::Row;

#[derive(Default)]
pub struct RoadColumns {
    attributes: Vec<(&'static str, usize)>,
    places: Option<EndPlaces>,
    pub vertices: Vec<u32>,
    points: Vec<[f64; 2]>,
}

impl RoadColumns {
    pub fn of(layout: &TableLayout) -> Self {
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

    pub fn has_osm_ids(&self) -> bool {
        self.attributes.iter().any(|&(name, _)| name == "osmid")
    }

    #[inline]
    pub fn describe(&mut self, row: &Row, ends: [u32; 2], edges: &mut Edges) {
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
    pub fn points(&self, vertex_count: usize) -> Vec<(u32, [f64; 2])> {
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
