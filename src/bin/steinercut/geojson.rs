//! A result as GeoJSON: one feature a line, each with a property `kind`.

use serde_json::{Value, json};
use steinercut::formats::Extent;

use crate::json::{self, Members};
use crate::problem::LoadedProblem;

pub struct Features<'a> {
    problem: &'a LoadedProblem,
    lines: Vec<String>,
}

impl<'a> Features<'a> {
    pub fn new(problem: &'a LoadedProblem) -> Self {
        Self {
            problem,
            lines: Vec::new(),
        }
    }

    fn add(&mut self, kind: &str, shape: &str, coordinates: Value, mut properties: Members) {
        properties.insert(0, ("kind", json!(kind)));
        self.lines.push(format!(
            r#"{{"type":"Feature","properties":{},"geometry":{{"type":"{shape}","coordinates":{}}}}}"#,
            json::object(&properties), json::text(&coordinates)
        ));
    }

    pub fn path(&mut self, kind: &str, vertices: &[u32], properties: Members) {
        let points = vertices
            .iter()
            .map(|&vertex| json!(self.problem.atlas.point(vertex)));
        self.add(kind, "LineString", points.collect(), properties);
    }

    /// An edge, which runs between its `ends` in their order.
    pub fn edge(&mut self, kind: &str, edge: u32, ends: [u32; 2], more: Members) {
        let problem = self.problem;
        let mut properties = vec![
            ("from", json::name(problem, ends[0])),
            ("to", json::name(problem, ends[1])),
            ("weight", problem.weight(edge).json()),
        ];
        properties.extend(more);
        properties.extend(json::street(problem, edge));
        self.path(kind, &ends, properties);
    }

    /// The places, or else these terminals, with what `more` says of each one's vertex.
    pub fn terminals(&mut self, terminals: &[u32], more: &dyn Fn(u32) -> Members) {
        let problem = self.problem;
        for site in &problem.sites {
            let mut properties = json::site(problem, site);
            properties.extend(more(site.anchor()));
            match &site.place.extent {
                Extent::Polygons(polygons) => {
                    self.add("place", "MultiPolygon", closed(polygons), properties)
                }
                _ => self.add("place", "Point", json!(site.place.center), properties),
            }
        }
        for &terminal in terminals.iter().filter(|_| problem.sites.is_empty()) {
            if let Some(point) = problem.atlas.point(terminal) {
                let mut properties = vec![("vertex", json::name(problem, terminal))];
                properties.extend(more(terminal));
                self.add("terminal", "Point", json!(point), properties);
            }
        }
    }

    pub fn finish(self) -> String {
        let credit = self.problem.instance.credit.as_ref();
        let credit = credit.map_or(String::new(), |credit| {
            format!(r#""attribution":{},"#, json!(credit))
        });
        format!(
            "{{\"type\":\"FeatureCollection\",{credit}\"features\":[\n{}\n]}}\n",
            self.lines.join(",\n")
        )
    }
}

/// A ring must end where it begins, which the user's need not have done.
fn closed(polygons: &[Vec<Vec<[f64; 2]>>]) -> Value {
    let ring = |corners: &Vec<[f64; 2]>| -> Value {
        let closing = corners
            .first()
            .filter(|&first| Some(first) != corners.last());
        corners
            .iter()
            .chain(closing)
            .map(|corner| json!(corner))
            .collect()
    };
    polygons
        .iter()
        .map(|rings| rings.iter().map(ring).collect::<Value>())
        .collect()
}
