//! `steinercut cut`.

use serde_json::{Value, json};
use steinercut::formats::Weights;
use steinercut::{ErrorKind, Solver};

use crate::amount::Amount;
use crate::args::CutArgs;
use crate::failure::{Failure, Outcome};
use crate::monitor::Monitor;
use crate::parting::Parting;
use crate::picture;
use crate::problem::LoadedProblem;
use crate::report::{self, Report, name_json, name_text, some_names};
use crate::words::SHOWN;

pub fn run(args: &CutArgs) -> Outcome<()> {
    let monitor = Monitor::start();
    let problem = LoadedProblem::load(&args.common, &monitor)?;
    let mut options = monitor.search(&args.common, |progress, _| match progress.upper {
        f64::INFINITY => "searching".to_owned(),
        weight => format!("lightest cut so far: {}", Amount::Float(weight)),
    });
    options.set_algorithm(args.algorithm);
    let mut solver = Solver::new(&problem.graph, &options);
    let report = match &problem.instance.weights {
        Weights::Integers(weights) => solver
            .min_cut(weights, problem.terminals())
            .map(|cut| Parting::new(&problem, cut, Amount::Integer)),
        Weights::Floats(weights) => solver
            .min_cut(weights, problem.terminals())
            .map(|cut| Parting::new(&problem, cut, Amount::Float)),
    };
    drop(monitor);
    let report = report.map_err(|error| match error.kind() {
        ErrorKind::NotPlanar => {
            Failure("the graph is not planar, which --algorithm divide needs".to_owned())
        }
        _ => error.into(),
    })?;
    report::deliver(&report, &problem, &args.common)
}

impl Parting<'_> {
    fn edge_rows(&self) -> Vec<String> {
        let describe = |&edge: &u32| {
            let [u, v] = self.ends(edge).map(|end| name_text(self.problem, end));
            format!("{u} - {v} (weight {})", self.problem.weight(edge))
        };
        let mut rows: Vec<_> = self.edges.iter().take(SHOWN).map(describe).collect();
        match self.edges.len() {
            0 => rows.push("none: the terminals lie in different components".to_owned()),
            1..=SHOWN => {}
            count => rows.push(format!("... {count} in all, which --json lists")),
        }
        rows
    }
}

impl Report for Parting<'_> {
    fn summary(&self) -> Vec<(&'static str, String)> {
        let weight = self.weight;
        let mut rows = vec![match self.stopped {
            None => ("minimum cut", weight.to_string()),
            Some(stop) => {
                let why = report::stop_text(stop);
                ("best cut", format!("{weight}, unproven: {why}"))
            }
        }];
        let labels = std::iter::once("cut edges").chain(std::iter::repeat(""));
        rows.extend(labels.zip(self.edge_rows()));
        let names = some_names(self.problem, &self.side);
        rows.push(("side", format!("{}: {names}", self.describe_side(true))));
        let mut other = self.describe_side(false);
        if self.other_side_is_smaller() {
            let all = 0..self.problem.instance.vertex_count() as u32;
            let vertices: Vec<_> = all.filter(|&v| !self.is_in_side(v)).collect();
            other += &format!(": {}", some_names(self.problem, &vertices));
        }
        rows.push(("other side", other));
        rows.push(("method", self.method.name().to_owned()));
        rows
    }

    fn json(&self) -> Vec<(&'static str, Value)> {
        let name = |vertex| name_json(self.problem, vertex);
        let edge = |&edge: &u32| {
            let [u, v] = self.ends(edge).map(name);
            json!([u, v, self.problem.weight(edge).json()])
        };
        vec![
            ("weight", self.weight.json()),
            ("proven", json!(self.stopped.is_none())),
            ("stopped", report::stop_json(self.stopped)),
            ("method", json!(self.method.name())),
            ("side", self.side.iter().copied().map(name).collect()),
            ("edges", self.edges.iter().map(edge).collect()),
        ]
    }

    fn picture(&self) -> Option<String> {
        let map = self.problem.map.as_ref()?;
        Some(picture::of_cut(map, self))
    }
}
