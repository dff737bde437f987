//! One problem in two forms: a district round each terminal as a group, or tied by heavy edges.

use crate::common::networks;
use crate::problem::Problem;

pub struct Districts {
    pub offsets: Vec<u32>,
    pub members: Vec<u32>,
    /// The problem's weights, with those inside a district too heavy to be cut.
    pub heavy_weights: Vec<i64>,
}

impl Districts {
    pub fn new(problem: &Problem) -> Self {
        let district = networks::districts(&problem.instance);
        let mut groups = vec![Vec::new(); problem.instance.terminals.len()];
        for (vertex, own) in (0..).zip(&district) {
            if let Some(own) = *own {
                groups[own].push(vertex);
            }
        }
        let (mut offsets, mut members) = (vec![0], Vec::new());
        for group in &groups {
            members.extend(group);
            offsets.push(members.len() as u32);
        }

        let round_the_first = problem.instance.cut_weight(&groups[0]);
        let heavy = 1 + round_the_first.expect("a district has one terminal");
        let weigh = |(ends, &weight): ([u32; 2], &i64)| {
            let [a, b] = ends.map(|end| district[end as usize]);
            if a.is_some() && a == b { heavy } else { weight }
        };
        let by_weight = problem.ends_by_weight().into_iter().zip(&problem.weights);
        Self {
            offsets,
            members,
            heavy_weights: by_weight.map(weigh).collect(),
        }
    }
}
