//! The roads that the edges of a map belong to.

/// The credit that OpenStreetMap's licence asks for.
pub(super) const OSM_CREDIT: &str = "© OpenStreetMap contributors, ODbL";

/// A road, as its file describes it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Street {
    /// Its name or number. It may be empty.
    pub name: String,
    /// Its class, such as `residential`. It may be empty.
    pub class: String,
    /// The id of its OpenStreetMap way.
    pub way: Option<i64>,
}

impl Street {
    /// From the attributes that OSMnx writes. An edge that joins several ways has lists of them.
    pub(super) fn set(&mut self, attribute: &str, value: &str) {
        let joined = || match value.strip_prefix("['").and_then(|v| v.strip_suffix("']")) {
            Some(list) => list.replace("', '", " / "),
            None => value.to_owned(),
        };
        match attribute {
            "name" => self.name = joined(),
            "highway" => self.class = joined(),
            "osmid" => self.way = value.parse().ok(),
            _ => {}
        }
    }
}

/// The road of each edge. Most formats have none.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Streets {
    pub(super) of_edge: Vec<u32>,
    list: Vec<Street>,
}

impl Streets {
    /// Gives the next edge its road.
    pub(super) fn push(&mut self, street: &Street) {
        if self.list.last() != Some(street) {
            self.list.push(street.clone());
        }
        self.of_edge.push(self.list.len() as u32 - 1);
    }

    /// Whether the file describes no roads.
    pub fn is_empty(&self) -> bool {
        self.of_edge.is_empty()
    }

    /// The road of an edge.
    pub fn of(&self, edge: u32) -> Option<&Street> {
        Some(&self.list[*self.of_edge.get(edge as usize)? as usize])
    }
}
