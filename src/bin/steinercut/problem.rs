//! The problem that the command line states: a graph, its terminals, and where they lie.

use std::collections::HashMap;

use steinercut::formats::{Instance, Name, WeightUnit, Weights};
use steinercut::{Graph, Terminals};

use crate::amount::Amount;
use crate::atlas::Atlas;
use crate::sites::Site;

/// Who chose the terminals.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ChosenBy {
    File,
    Flag,
    TerminalsFile,
    Places,
    Tour,
    AllByFlag,
    AllByDefault,
}

pub struct LoadedProblem {
    pub instance: Instance,
    pub graph: Graph,
    pub origin: ChosenBy,
    /// Distinct, in the order given. `None` means all vertices. An area has its anchor here.
    pub chosen: Option<Vec<u32>>,
    /// The places that gave the terminals, if any did.
    pub sites: Vec<Site>,
    /// By anchor: the first of its sites.
    pub site_at: HashMap<u32, usize>,
    pub atlas: Atlas,
}

impl LoadedProblem {
    pub fn terminals(&self) -> Terminals<'_> {
        self.chosen.as_ref().map_or(Terminals::All, Terminals::from)
    }

    pub fn terminal_list(&self) -> Vec<u32> {
        let all = || (0..self.instance.vertex_count() as u32).collect();
        self.chosen.clone().unwrap_or_else(all)
    }

    pub fn terminal_count(&self) -> usize {
        let all = self.instance.vertex_count();
        self.chosen.as_ref().map_or(all, Vec::len)
    }

    /// What a terminal is called in a sentence, one and several.
    pub fn terminal_nouns(&self) -> [&'static str; 2] {
        match self.sites.is_empty() {
            true => ["terminal", "terminals"],
            false => ["place", "places"],
        }
    }

    pub fn has_areas(&self) -> bool {
        self.sites.iter().any(|site| site.vertices.len() > 1)
    }

    /// The vertices of each distinct terminal: one, or those of its area.
    pub fn groups(&self) -> Vec<Vec<u32>> {
        let group = |terminal| match self.site_at.get(&terminal) {
            Some(&site) => self.sites[site].vertices.clone(),
            None => vec![terminal],
        };
        self.terminal_list().into_iter().map(group).collect()
    }

    /// By vertex: the anchor of its area, or else the vertex itself.
    pub fn anchors(&self) -> Vec<u32> {
        let mut anchors: Vec<_> = (0..self.instance.vertex_count() as u32).collect();
        for site in &self.sites {
            for &vertex in &site.vertices {
                anchors[vertex as usize] = site.anchor();
            }
        }
        anchors
    }

    /// The graph with each area contracted into its anchor. Vertices and edges keep their numbers.
    pub fn contracted_graph(&self) -> steinercut::Result<Graph> {
        if !self.has_areas() {
            return Ok(self.graph.clone());
        }
        let anchors = self.anchors();
        let edges = self
            .instance
            .edges
            .iter()
            .map(|ends| ends.map(|end| anchors[end as usize]));
        self.atlas.graph(&edges.collect::<Vec<_>>(), anchors.len())
    }

    pub fn name(&self, vertex: u32) -> Name<'_> {
        self.instance.names.name(vertex)
    }

    /// What people call a vertex: its place, if it stands for one.
    pub fn title(&self, vertex: u32) -> String {
        match self.site_at.get(&vertex) {
            Some(&site) => self.sites[site].place.name.clone(),
            None => self.name(vertex).to_string(),
        }
    }

    pub fn weight(&self, edge: u32) -> Amount {
        match &self.instance.weights {
            Weights::Integers(weights) => Amount::Integer(weights[edge as usize]),
            Weights::Floats(weights) => Amount::Float(weights[edge as usize]),
        }
    }

    /// A number with the unit of the weights, if that is known.
    pub fn with_unit(&self, number: &str) -> String {
        let unit = match (self.instance.unit, number) {
            (None, _) => "",
            (Some(WeightUnit::Metres), _) => " m",
            (Some(WeightUnit::Roads), "1") => " road",
            (Some(WeightUnit::Roads), _) => " roads",
            (Some(WeightUnit::Lanes), "1") => " lane",
            (Some(WeightUnit::Lanes), _) => " lanes",
        };
        format!("{number}{unit}")
    }

    /// An amount with its unit. No map is more exact than a millimetre.
    pub fn measured(&self, amount: Amount) -> String {
        let shown = match (amount, self.instance.unit) {
            (Amount::Float(metres @ 0.001..1e12), Some(WeightUnit::Metres)) => {
                Amount::Float((metres * 1e3).round() / 1e3)
            }
            _ => amount,
        };
        self.with_unit(&shown.to_string())
    }
}
