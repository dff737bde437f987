//! GraphML, as NetworkX, OSMnx, igraph and others write it.

use std::collections::HashMap;
use std::io::Read;

use super::arcs::{self, Listing};
use super::error::{ReadError, ReadResult, quoted, refuse_line};
use super::instance::{Edges, Instance, WeightUnit};
use super::names::Interner;
use super::number::{self, Numeral};
use super::options::{Format, ReadOptions};
use super::sphere::is_on_earth;
use super::streets::{OSM_CREDIT, Street};
use super::text::MAX_LINE_BYTES;
use super::weighing::{self, Measure};
use super::xml::{self, Element, Markup};

pub(super) fn read(input: &mut dyn Read, options: &ReadOptions) -> ReadResult<Instance> {
    let mut document = GraphMlDocument::default();
    let mut names = Interner::new(1 << 22);
    xml::walk(input, options, &mut |markup| match markup {
        Markup::Open(element) => document.open(element, &mut names),
        Markup::Text(text) => document.append(text),
        Markup::Close(name) => document.close(name),
    })?;
    if !document.has_graph {
        return Err(ReadError::new("the file has no <graph>"));
    }
    document.finish(names, options)
}

/// All the keys of one name. NetworkX writes one for each type among an attribute's values.
#[derive(Default)]
struct Attribute {
    name: String,
    /// The edges on which it is a weight.
    values: Vec<(u32, Numeral)>,
    default: Option<Numeral>,
    numeric: bool,
    on_edges: bool,
    /// Its first value on an edge that is no weight.
    fault: Option<ReadError>,
}

/// The element that a value belongs to.
#[derive(Clone, Copy)]
enum Holder {
    /// An attribute, and whether edges may have it.
    Key(usize, bool),
    /// Whether its edges are arcs.
    Graph(bool),
    /// A position in `nodes`.
    Node(usize),
    Edge(usize),
}

/// A `<data>` or `<default>` that is being read.
struct OpenValue {
    attribute: usize,
    text: String,
    line: usize,
    /// The elements that are open inside it, in which editors keep their styles.
    inner: usize,
}

#[derive(Default)]
struct GraphMlDocument {
    attributes: Vec<Attribute>,
    by_name: HashMap<String, usize>,
    by_key: HashMap<String, usize>,
    holders: Vec<Holder>,
    value: Option<OpenValue>,
    has_graph: bool,
    crs: String,
    nodes: Vec<u32>,
    /// By node: x, y, longitude and latitude, or NaN.
    coordinates: Vec<[f64; 4]>,
    ends: Vec<[u32; 2]>,
    is_arc: Vec<bool>,
    /// By edge, if there is an attribute `osmid`.
    streets: Vec<Street>,
}

impl GraphMlDocument {
    fn open(&mut self, element: &Element, names: &mut Interner) -> ReadResult<()> {
        element.check_root("graphml")?;
        if let Some(value) = &mut self.value {
            value.inner += 1;
            return Ok(());
        }
        let mut vertex = |name: Option<&str>, attribute| match name {
            None | Some("") => Err(element.lacks(attribute)),
            Some(name) => Ok(names.vertex(name)),
        };
        let holder = match (element.name, self.holders.last()) {
            ("key", _) => self.open_key(element)?,
            ("graph", None) if self.has_graph => {
                refuse_line!(element.line, "a second graph begins here")
            }
            ("graph", _) => {
                self.has_graph = true;
                let [edges] = element.get(["edgedefault"])?;
                Holder::Graph(edges.as_deref() == Some("directed"))
            }
            ("node", Some(Holder::Graph(_))) => {
                let [id] = element.get(["id"])?;
                self.nodes.push(vertex(id.as_deref(), "id")?);
                self.coordinates.push([f64::NAN; 4]);
                Holder::Node(self.nodes.len() - 1)
            }
            ("edge", Some(&Holder::Graph(arcs))) => {
                let [u, v, directed] = element.get(["source", "target", "directed"])?;
                self.ends.push([
                    vertex(u.as_deref(), "source")?,
                    vertex(v.as_deref(), "target")?,
                ]);
                self.is_arc
                    .push(directed.map_or(arcs, |word| matches!(&*word, "true" | "1")));
                Holder::Edge(self.ends.len() - 1)
            }
            ("node" | "edge", _) => refuse_line!(
                element.line,
                "<{}> is not directly in a <graph>",
                element.name
            ),
            ("hyperedge", _) => {
                refuse_line!(element.line, "a hyperedge cannot be cut; write it as edges")
            }
            ("default", Some(&Holder::Key(attribute, _))) => {
                return self.open_value(attribute, element);
            }
            ("data", _) => {
                let [key] = element.get(["key"])?;
                let key = key.ok_or_else(|| element.lacks("key"))?;
                // Writers that declare no keys use the names.
                let declared = self.by_key.get(&*key).copied();
                let attribute = declared.unwrap_or_else(|| self.attribute(&key));
                return self.open_value(attribute, element);
            }
            _ => return Ok(()),
        };
        self.holders.push(holder);
        Ok(())
    }

    fn open_key(&mut self, element: &Element) -> ReadResult<Holder> {
        let [id, name, domain] = element.get(["id", "attr.name", "for"])?;
        let id = id.ok_or_else(|| element.lacks("id"))?;
        let attribute = self.attribute(name.as_ref().unwrap_or(&id));
        self.by_key.insert(id.into_owned(), attribute);
        let for_edges = matches!(domain.as_deref(), None | Some("edge" | "all"));
        Ok(Holder::Key(attribute, for_edges))
    }

    fn attribute(&mut self, name: &str) -> usize {
        *self.by_name.entry(name.to_owned()).or_insert_with(|| {
            let name = name.to_owned();
            self.attributes.push(Attribute {
                name,
                ..Attribute::default()
            });
            self.attributes.len() - 1
        })
    }

    fn open_value(&mut self, attribute: usize, element: &Element) -> ReadResult<()> {
        self.value = Some(OpenValue {
            attribute,
            text: String::new(),
            line: element.line,
            inner: 0,
        });
        Ok(())
    }

    fn append(&mut self, text: &str) -> ReadResult<()> {
        if let Some(value) = self.value.as_mut().filter(|value| value.inner == 0) {
            value.text += text;
            if value.text.len() > MAX_LINE_BYTES {
                refuse_line!(
                    value.line,
                    "a value is longer than the limit of {} MiB",
                    MAX_LINE_BYTES >> 20
                );
            }
        }
        Ok(())
    }

    fn close(&mut self, name: &str) -> ReadResult<()> {
        if let Some(value) = self.value.take_if(|value| value.inner == 0) {
            self.assign(value.attribute, value.text.trim(), value.line);
        } else if let Some(value) = &mut self.value {
            value.inner -= 1;
        } else if matches!(name, "key" | "graph" | "node" | "edge") {
            self.holders.pop();
        }
        Ok(())
    }

    fn assign(&mut self, attribute: usize, text: &str, line: usize) {
        let attribute = &mut self.attributes[attribute];
        match self.holders.last() {
            _ if text.is_empty() => {}
            Some(Holder::Key(_, true)) => attribute.default = attribute.weigh(text, line),
            Some(Holder::Graph(_)) if attribute.name == "crs" => self.crs = text.to_owned(),
            Some(&Holder::Node(node)) => {
                let axis = match attribute.name.to_ascii_lowercase().as_str() {
                    "x" => 0,
                    "y" => 1,
                    "lon" | "lng" | "long" | "longitude" => 2,
                    "lat" | "latitude" => 3,
                    _ => return,
                };
                self.coordinates[node][axis] = text.parse().unwrap_or(f64::NAN);
            }
            Some(&Holder::Edge(edge)) => {
                let weight = attribute.weigh(text, line);
                attribute
                    .values
                    .extend(weight.map(|weight| (edge as u32, weight)));
                if self.by_name.contains_key("osmid") {
                    self.streets.resize_with(self.ends.len(), Street::default);
                    self.streets[edge].set(&attribute.name, text);
                }
            }
            _ => {}
        }
    }

    fn finish(mut self, names: Interner, options: &ReadOptions) -> ReadResult<Instance> {
        let names = names.finish(&mut [self.ends.as_flattened_mut(), &mut self.nodes]);
        let mut notes = Vec::new();
        self.attributes.retain(|attribute| attribute.on_edges);
        let measures = self.attributes.iter().map(|a| Measure {
            name: &a.name,
            numeric: a.numeric,
        });
        let weighing = weighing::choose(&measures.collect::<Vec<_>>(), options, &mut notes)?;
        let source = weighing.source.map(|at| &self.attributes[at]);
        let weights = match source {
            Some(attribute) => attribute.weights(self.ends.len(), &mut notes)?,
            None => vec![Numeral::Integer(1); self.ends.len()],
        };

        let is_map = !self.streets.is_empty();
        let (mut edges, nameless) = (Edges::new(), Street::default());
        for arcs in [false, true] {
            for edge in (0..self.ends.len()).filter(|&edge| self.is_arc[edge] == arcs) {
                edges.push(self.ends[edge], weights[edge]);
                if is_map {
                    edges
                        .streets
                        .push(self.streets.get(edge).unwrap_or(&nameless));
                }
            }
        }
        match self.is_arc.iter().filter(|&&is_arc| !is_arc).count() {
            plain if plain < edges.len() && !options.directed && !options.undirected => {
                notes.push(arcs::undirect(&mut edges, plain));
            }
            _ => notes.extend(arcs::settle(&mut edges, Listing::Parallel, options)),
        }
        if weighing.counts {
            edges.weigh_one();
        }
        let (points, geographic) = self.points();
        Ok(Instance {
            points,
            geographic,
            unit: WeightUnit::of_osmnx(source.map(|a| a.name.as_str()), weighing.counts)
                .filter(|_| is_map),
            credit: is_map.then(|| OSM_CREDIT.to_owned()),
            ..Instance::new(Format::GraphMl, names, edges, notes)
        })
    }

    /// The coordinates, and whether they are degrees. A projected graph may have both kinds.
    fn points(&self) -> (Vec<(u32, [f64; 2])>, bool) {
        let from = |axis: usize| {
            let nodes = self.nodes.iter().zip(&self.coordinates);
            let points = nodes.map(|(&node, all)| (node, [all[axis], all[axis + 1]]));
            points
                .filter(|(_, [x, y])| x.is_finite() && y.is_finite())
                .collect::<Vec<_>>()
        };
        let (plane, degrees) = (from(0), from(2));
        let named_so = degrees.len() >= plane.len();
        let points = if named_so { degrees } else { plane };
        let declared = named_so || self.crs.contains("4326") || self.crs.contains("longlat");
        let fit = !points.is_empty() && points.iter().all(|&(_, point)| is_on_earth(point));
        (points, declared && fit)
    }
}

impl Attribute {
    /// Takes in a value of an edge. What is no weight matters only if this attribute is chosen.
    fn weigh(&mut self, text: &str, line: usize) -> Option<Numeral> {
        self.on_edges = true;
        self.numeric |= Numeral::parse(text).is_some();
        if self.fault.is_some() {
            return None;
        }
        number::weight(text, line)
            .map_err(|error| self.fault = Some(error))
            .ok()
    }

    fn weights(&self, count: usize, notes: &mut Vec<String>) -> ReadResult<Vec<Numeral>> {
        if let Some(fault) = self.fault.clone() {
            return Err(fault.and(format_args!(
                "this is {}, and --weight names another attribute, or none",
                quoted(&self.name)
            )));
        }
        let mut weights = vec![self.default; count];
        for &(edge, weight) in &self.values {
            weights[edge as usize] = Some(weight);
        }
        let missing = weights.iter().filter(|weight| weight.is_none()).count();
        notes.extend(weighing::missing_note(missing, &self.name));
        Ok(weights
            .iter()
            .map(|weight| weight.unwrap_or(Numeral::Integer(1)))
            .collect())
    }
}
