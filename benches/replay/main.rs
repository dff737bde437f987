//! The benchmark of separation: `cargo bench --bench replay -- --help`.
//!
//! It records the weights of each round of a cutting-plane loop, and then times one pass over all
//! the rounds. The peers find one minimum cut in each, and must agree with ours.

#[path = "../common/mod.rs"]
mod common;
mod loops;
mod lp;

use std::ffi::{c_int, c_void};
use std::path::Path;

use clap::Parser;
use steinercut::{Options, Solver};

use common::families::Instance;
use common::table::{self, figure, optional};
use common::{cache, fastest, networks, peers};
use loops::{Loop, THRESHOLD, UNIT};

/// The files of the data folder that have under 250 vertices.
const FILES: [&str; 15] = [
    "steinlib/b01.stp",
    "steinlib/berlin52.stp",
    "steinlib/brasil58.stp",
    "steinlib/dmxa0296.stp",
    "steinlib/dmxa0628.stp",
    "steinlib/lin01.stp",
    "pace2018/track1-instance027.gr",
    "pace2018/track1-instance029.gr",
    "pace2018/track1-instance056.gr",
    "pace2018/track1-instance068.gr",
    "pace2018/track1-instance115.gr",
    "pace2018/track2-instance001.gr",
    "pace2018/track2-instance002.gr",
    "pace2018/track2-instance003.gr",
    "pace2018/track2-instance067.gr",
];
const PEER_SECONDS: f64 = 60.0;

/// Replays cutting-plane loops beside LEMON and Boost, and prints a Markdown table. It needs GLPK.
#[derive(Parser)]
#[command(bin_name = "cargo bench --bench replay --")]
struct Settings {
    /// A number of random points for the subtour LP, or a Steiner instance's file for the tour LP
    /// [default: a sample, the small files of ../shared/data, 1000 and 10000]
    loops: Vec<String>,
    /// The rounds after which a loop with one cut in each is given up
    #[arg(long, default_value_t = 1000)]
    rounds: usize,
    /// Only record the loops, for a later run
    #[arg(long)]
    prepare: bool,
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() {
    if !common::is_benchmarking() {
        return;
    }
    let settings = Settings::parse();
    let named = |word: &String| {
        word.parse()
            .map_or_else(|_| Loop::steiner(Path::new(word)), Loop::subtour)
    };
    let mut loops: Vec<Loop> = settings.loops.iter().map(named).collect();
    if loops.is_empty() {
        let sample = Path::new(env!("CARGO_MANIFEST_DIR")).join("samples/rivertown.stp");
        let files = FILES.into_iter().filter_map(networks::locate);
        loops.extend(
            [sample]
                .into_iter()
                .chain(files)
                .map(|path| Loop::steiner(&path)),
        );
        loops.extend([1000, 10_000].map(Loop::subtour));
    }
    table::header(&[
        "Loop",
        "Rounds, many cuts",
        "One cut",
        "`min_cut`, ms",
        "`cuts_below`, ms",
        "Concorde's call, ms",
        "Fastest peer, ms",
        "Times faster",
        "Peer on the support, ms",
    ]);
    for problem in &loops {
        let rounds = problem.recording();
        let with_one = match problem.rounds_with_one_cut(settings.rounds + 1) {
            count if count > settings.rounds => format!("over {}", settings.rounds),
            count => count.to_string(),
        };
        let mut cells = vec![problem.name.clone(), rounds.len().to_string(), with_one];
        if !settings.prepare {
            cells.extend(replay(problem, &rounds));
        }
        table::row(&cells);
    }
}

fn replay(problem: &Loop, rounds: &[Vec<f64>]) -> [String; 6] {
    let terminals = &problem.terminals;
    let mut solver = Solver::new(&problem.graph(), &Options::new());
    let (minima, one) = fastest(|| {
        let weight = |x: &Vec<f64>| solver.min_cut(x, terminals).expect("valid weights").weight;
        rounds.iter().map(weight).collect::<Vec<_>>()
    });
    let ((), many) = fastest(|| {
        for (x, &minimum) in rounds.iter().zip(&minima) {
            let list = solver.cuts_below(x, terminals, THRESHOLD, terminals.len());
            let lightest = list
                .expect("valid weights")
                .cuts
                .first()
                .map(|cut| cut.weight);
            assert_eq!(lightest, (minimum < THRESHOLD).then_some(minimum));
        }
    });
    let minima: Vec<_> = minima
        .iter()
        .map(|minimum| (minimum / UNIT) as i64)
        .collect();
    let [whole, support] = [true, false].map(|keeps_zeros| {
        let instances: Vec<_> = rounds
            .iter()
            .map(|x| instance(problem, x, keeps_zeros))
            .collect();
        let file = cache::path("replayed", &[]);
        cache::write(&file, &instances).expect("the target folder is writable");
        peers::fastest(&file, instances[0].is_global(), &minima, PEER_SECONDS)
    });
    let ms = |seconds: f64| figure(seconds * 1e3);
    let named = |(peer, seconds): (peers::Peer, f64)| format!("{} ({})", ms(seconds), peer.name());
    [
        ms(one),
        ms(many),
        optional(
            problem
                .is_subtour
                .then(|| ms(through_concorde(problem, rounds))),
        ),
        optional(whole.map(named)),
        optional(whole.map(|(_, seconds)| figure(seconds / one))),
        optional(support.map(named)),
    ]
}

fn instance(problem: &Loop, x: &[f64], keeps_zeros: bool) -> Instance {
    let mut rows = vec![Vec::new(); problem.vertex_count];
    for (&[u, v], &weight) in problem.edges.iter().zip(x) {
        if keeps_zeros || weight > 0.0 {
            rows[u as usize].push((v, (weight / UNIT) as i64));
            rows[v as usize].push((u, (weight / UNIT) as i64));
        }
    }
    Instance::from_rows(rows, problem.terminals.clone(), false)
}

/// The seconds of `stc_concorde_violated_cuts` on each round's support, its set-up included.
#[allow(unsafe_code)]
fn through_concorde(problem: &Loop, rounds: &[Vec<f64>]) -> f64 {
    unsafe extern "C" {
        fn stc_concorde_violated_cuts(
            ncount: c_int,
            ecount: c_int,
            elist: *const [u32; 2],
            dlen: *const f64,
            cutoff: f64,
            doit_fn: *const c_void,
            param: *const c_void,
        ) -> c_int;
    }
    let support = |x: &Vec<f64>| {
        let edges = problem.edges.iter().copied().zip(x.iter().copied());
        edges.filter(|&(_, weight)| weight > 0.0).unzip()
    };
    let supports: Vec<(Vec<[u32; 2]>, Vec<f64>)> = rounds.iter().map(support).collect();
    let (ncount, null) = (problem.vertex_count as c_int, std::ptr::null());
    let ((), seconds) = fastest(|| {
        for (edges, x) in &supports {
            let (ecount, elist, dlen) = (edges.len() as c_int, edges.as_ptr(), x.as_ptr());
            // SAFETY: both arrays have `ecount` entries, and the callback may be NULL.
            let status = unsafe {
                stc_concorde_violated_cuts(ncount, ecount, elist, dlen, THRESHOLD, null, null)
            };
            assert_eq!(status, 0);
        }
    });
    seconds
}
