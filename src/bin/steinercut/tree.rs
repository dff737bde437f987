//! `steinercut tree`.

use serde_json::{Value, json};
use steinercut::formats::Weights;
use steinercut::{ErrorKind, Solver};

use crate::args::TreeArgs;
use crate::failure::{Failure, Outcome};
use crate::geojson::Features;
use crate::grouping::{Grouping, TerminalTree, WeakCut};
use crate::json::{self, Members};
use crate::load::load;
use crate::map::Map;
use crate::monitor::Monitor;
use crate::picture;
use crate::problem::LoadedProblem;
use crate::report::{self, Report, Summary, labelled, some_names};
use crate::words::{SHOWN, counted};

struct TreeReport<'a> {
    problem: &'a LoadedProblem,
    tree: TerminalTree,
    /// Lightest first.
    weakest: Vec<WeakCut>,
    grouping: Grouping,
}

pub fn run(args: &TreeArgs) -> Outcome<()> {
    let monitor = Monitor::start();
    let (problem, _) = load(&args.common, &monitor)?;
    let graph = problem.contracted_graph()?;
    let options = monitor.search(&args.common, |_, _| "building the tree".to_owned());
    let (mut solver, terminals) = (Solver::new(&graph, &options), problem.terminals());
    let tree = match &problem.instance.weights {
        Weights::Integers(weights) => solver
            .cut_tree(weights, terminals)
            .map(|tree| TerminalTree::new(&problem, tree)),
        Weights::Floats(weights) => solver
            .cut_tree(weights, terminals)
            .map(|tree| TerminalTree::new(&problem, tree)),
    };
    drop(monitor);
    let tree = tree.map_err(|error| match error.kind() {
        // The library's message has its own numbers of the vertices.
        ErrorKind::Overflow => Failure("the cut between some two terminals weighs more than 64 bits hold; scale the weights down".to_owned()),
        _ => error.into(),
    })?;
    let weakest = tree.weakest();
    let grouping = Grouping::new(&tree, args.threshold.unwrap_or(weakest[0].weight));
    let report = TreeReport {
        problem: &problem,
        tree,
        weakest,
        grouping,
    };
    report::deliver(&report, &problem, &args.common)
}

impl TreeReport<'_> {
    fn describe_cut(&self, WeakCut { weight, side }: &WeakCut) -> String {
        let (problem, [one, many]) = (self.problem, self.problem.terminal_nouns());
        format!(
            "{} between {} and the other {}: {}",
            problem.measured(*weight),
            counted(side.len(), one, many),
            self.tree.terminals.len() - side.len(),
            some_names(problem, side)
        )
    }

    fn describe_groups(&self) -> String {
        let members = &self.grouping.members;
        let mut sizes: Vec<_> = members
            .iter()
            .take(SHOWN)
            .map(|group| group.len().to_string())
            .collect();
        sizes.extend((members.len() > SHOWN).then(|| "...".to_owned()));
        format!(
            "{} that no cut up to {} splits, by size: {}",
            members.len(),
            self.problem.measured(self.grouping.threshold),
            sizes.join(", ")
        )
    }
}

impl Report for TreeReport<'_> {
    fn summary(&self) -> Summary {
        let mut cuts: Vec<_> = self
            .weakest
            .iter()
            .map(|cut| self.describe_cut(cut))
            .collect();
        let edges = &self.tree.weight[1..];
        if edges.len() > cuts.len() {
            let strongest = edges.iter().copied().max_by(|a, b| a.compare(*b));
            let strongest = strongest
                .map(|weight| self.problem.measured(weight))
                .unwrap_or_default();
            cuts.push(format!(
                "... {} in all, up to {strongest}, which --json lists",
                edges.len()
            ));
        }
        let mut rows = labelled("weakest cuts", cuts);
        if let Some(stop) = self.tree.stopped {
            let why = report::stop_text(stop);
            rows.push((
                "unproven",
                format!("{why}; these are cuts, but lighter ones may exist"),
            ));
        }
        rows.push(("groups", self.describe_groups()));
        rows
    }

    fn json(&self) -> Members {
        let (tree, name) = (&self.tree, |vertex| json::name(self.problem, vertex));
        let terminal = |node: u32| tree.terminals[node as usize];
        let edge = |node: usize| {
            let [u, v] = [tree.terminals[node], terminal(tree.parent[node])].map(name);
            Value::Array(vec![u, v, tree.weight[node].json()])
        };
        let others = (0..)
            .zip(&tree.node_of)
            .filter(|&(vertex, &node)| terminal(node) != vertex);
        let others =
            others.map(|(vertex, &node)| Value::Array(vec![name(vertex), name(terminal(node))]));
        let group = |members: &Vec<u32>| members.iter().copied().map(name).collect::<Value>();
        vec![
            ("weight", self.weakest[0].weight.json()),
            ("proven", json!(tree.stopped.is_none())),
            ("stopped", json::stop(tree.stopped)),
            ("tree", (1..tree.terminals.len()).map(edge).collect()),
            ("others", others.collect()),
            ("threshold", self.grouping.threshold.json()),
            ("groups", self.grouping.members.iter().map(group).collect()),
        ]
    }

    fn picture(&self, map: &Map) -> String {
        picture::of_groups(
            map,
            self.problem,
            &self.grouping,
            self.tree.stopped.is_none(),
        )
    }

    fn features(&self, features: &mut Features) {
        let group = |vertex: u32| self.grouping.group_of[vertex as usize];
        for (edge, &[u, v]) in (0..).zip(&self.problem.instance.edges) {
            if group(u) != group(v) {
                features.edge("cut", edge, [u, v], Vec::new());
            }
        }
        features.terminals(&self.tree.terminals, &|vertex| {
            vec![("group", json!(group(vertex)))]
        });
    }
}
