//! `steinercut bound`.

use std::sync::Mutex;
use std::time::Duration;

use indicatif::ProgressBar;
use serde_json::{Value, json};
use steinercut::formats::{Weights, quoted};
use steinercut::{BoundMethod, BoundOptions, ErrorKind, Options, Progress, Solver, Stop};

use crate::amount::{Amount, at_least, at_most};
use crate::args::BoundArgs;
use crate::failure::{Failure, Outcome, say};
use crate::monitor::Monitor;
use crate::picture;
use crate::problem::LoadedProblem;
use crate::report::{self, Report, name_json};

const DIGITS: usize = 8;
const FIRST_LINE: Duration = Duration::from_millis(250);
const LONGEST_SILENCE: Duration = Duration::from_secs(30);

pub struct BoundReport<'a> {
    pub problem: &'a LoadedProblem,
    args: &'a BoundArgs,
    lower: f64,
    /// A bound on the LP, not on the tour.
    upper: Option<f64>,
    /// Each terminal with its penalty.
    penalties: Vec<(u32, f64)>,
    /// The edges that the fractional solution uses, each with how much.
    pub solution: Vec<(u32, f64)>,
    stopped: Option<Stop>,
}

pub fn run(args: &BoundArgs) -> Outcome<()> {
    let monitor = Monitor::start();
    let problem = LoadedProblem::load(&args.common, &monitor)?;
    let log = Mutex::new(BoundLog {
        due: FIRST_LINE,
        lower: 0.0,
    });
    let options = monitor.search(&args.common, move |progress, bar| {
        if let Ok(mut log) = log.lock() {
            log.write(progress, bar);
        }
        describe(progress)
    });
    let report = solve(&problem, args, &options);
    drop(monitor);
    let report = report.map_err(|error| explain(error, &problem))?;
    if let Some(length) = args.tour_length.filter(|&length| length < report.lower) {
        return Err(Failure(format!(
            "--tour-length {length} is too short: every tour is at least {} long",
            report.lower
        )));
    }
    if args.common.svg.is_some() && args.method == BoundMethod::Ascent {
        say("note: ascent has no fractional solution to draw; --method packing has");
    }
    report::deliver(&report, &problem, &args.common)
}

/// The one place that speaks to the library's tour bound.
fn solve<'a>(
    problem: &'a LoadedProblem,
    args: &'a BoundArgs,
    options: &Options,
) -> steinercut::Result<BoundReport<'a>> {
    let mut settings = BoundOptions::new();
    settings.set_epsilon(args.epsilon)?;
    settings.set_method(args.method);
    let mut solver = Solver::new(&problem.graph, options);
    let bound = match &problem.instance.weights {
        Weights::Integers(lengths) => solver.tour_bound(lengths, problem.terminals(), &settings),
        Weights::Floats(lengths) => solver.tour_bound(lengths, problem.terminals(), &settings),
    }?;
    let used = (0..).zip(bound.solution).filter(|&(_, share)| share > 0.0);
    Ok(BoundReport {
        problem,
        args,
        lower: bound.lower,
        upper: Some(bound.upper).filter(|upper| upper.is_finite()),
        penalties: problem
            .terminal_list()
            .into_iter()
            .zip(bound.penalties)
            .collect(),
        solution: used.collect(),
        stopped: bound.stopped,
    })
}

/// The library numbers vertices from 0, so its message is told again under the file's names.
fn explain(error: steinercut::Error, problem: &LoadedProblem) -> Failure {
    let name = |vertex: u32| quoted(&problem.name(vertex).to_string());
    match (error.kind() == ErrorKind::Disconnected).then(|| parted_terminals(problem)) {
        Some(Some([u, v])) => Failure(format!(
            "no tour exists: no path joins the terminals {} and {}",
            name(u),
            name(v)
        )),
        _ => error.into(),
    }
}

/// Two terminals that a cut without any usable edge parts.
fn parted_terminals(problem: &LoadedProblem) -> Option<[u32; 2]> {
    let lengths = problem.instance.weights.to_f64();
    let usable: Vec<_> = lengths.iter().map(|l| i64::from(l.is_finite())).collect();
    let mut solver = Solver::new(&problem.graph, &Options::new());
    let side = solver.min_cut(&usable, problem.terminals()).ok()?.side;
    let terminals = problem.terminal_list();
    let other = terminals.iter().find(|t| side.binary_search(t).is_ok())?;
    Some([terminals[0], *other])
}

fn describe(progress: &Progress) -> String {
    let lower = format!("lower bound {}", at_most(progress.lower, DIGITS));
    match progress.upper {
        f64::INFINITY => lower,
        upper => format!("{lower}, LP at most {}", at_least(upper, DIGITS)),
    }
}

/// Writes the rising bound at doubling intervals, so that a log file shows it too.
struct BoundLog {
    due: Duration,
    lower: f64,
}

impl BoundLog {
    fn write(&mut self, progress: &Progress, bar: &ProgressBar) {
        let elapsed = progress.elapsed;
        if elapsed >= self.due && progress.lower > self.lower {
            let seconds = elapsed.as_secs_f64();
            bar.suspend(|| say(format_args!("{seconds:7.1} s  {}", describe(progress))));
            self.due = elapsed + elapsed.min(LONGEST_SILENCE);
            self.lower = progress.lower;
        }
    }
}

impl BoundReport<'_> {
    pub fn lower_text(&self) -> String {
        at_most(self.lower, DIGITS)
    }

    /// By what share of the optimum the user's tour may exceed it. Infinite if nothing is proved.
    fn gap(&self) -> Option<f64> {
        let excess = self.args.tour_length? - self.lower;
        Some(if excess > 0.0 {
            excess / self.lower
        } else {
            0.0
        })
    }

    fn method(&self) -> &'static str {
        match self.args.method {
            BoundMethod::Packing => "packing",
            _ => "ascent",
        }
    }
}

impl Report for BoundReport<'_> {
    fn summary(&self) -> Vec<(&'static str, String)> {
        let lower = self.lower_text();
        let claim = format!("{lower} (no tour through the terminals is shorter)");
        let mut rows = vec![("lower bound", claim)];
        if let Some(upper) = self.upper {
            let upper = at_least(upper, DIGITS);
            let claim = format!("{upper} (this bounds the LP, not the tour, which may be longer)");
            rows.push(("LP at most", claim));
        }
        if let Some((length, gap)) = self.args.tour_length.zip(self.gap()) {
            let claim = match gap {
                f64::INFINITY => "and a bound of 0 says nothing of it".to_owned(),
                _ => format!("at most {}% above the optimum", at_least(100.0 * gap, 3)),
            };
            rows.push(("your tour", format!("{}, {claim}", Amount::Float(length))));
        }
        if let Some(stop) = self.stopped {
            let why = report::stop_text(stop);
            rows.push((
                "stopped",
                format!("{why}; the bound is valid, but may be weak"),
            ));
        }
        rows.push(("method", self.method().to_owned()));
        rows
    }

    fn json(&self) -> Vec<(&'static str, Value)> {
        let name = |vertex| name_json(self.problem, vertex);
        let penalty = |&(terminal, penalty): &(u32, f64)| json!([name(terminal), penalty]);
        let used = |&(edge, share): &(u32, f64)| {
            let [u, v] = self.problem.instance.edges[edge as usize].map(name);
            json!([u, v, self.problem.weight(edge).json(), share])
        };
        vec![
            ("lower", json!(self.lower)),
            ("upper", json!(self.upper)),
            ("gap", json!(self.gap().filter(|gap| gap.is_finite()))),
            ("stopped", report::stop_json(self.stopped)),
            ("method", json!(self.method())),
            ("penalties", self.penalties.iter().map(penalty).collect()),
            ("solution", self.solution.iter().map(used).collect()),
        ]
    }

    fn picture(&self) -> Option<String> {
        let map = self.problem.map.as_ref()?;
        let solution = self.upper.map(|_| &self.solution[..]);
        Some(picture::of_bound(
            map,
            self.problem,
            &self.lower_text(),
            solution,
        ))
    }
}
