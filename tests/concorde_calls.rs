//! The calls that Concorde made, replayed through the routines that replace its own.
#![allow(unsafe_code)]

#[path = "common/recordings.rs"]
mod recordings;

use std::collections::{HashSet, VecDeque};
use std::ffi::{c_int, c_void};
use std::{fs, ptr, slice};

use recordings::Call;
use steinercut::{CutTree, Graph, Options, Solver, Terminals};

type Receiver = unsafe extern "C" fn(f64, c_int, *const u32, *mut c_void) -> c_int;
/// Weights and sides.
type Cuts = Vec<(f64, Vec<u32>)>;

unsafe extern "C" {
    fn stc_concorde_violated_cuts(
        ncount: c_int,
        ecount: c_int,
        elist: *const [u32; 2],
        dlen: *const f64,
        cutoff: f64,
        doit_fn: Receiver,
        param: *mut c_void,
    ) -> c_int;

    fn stc_concorde_mincut(
        ncount: c_int,
        ecount: c_int,
        elist: *const [u32; 2],
        dlen: *const f64,
        cutval: *mut f64,
        cut: *mut *mut u32,
        cutcount: *mut c_int,
    ) -> c_int;
}

/// What the library promises of floats, on values of up to 2.
const ERROR: f64 = 2e-9;

fn violated_cuts(call: &Call) -> Cuts {
    unsafe extern "C" fn keep(
        value: f64,
        count: c_int,
        side: *const u32,
        cuts: *mut c_void,
    ) -> c_int {
        // SAFETY: `cuts` is the list below, and the side has `count` entries.
        unsafe {
            let side = slice::from_raw_parts(side, count as usize);
            (*cuts.cast::<Cuts>()).push((value, side.into()));
        }
        0
    }
    let mut cuts = Cuts::new();
    let (n, m) = (call.vertex_count as c_int, call.edges.len() as c_int);
    let (ends, x, list) = (call.edges.as_ptr(), call.x.as_ptr(), (&raw mut cuts).cast());
    // SAFETY: a recording has one value for each edge.
    let status = unsafe { stc_concorde_violated_cuts(n, m, ends, x, call.cutoff, keep, list) };
    assert_eq!(status, 0);
    cuts
}

fn mincut(call: &Call) -> (f64, Vec<u32>) {
    let (n, m) = (call.vertex_count as c_int, call.edges.len() as c_int);
    let (ends, x) = (call.edges.as_ptr(), call.x.as_ptr());
    let (mut value, mut nodes, mut count) = (0.0, ptr::null_mut(), 0);
    // SAFETY: a recording has one value for each edge, and the side is from `malloc`.
    unsafe {
        let status = stc_concorde_mincut(n, m, ends, x, &mut value, &mut nodes, &mut count);
        assert_eq!(status, 0);
        let side = slice::from_raw_parts(nodes, count as usize).to_vec();
        libc::free(nodes.cast());
        (value, side)
    }
}

fn cuts_below(call: &Call, max_cuts: usize) -> Cuts {
    let graph = Graph::from_edges(call.vertex_count, &call.edges).unwrap();
    let mut solver = Solver::new(&graph, &Options::new());
    let list = solver.cuts_below(&call.x, Terminals::All, call.cutoff, max_cuts);
    let cuts = list.unwrap().cuts.into_iter();
    cuts.map(|cut| (cut.weight, cut.side)).collect()
}

/// The edges of positive value, for checks that share nothing with the library.
struct Support {
    /// By vertex. The darts of edge `e` are `2 * e` and `2 * e + 1`.
    darts: Vec<Vec<usize>>,
    /// By dart.
    heads: Vec<usize>,
    values: Vec<f64>,
}

impl Support {
    fn new(call: &Call) -> Self {
        let mut darts = vec![Vec::new(); call.vertex_count];
        let (mut heads, mut values) = (Vec::new(), Vec::new());
        for (&[u, v], &x) in call.edges.iter().zip(&call.x).filter(|(_, x)| **x > 0.0) {
            for [tail, head] in [[u, v], [v, u]] {
                darts[tail as usize].push(heads.len());
                heads.push(head as usize);
                values.push(x);
            }
        }
        Self {
            darts,
            heads,
            values,
        }
    }

    /// Checks that `side` is the smaller side of a cut of this weight. Returns the side that does
    /// not hold vertex 0, as a mask.
    fn check(&self, weight: f64, side: &[u32]) -> Vec<bool> {
        assert!((1..=self.darts.len() / 2).contains(&side.len()));
        assert!(side.is_sorted_by(|a, b| a < b));
        let mut inside = vec![side[0] == 0; self.darts.len()];
        side.iter()
            .for_each(|&vertex| inside[vertex as usize] ^= true);
        let darts = side.iter().flat_map(|&vertex| &self.darts[vertex as usize]);
        let leaving = darts.filter(|&&dart| inside[self.heads[dart]] != inside[side[0] as usize]);
        let sum: f64 = leaving.map(|&dart| self.values[dart]).sum();
        assert!((sum - weight).abs() <= 1e-12, "{sum} is not {weight}");
        inside
    }

    /// The lesser of `most` and the minimum cut. Each vertex in turn sends flow to all those before
    /// it, along shortest paths. Earlier flows stay, since they begin and end among those.
    fn min_cut(&self, most: f64) -> f64 {
        const UNIT: f64 = (1u64 << 50) as f64;
        let count = self.darts.len();
        let mut residual: Vec<i64> = self.values.iter().map(|x| (x * UNIT) as i64).collect();
        let mut least = (most * UNIT) as i64;
        // By vertex: the last search that reached it, and the dart by which it did.
        let (mut reached, mut search) = (vec![(0, 0); count], 0);
        for source in 1..count {
            let mut flow = 0;
            while flow < least {
                search += 1;
                reached[source].0 = search;
                let mut queue = VecDeque::from([source]);
                while let Some(&vertex) = queue.front().filter(|&&vertex| vertex >= source) {
                    queue.pop_front();
                    for &dart in &self.darts[vertex] {
                        if residual[dart] > 0 && reached[self.heads[dart]].0 != search {
                            reached[self.heads[dart]] = (search, dart);
                            queue.push_back(self.heads[dart]);
                        }
                    }
                }
                let Some(&sink) = queue.front() else {
                    least = flow;
                    break;
                };
                let into = |vertex: usize| (vertex != source).then(|| reached[vertex].1);
                let path = std::iter::successors(into(sink), |&dart| into(self.heads[dart ^ 1]));
                let amount = path.clone().map(|dart| residual[dart]).min().unwrap();
                for dart in path {
                    residual[dart] -= amount;
                    residual[dart ^ 1] += amount;
                }
                flow += amount;
            }
        }
        least as f64 / UNIT
    }
}

fn check_list(cuts: &Cuts, call: &Call, support: &Support, minimum: f64) {
    assert!(cuts.is_sorted_by_key(|cut| cut.0));
    let mut distinct = HashSet::new();
    for (weight, side) in cuts {
        assert!(*weight < call.cutoff, "{weight} is not below the cutoff");
        assert!(distinct.insert(support.check(*weight, side)), "a repeat");
    }
    assert!(
        (minimum - call.cutoff).abs() > ERROR,
        "too close to the cutoff to tell"
    );
    assert_eq!(cuts.is_empty(), minimum > call.cutoff, "{minimum}");
}

fn check_recording(name: &str) {
    let calls = recordings::load(name);
    assert!(!calls.is_empty());
    for (number, call) in calls.iter().enumerate() {
        println!("{name}, call {number}");
        let support = Support::new(call);
        // Degrees are 2 up to the LP's noise, and a flow of just below that is far easier to find.
        let most = (call.cutoff + 2.0) / 2.0;
        let minimum = support.min_cut(most);
        check_list(&violated_cuts(call), call, &support, minimum);

        for max_cuts in [20, call.vertex_count] {
            check_list(&cuts_below(call, max_cuts), call, &support, minimum);
        }

        let (weight, side) = mincut(call);
        support.check(weight, &side);
        assert!((weight.min(most) - minimum).abs() <= ERROR, "{weight}");
    }
}

#[test]
#[cfg_attr(not(shared), ignore = "needs ../shared")]
fn every_list_is_right_on_the_smaller_recordings() {
    recordings::SUBTOURS[..3]
        .iter()
        .copied()
        .for_each(check_recording);
}

#[test]
#[ignore = "slow, and needs ../shared"]
fn slow_every_list_is_right_on_the_larger_shared_recordings() {
    recordings::SUBTOURS[3..]
        .iter()
        .copied()
        .for_each(check_recording);
}

/// The number of cuts that Concorde itself reported, from the table of the recordings.
fn concordes_count(name: &str) -> usize {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/bench/TARGETS.md");
    let text = fs::read_to_string(path).unwrap();
    let row = |first: &str| {
        let rows = text.lines().map(|line| line.split('|').map(str::trim));
        let mut rows = rows.map(Iterator::collect::<Vec<_>>);
        rows.find(|cells| cells.get(1) == Some(&first)).unwrap()
    };
    let mut columns = row("Recording").into_iter().zip(row(name));
    let count = columns.find(|column| column.0 == "Cuts: Concorde");
    count.unwrap().1.parse().unwrap()
}

#[test]
#[cfg_attr(not(shared), ignore = "needs ../shared")]
fn the_lists_have_nearly_as_many_cuts_as_concordes() {
    for name in recordings::SUBTOURS {
        let (mut ours, theirs) = ([0; 2], concordes_count(name));
        for call in &recordings::load(name) {
            let (support, lists) = (
                Support::new(call),
                [violated_cuts(call), cuts_below(call, usize::MAX)],
            );
            for (count, cuts) in ours.iter_mut().zip(lists) {
                let sides = cuts.iter().map(|cut| support.check(cut.0, &cut.1));
                *count += sides.collect::<HashSet<_>>().len();
            }
        }
        let is_enough = ours.iter().all(|count| 10 * count >= 9 * theirs);
        assert!(is_enough, "{name}: {ours:?} against {theirs}");
    }
}

/// The weight of the lightest edge that has an odd number of nodes below it.
fn lightest_odd_edge(tree: &CutTree<f64>) -> f64 {
    let (mut is_odd, mut least) = (vec![true; tree.parent.len()], f64::INFINITY);
    for node in (1..is_odd.len()).rev() {
        if is_odd[node] {
            least = least.min(tree.weight[node]);
            is_odd[tree.parent[node] as usize] ^= true;
        }
    }
    least
}

fn check_blossoms(name: &str) {
    let mut found = 0;
    for (number, call) in recordings::load(name).iter().enumerate() {
        println!("{name}, call {number}");
        let graph = Graph::from_edges(call.vertex_count, &call.edges).unwrap();
        let (mut solver, support) = (Solver::new(&graph, &Options::new()), Support::new(call));
        let least = lightest_odd_edge(&solver.cut_tree(&call.x, &call.marks).unwrap());
        // The second threshold is never too low, so the lightest odd cut is always compared.
        for threshold in [call.cutoff, least + 1e-6] {
            let list = solver.odd_cuts_below(&call.x, &call.marks, threshold, call.marks.len());
            let (cuts, mut distinct) = (list.unwrap().cuts, HashSet::new());
            for cut in &cuts {
                let inside = support.check(cut.weight, &cut.side);
                let marks = call.marks.iter().filter(|&&mark| inside[mark as usize]);
                assert!(marks.count() % 2 == 1 && cut.weight < threshold);
                assert!(distinct.insert(inside), "a repeat");
            }
            let first = cuts.first().map_or(threshold, |cut| cut.weight);
            assert!((first - least.min(threshold)).abs() <= ERROR, "{least}");
            found += cuts.len();
        }
    }
    assert!(found > 0);
}

#[test]
#[cfg_attr(not(shared), ignore = "needs ../shared")]
fn odd_cuts_agree_with_the_tree_on_the_smaller_recording() {
    check_blossoms(recordings::BLOSSOMS[0]);
}

#[test]
#[ignore = "slow, and needs ../shared"]
fn slow_odd_cuts_agree_with_the_tree_on_the_larger_shared_recording() {
    check_blossoms(recordings::BLOSSOMS[1]);
}
