//! One problem in two forms: a district round each terminal as a group, or tied by heavy edges.

use crate::common::families::Instance;
use crate::common::networks;
use crate::problem::Problem;

pub struct Districts {
    pub offsets: Vec<u32>,
    pub members: Vec<u32>,
    /// The problem's weights, with those inside a district too heavy to be cut.
    pub heavy_weights: Vec<i64>,
    heavy: i64,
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
            heavy,
        }
    }

    /// Adds a vertex outside the districts to the first group. Returns the rows with a heavy edge to
    /// it, whose weights become the heavy ones.
    pub fn add_stray(&mut self, problem: &Problem) -> Instance {
        let (instance, home) = (&problem.instance, problem.instance.terminals[0]);
        let (district, vertices) = (
            networks::districts(instance),
            0..instance.vertex_count() as u32,
        );
        let is_free = |vertex: u32| district[vertex as usize].is_none();
        let is_apart =
            |&vertex: &u32| is_free(vertex) && instance.row(vertex).all(|out| is_free(out.0));
        let stray = vertices.clone().skip(district.len() / 2).find(is_apart);
        let stray = stray.expect("the districts cover an eighth of the graph");
        self.members.insert(0, stray);
        self.offsets[1..].iter_mut().for_each(|offset| *offset += 1);

        let row = |vertex| {
            let entries = instance
                .entries(vertex)
                .map(|at| (instance.neighbors[at], self.heavy_weights[at]));
            let tie = [[home, stray], [stray, home]]
                .into_iter()
                .filter(move |ends| ends[0] == vertex);
            entries.chain(tie.map(|ends| (ends[1], self.heavy)))
        };
        let tied = Instance::from_rows(vertices.map(row), instance.terminals.clone(), false);
        self.heavy_weights.clone_from(&tied.weights);
        tied
    }
}
