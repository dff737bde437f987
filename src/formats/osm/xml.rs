//! OpenStreetMap's XML, from the API, Overpass, JOSM or osmium.

use std::io::Read;

use super::nodes::RoadNodes;
use super::ways::{RoadWays, WayTags, check_node_count};
use crate::formats::error::{ReadError, ReadResult, quoted, refuse_line};
use crate::formats::number::coordinate;
use crate::formats::options::ReadOptions;
use crate::formats::xml::{Element, Markup, walk};

/// The way that is being read.
#[derive(Default)]
struct OpenWay {
    id: i64,
    tags: WayTags,
    nodes: Vec<i64>,
    spots: Vec<[f64; 2]>,
}

pub fn read_ways(
    input: &mut dyn Read,
    options: &ReadOptions,
    ways: &mut RoadWays,
) -> ReadResult<()> {
    let (mut open, mut remark) = (None::<OpenWay>, None);
    walk(input, options, &mut |markup| {
        match (markup, &mut open) {
            (Markup::Open(element), _) if element.depth == 0 => {
                element.check_root("osm")?;
                // The format also serves for maps from elsewhere, which say so.
                let [owner] = element.get(["copyright"])?;
                let is_other = |owner: &str| {
                    !owner.is_empty() && !owner.to_lowercase().contains("openstreetmap")
                };
                if let Some(owner) = owner.filter(|owner| is_other(owner)) {
                    ways.credit = owner.chars().take(120).collect();
                }
            }
            (Markup::Open(element), Some(way)) => way.add(element)?,
            (Markup::Open(element), None) => match element.name {
                "way" if !is_deleted(element)? => {
                    open = Some(OpenWay {
                        id: id_of(element, "id")?,
                        ..OpenWay::default()
                    })
                }
                "remark" => remark = Some(element.line),
                _ => {}
            },
            (Markup::Close("way"), _) => {
                if let Some(way) = open.take().filter(|way| ways.wants(&way.tags)) {
                    ways.keep(way.id, &way.tags, &way.nodes, &way.spots)?;
                }
            }
            // Overpass ends a download that it could not finish with such a remark.
            (Markup::Text(text), _) => {
                if let Some(line) = remark.filter(|_| text.contains("error")) {
                    refuse_line!(
                        line,
                        "the map is incomplete, as its server says: {}",
                        quoted(text.trim())
                    );
                }
            }
            (Markup::Close(_), _) => remark = None,
        }
        Ok(())
    })
}

impl OpenWay {
    fn add(&mut self, element: &Element) -> ReadResult<()> {
        match element.name {
            "nd" => {
                self.nodes.push(id_of(element, "ref")?);
                check_node_count(self.nodes.len())?;
                if let Some(spot) = spot_of(element)? {
                    self.spots.resize(self.nodes.len() - 1, [f64::NAN; 2]);
                    self.spots.push(spot);
                }
            }
            "tag" => {
                if let [Some(key), Some(value)] = element.get(["k", "v"])? {
                    self.tags.set(key.as_bytes(), value.as_bytes());
                }
            }
            "way" => refuse_line!(element.line, "a way begins inside another"),
            _ => {}
        }
        Ok(())
    }
}

pub fn read_nodes(
    input: &mut dyn Read,
    options: &ReadOptions,
    nodes: &mut RoadNodes,
) -> ReadResult<()> {
    walk(input, options, &mut |markup| {
        if let Markup::Open(element) = markup
            && element.name == "node"
            && let Some(node) = nodes.find(id_of(element, "id")?)
            && !is_deleted(element)?
            && let Some(spot) = spot_of(element)?
        {
            nodes
                .locate(node, spot)
                .map_err(|error| ReadError::at(element.line, error))?;
        }
        Ok(())
    })
}

/// Editors keep what the user has deleted in the file, until it is uploaded.
fn is_deleted(element: &Element) -> ReadResult<bool> {
    let [action, visible] = element.get(["action", "visible"])?;
    Ok(action.as_deref() == Some("delete") || visible.as_deref() == Some("false"))
}

fn id_of(element: &Element, attribute: &str) -> ReadResult<i64> {
    let [id] = element.get([attribute])?;
    let id = id.ok_or_else(|| element.lacks(attribute))?;
    match id.trim().parse() {
        Ok(id) => Ok(id),
        Err(_) => refuse_line!(
            element.line,
            "the id {} is not a 64-bit integer",
            quoted(&id)
        ),
    }
}

fn spot_of(element: &Element) -> ReadResult<Option<[f64; 2]>> {
    let degrees = |text: &str| coordinate(text.trim(), element.line);
    match element.get(["lon", "lat"])? {
        [Some(lon), Some(lat)] => Ok(Some([degrees(&lon)?, degrees(&lat)?])),
        [None, None] => Ok(None),
        [None, _] => Err(element.lacks("lon")),
        [_, None] => Err(element.lacks("lat")),
    }
}
