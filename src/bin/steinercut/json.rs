//! The pieces that `--json` and `--geojson` share.

use serde_json::{Value, json};
use steinercut::Stop;
use steinercut::formats::{Extent, Name};

use crate::problem::LoadedProblem;
use crate::sites::Site;

/// The members of an object, in their order.
pub type Members = Vec<(&'static str, Value)>;

pub fn object(members: &Members) -> String {
    let members = members
        .iter()
        .map(|(key, value)| format!("\"{key}\":{}", text(value)));
    format!("{{{}}}", members.collect::<Vec<_>>().join(","))
}

/// This is compiled with the command, and so is faster than a value's `Display`, whose crate is
/// not optimised.
pub fn text(value: &Value) -> String {
    serde_json::to_string(value).expect("the keys of a value are text")
}

/// An object inside another, where the order of its members is lost.
pub fn nested(members: Members) -> Value {
    let mut object = Value::Object(serde_json::Map::new());
    for (key, value) in members {
        object[key] = value;
    }
    object
}

pub fn name(problem: &LoadedProblem, vertex: u32) -> Value {
    match problem.name(vertex) {
        Name::Number(number) => json!(number),
        Name::Text(text) => json!(text),
    }
}

pub fn stop(stopped: Option<Stop>) -> Value {
    json!(stopped.map(|stop| match stop {
        Stop::TimeLimit => "time_limit",
        _ => "interrupt",
    }))
}

/// What is known of the road of an edge.
pub fn street(problem: &LoadedProblem, edge: u32) -> Members {
    let Some(street) = problem.instance.streets.of(edge) else {
        return Vec::new();
    };
    let text = |text: &str| json!(Some(text).filter(|text| !text.is_empty()));
    vec![
        ("name", text(&street.name)),
        ("highway", text(&street.class)),
        ("way", json!(street.way)),
    ]
}

pub fn site(problem: &LoadedProblem, site: &Site) -> Members {
    let radius = match site.place.extent {
        Extent::Radius(metres) => Some(metres),
        _ => None,
    };
    vec![
        ("name", json!(site.place.name)),
        ("vertex", name(problem, site.anchor())),
        ("vertex_count", json!(site.vertices.len())),
        ("radius", json!(radius)),
        ("moved", json!(site.moved)),
    ]
}
