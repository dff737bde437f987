//! A build of the library, loaded from its shared object and called through the C ABI.
//!
//! All timing goes through here, so that two builds are called in the very same way, and neither
//! pays for the counting allocator. A call that fails ends the benchmark with its message.
#![allow(unsafe_code)]

use std::cell::OnceCell;
use std::ffi::{CStr, CString, c_char, c_void};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::{ptr, slice};

use steinercut::{Algorithm, BoundMethod};

use super::families::Instance;

type Pointer = *mut c_void;
type Free = unsafe extern "C" fn(Pointer);
type Ids = *const u32;
type Ends = *const [u32; 2];
type Out = *mut Pointer;

/// Declares a struct of calls, and how to find them. A call's name is `stc_`, its field, and the
/// suffix that `find` is given.
macro_rules! calls {
    ($name:ident$(<$weight:ident>)? { $($call:ident($($argument:ty),*) $(-> $result:ty)?;)* }) => {
        pub struct $name$(<$weight>)? {
            $(pub $call: unsafe extern "C" fn($($argument),*) $(-> $result)?,)*
        }

        impl$(<$weight>)? $name$(<$weight>)? {
            fn find(object: Pointer, suffix: &str) -> Self {
                // SAFETY: the types are those of the header, which no release changes.
                unsafe { Self { $($call: symbol(object, stringify!($call), suffix),)* } }
            }
        }
    };
}

calls!(Plain {
    options_new() -> Pointer;
    options_set_threads(Pointer, i32, *mut Error) -> i32;
    options_set_algorithm(Pointer, i32, *mut Error) -> i32;
    options_free(Pointer);
    graph_from_rotation(i32, Ids, Ids, Out, *mut Error) -> i32;
    graph_from_csr(i32, Ids, Ids, Out, *mut Error) -> i32;
    graph_from_edges(i32, i32, Ends, Out, *mut Error) -> i32;
    graph_is_planar(Pointer) -> i32;
    graph_weight_count(Pointer) -> i32;
    graph_free(Pointer);
    solver_new(Pointer, Pointer, Out, *mut Error) -> i32;
    solver_free(Pointer);
    cut_free(Pointer);
    cut_list_len(Pointer) -> i32;
    cut_list_get(Pointer, i32) -> *const RawCut;
    cut_list_free(Pointer);
    tour_bound_free(Pointer);
    concorde_mincut(i32, i32, Ends, *const f64, *mut f64, Out, *mut i32) -> i32;
    concorde_mincut_st(i32, i32, Ends, *const f64, i32, i32, *mut f64, Out, *mut i32) -> i32;
    concorde_violated_cuts(i32, i32, Ends, *const f64, f64, Receiver, Pointer) -> i32;
});

calls!(Typed<W> {
    min_cut(i32, Ids, Ids, *const W, i32, Ids, Pointer, Out, *mut Error) -> i32;
    solver_min_cut(Pointer, *const W, i32, Ids, Out, *mut Error) -> i32;
    solver_cuts_below(Pointer, *const W, i32, Ids, W, i32, Out, *mut Error) -> i32;
    solver_tour_bound(Pointer, *const W, i32, Ids, i32, f64, Out, *mut Error) -> i32;
});

// Early builds lack these, so they are found only when they are asked for.
calls!(Flows {
    solver_group_cut_i64(Pointer, *const i64, i32, Ids, Ids, Out, *mut Error) -> i32;
    solver_max_flow_i64(Pointer, *const i64, i32, Ids, i32, Ids, Out, *mut Error) -> i32;
    flow_free(Pointer);
});

calls!(Trees {
    solver_cut_tree_i64(Pointer, *const i64, i32, Ids, Out, *mut Error) -> i32;
    solver_cut_tree_f64(Pointer, *const f64, i32, Ids, Out, *mut Error) -> i32;
    solver_odd_cuts_below_f64(Pointer, *const f64, i32, Ids, f64, i32, Out, *mut Error) -> i32;
    cut_tree_free(Pointer);
});

type Receiver = unsafe extern "C" fn(f64, i32, *const u32, Pointer) -> i32;

/// # Safety
///
/// `F` is the type of a pointer to that call.
unsafe fn symbol<F>(object: Pointer, call: &str, suffix: &str) -> F {
    let name = CString::new(format!("stc_{call}{suffix}")).expect("no NUL");
    // SAFETY: `object` is from `dlopen`, and the caller vouches for the type.
    unsafe {
        let address = libc::dlsym(object, name.as_ptr());
        assert!(!address.is_null(), "the library has no {name:?}");
        std::mem::transmute_copy(&address)
    }
}

#[repr(C)]
pub struct Error {
    status: i32,
    message: [c_char; 252],
}

fn checked(call: impl FnOnce(*mut Error) -> i32) {
    let mut error = Error {
        status: 0,
        message: [0; 252],
    };
    if call(&mut error) != 0 {
        // SAFETY: a message ends in a NUL.
        panic!("{:?}", unsafe { CStr::from_ptr(error.message.as_ptr()) });
    }
}

/// Something that the library allocated.
struct Owned(Pointer, Free);

impl Owned {
    fn new(free: Free, call: impl FnOnce(Out, *mut Error) -> i32) -> Self {
        let mut made = ptr::null_mut();
        checked(|error| call(&mut made, error));
        Self(made, free)
    }
}

impl Drop for Owned {
    fn drop(&mut self) {
        // SAFETY: the pointer came with this call to free it.
        unsafe { self.1(self.0) }
    }
}

pub struct Library {
    object: Pointer,
    flows: OnceCell<Flows>,
    trees: OnceCell<Trees>,
    plain: Plain,
    integers: Typed<i64>,
    floats: Typed<f64>,
}

/// A type of weight, and its calls.
pub trait Weight: Copy {
    fn calls(library: &Library) -> &Typed<Self>;
    fn of(cut: &RawCut) -> Self;
}

impl Weight for i64 {
    fn calls(library: &Library) -> &Typed<Self> {
        &library.integers
    }

    fn of(cut: &RawCut) -> Self {
        cut.weight_i64
    }
}

impl Weight for f64 {
    fn calls(library: &Library) -> &Typed<Self> {
        &library.floats
    }

    fn of(cut: &RawCut) -> Self {
        cut.weight
    }
}

/// `None` is every vertex.
pub type Terminals<'a> = Option<&'a [u32]>;

fn counted(terminals: Terminals) -> (i32, Ids) {
    terminals.map_or((-1, ptr::null()), |ids| (ids.len() as i32, ids.as_ptr()))
}

impl Library {
    /// The library stays loaded, and its symbols stay its own.
    pub fn load(path: &Path) -> Result<&'static Self, String> {
        let name = CString::new(path.as_os_str().as_bytes()).expect("no NUL in a path");
        // SAFETY: the library runs no code as it is loaded.
        let object = unsafe { libc::dlopen(name.as_ptr(), libc::RTLD_NOW | libc::RTLD_LOCAL) };
        if object.is_null() {
            // SAFETY: a failure leaves a message.
            let message = unsafe { CStr::from_ptr(libc::dlerror()) };
            return Err(message.to_string_lossy().into());
        }
        Ok(Box::leak(Box::new(Self {
            object,
            flows: OnceCell::new(),
            trees: OnceCell::new(),
            plain: Plain::find(object, ""),
            integers: Typed::find(object, "_i64"),
            floats: Typed::find(object, "_f64"),
        })))
    }

    fn flows(&self) -> &Flows {
        self.flows.get_or_init(|| Flows::find(self.object, ""))
    }

    fn trees(&self) -> &Trees {
        self.trees.get_or_init(|| Trees::find(self.object, ""))
    }

    pub fn options(&self, algorithm: Algorithm, threads: i32) -> Options {
        let algorithm = match algorithm {
            Algorithm::Divide => 1,
            Algorithm::General => 2,
            _ => 0,
        };
        // SAFETY: the setters check the handle.
        unsafe {
            let options = (self.plain.options_new)();
            checked(|error| (self.plain.options_set_algorithm)(options, algorithm, error));
            checked(|error| (self.plain.options_set_threads)(options, threads, error));
            Options(Owned(options, self.plain.options_free))
        }
    }

    /// From a rotation if the instance is one, and else from rows in any order.
    pub fn graph(&'static self, instance: &Instance) -> Graph {
        let build = match instance.is_rotation {
            true => self.plain.graph_from_rotation,
            false => self.plain.graph_from_csr,
        };
        let (count, offsets, neighbors) = rows(instance);
        // SAFETY: `rows` checked the lengths.
        self.built(|out, error| unsafe { build(count, offsets, neighbors, out, error) })
    }

    pub fn graph_from_edges(&'static self, vertex_count: usize, edges: &[[u32; 2]]) -> Graph {
        let (vertices, count) = (vertex_count as i32, edges.len() as i32);
        // SAFETY: the count is the array's.
        self.built(|out, error| unsafe {
            (self.plain.graph_from_edges)(vertices, count, edges.as_ptr(), out, error)
        })
    }

    fn built(&'static self, build: impl FnOnce(Out, *mut Error) -> i32) -> Graph {
        Graph(Owned::new(self.plain.graph_free, build), self)
    }

    /// The one call, on an instance in rotation order.
    pub fn min_cut(&self, instance: &Instance, terminals: Terminals, options: &Options) -> Cut {
        let ((vertices, offsets, neighbors), (count, ids)) = (rows(instance), counted(terminals));
        let (call, weights) = (self.integers.min_cut, instance.weights.as_ptr());
        // SAFETY: `rows` checked the lengths.
        Cut(Owned::new(self.plain.cut_free, |out, error| unsafe {
            let options = options.0.0;
            call(
                vertices, offsets, neighbors, weights, count, ids, options, out, error,
            )
        }))
    }

    /// The value from `stc_concorde_mincut`, or with two terminals from `stc_concorde_mincut_st`.
    /// The side is fetched and freed, as a caller would.
    pub fn concorde_mincut(&self, point: Point, terminals: Option<[i32; 2]>) -> f64 {
        let (n, m, ends, x) = point.arguments();
        let (mut value, mut side, mut count) = (0.0, ptr::null_mut(), 0);
        let (value_at, side_at, count_at) = (&raw mut value, &raw mut side, &raw mut count);
        // SAFETY: `arguments` checked the lengths, and the side is from `malloc`.
        unsafe {
            let status = match terminals {
                None => (self.plain.concorde_mincut)(n, m, ends, x, value_at, side_at, count_at),
                Some([s, t]) => {
                    let call = self.plain.concorde_mincut_st;
                    call(n, m, ends, x, s, t, value_at, side_at, count_at)
                }
            };
            assert_eq!(status, 0);
            libc::free(side);
        }
        value
    }

    /// Gives `receive` the weight and the side of each cut from `stc_concorde_violated_cuts`.
    pub fn concorde_violated_cuts<F>(&self, point: Point, cutoff: f64, mut receive: F)
    where
        F: FnMut(f64, &[u32]),
    {
        unsafe extern "C" fn pass_on<F: FnMut(f64, &[u32])>(
            value: f64,
            count: i32,
            side: *const u32,
            receive: Pointer,
        ) -> i32 {
            // SAFETY: `receive` is the closure below, and the side has `count` entries.
            unsafe { (*receive.cast::<F>())(value, slice::from_raw_parts(side, count as usize)) };
            0
        }
        let ((n, m, ends, x), receive) = (point.arguments(), (&raw mut receive).cast());
        let call = self.plain.concorde_violated_cuts;
        // SAFETY: `arguments` checked the lengths, and the closure outlives the call.
        let status = unsafe { call(n, m, ends, x, cutoff, pass_on::<F>, receive) };
        assert_eq!(status, 0);
    }
}

fn rows(instance: &Instance) -> (i32, Ids, Ids) {
    let (offsets, neighbors) = (&instance.offsets, &instance.neighbors);
    let entries = offsets[instance.vertex_count()] as usize;
    assert_eq!([neighbors.len(), instance.weights.len()], [entries; 2]);
    let count = instance.vertex_count() as i32;
    (count, offsets.as_ptr(), neighbors.as_ptr())
}

/// A point of an LP, as Concorde's calls take it.
#[derive(Clone, Copy)]
pub struct Point<'a> {
    pub vertex_count: usize,
    pub edges: &'a [[u32; 2]],
    pub x: &'a [f64],
}

impl Point<'_> {
    fn arguments(self) -> (i32, i32, Ends, *const f64) {
        assert_eq!(self.edges.len(), self.x.len());
        let (vertices, edges) = (self.vertex_count as i32, self.edges.len() as i32);
        (vertices, edges, self.edges.as_ptr(), self.x.as_ptr())
    }
}

pub struct Options(Owned);

pub struct Graph(Owned, &'static Library);

impl Graph {
    pub fn is_planar(&self) -> bool {
        // SAFETY: the handle is live.
        unsafe { (self.1.plain.graph_is_planar)(self.0.0) != 0 }
    }

    /// `None` stands for the default options.
    pub fn solver(&self, options: Option<&Options>) -> Solver {
        let (Self(graph, library), plain) = (self, &self.1.plain);
        let options = options.map_or(ptr::null_mut(), |options| options.0.0);
        // SAFETY: both handles are live.
        unsafe {
            let new = |out, error| (plain.solver_new)(graph.0, options, out, error);
            Solver {
                handle: Owned::new(plain.solver_free, new),
                weight_count: (plain.graph_weight_count)(graph.0) as usize,
                library,
            }
        }
    }
}

pub struct Solver {
    handle: Owned,
    weight_count: usize,
    library: &'static Library,
}

impl Solver {
    /// The arguments that every solving call begins with.
    fn arguments<W>(&self, weights: &[W], terminals: Terminals) -> (Pointer, *const W, i32, Ids) {
        assert_eq!(weights.len(), self.weight_count);
        let (count, ids) = counted(terminals);
        (self.handle.0, weights.as_ptr(), count, ids)
    }

    pub fn min_cut<W: Weight>(&self, weights: &[W], terminals: Terminals) -> Cut {
        let (solver, weights, count, ids) = self.arguments(weights, terminals);
        let call = W::calls(self.library).solver_min_cut;
        // SAFETY: `arguments` checked the lengths.
        let call = |out, error| unsafe { call(solver, weights, count, ids, out, error) };
        Cut(Owned::new(self.library.plain.cut_free, call))
    }

    pub fn cuts_below<W: Weight>(
        &self,
        weights: &[W],
        terminals: Terminals,
        threshold: W,
        max_cuts: usize,
    ) -> CutList {
        let (solver, weights, count, ids) = self.arguments(weights, terminals);
        let (call, most) = (W::calls(self.library).solver_cuts_below, max_cuts as i32);
        // SAFETY: `arguments` checked the lengths.
        let list = Owned::new(self.library.plain.cut_list_free, |out, error| unsafe {
            call(solver, weights, count, ids, threshold, most, out, error)
        });
        CutList(list, self.library)
    }

    /// Group `g` is `members[offsets[g]..offsets[g + 1]]`.
    pub fn group_cut(&self, weights: &[i64], offsets: &[u32], members: &[u32]) -> Cut {
        let (solver, weights, ..) = self.arguments(weights, None);
        assert_eq!(offsets.last(), Some(&(members.len() as u32)));
        let (call, count) = (self.library.flows().solver_group_cut_i64, offsets.len() - 1);
        let (offsets, members) = (offsets.as_ptr(), members.as_ptr());
        // SAFETY: the lengths were checked.
        Cut(Owned::new(
            self.library.plain.cut_free,
            |out, error| unsafe {
                call(solver, weights, count as i32, offsets, members, out, error)
            },
        ))
    }

    pub fn max_flow(&self, weights: &[i64], source: u32, sink: u32) -> Flow {
        let (solver, weights, ..) = self.arguments(weights, None);
        let calls = self.library.flows();
        // SAFETY: `arguments` checked the length.
        Flow(Owned::new(calls.flow_free, |out, error| unsafe {
            (calls.solver_max_flow_i64)(solver, weights, 1, &source, 1, &sink, out, error)
        }))
    }

    pub fn cut_tree_i64(&self, weights: &[i64], terminals: Terminals) -> CutTree {
        let (solver, weights, count, ids) = self.arguments(weights, terminals);
        let calls = self.library.trees();
        // SAFETY: `arguments` checked the lengths.
        CutTree(Owned::new(calls.cut_tree_free, |out, error| unsafe {
            (calls.solver_cut_tree_i64)(solver, weights, count, ids, out, error)
        }))
    }

    pub fn cut_tree_f64(&self, weights: &[f64], terminals: Terminals) -> CutTree {
        let (solver, weights, count, ids) = self.arguments(weights, terminals);
        let calls = self.library.trees();
        // SAFETY: `arguments` checked the lengths.
        CutTree(Owned::new(calls.cut_tree_free, |out, error| unsafe {
            (calls.solver_cut_tree_f64)(solver, weights, count, ids, out, error)
        }))
    }

    /// As many as there are, up to one for each terminal.
    pub fn odd_cuts_below(&self, weights: &[f64], terminals: &[u32], threshold: f64) -> CutList {
        let (solver, weights, count, ids) = self.arguments(weights, Some(terminals));
        let call = self.library.trees().solver_odd_cuts_below_f64;
        // SAFETY: `arguments` checked the lengths.
        let list = Owned::new(self.library.plain.cut_list_free, |out, error| unsafe {
            call(solver, weights, count, ids, threshold, count, out, error)
        });
        CutList(list, self.library)
    }

    /// The lower and the upper bound.
    pub fn tour_bound<W: Weight>(
        &self,
        lengths: &[W],
        terminals: Terminals,
        method: BoundMethod,
        epsilon: f64,
    ) -> [f64; 2] {
        let (solver, lengths, count, ids) = self.arguments(lengths, terminals);
        let call = W::calls(self.library).solver_tour_bound;
        let method = i32::from(method == BoundMethod::Packing);
        // SAFETY: `arguments` checked the lengths, and the result begins with the two bounds.
        unsafe {
            let call = |out, error| call(solver, lengths, count, ids, method, epsilon, out, error);
            let bound = Owned::new(self.library.plain.tour_bound_free, call);
            bound.0.cast::<[f64; 2]>().read()
        }
    }
}

/// The first fields of `stc_cut`.
#[repr(C)]
pub struct RawCut {
    weight: f64,
    weight_i64: i64,
    side: Ids,
    edges: Ids,
    side_count: i32,
}

pub struct Cut(Owned);

impl Cut {
    fn raw(&self) -> &RawCut {
        // SAFETY: a call that succeeded gave the cut.
        unsafe { &*self.0.0.cast() }
    }

    pub fn weight<W: Weight>(&self) -> W {
        W::of(self.raw())
    }

    pub fn side(&self) -> &[u32] {
        // SAFETY: the array lives as long as the cut.
        unsafe { slice::from_raw_parts(self.raw().side, self.raw().side_count as usize) }
    }
}

pub struct CutList(Owned, &'static Library);

impl CutList {
    pub fn len(&self) -> usize {
        // SAFETY: the handle is live.
        unsafe { (self.1.plain.cut_list_len)(self.0.0) as usize }
    }

    pub fn lightest<W: Weight>(&self) -> Option<W> {
        // SAFETY: the handle is live, and an empty list gives NULL.
        unsafe { (self.1.plain.cut_list_get)(self.0.0, 0).as_ref() }.map(W::of)
    }
}

pub struct Flow(Owned);

impl Flow {
    pub fn value(&self) -> i64 {
        // SAFETY: a flow begins with a pointer to its cut.
        unsafe { (**self.0.0.cast::<*const RawCut>()).weight_i64 }
    }
}

/// The first fields of `stc_cut_tree`.
#[repr(C)]
struct RawTree {
    terminals: Ids,
    parent: Ids,
    weight: *const f64,
    weight_i64: *const i64,
    node_of: Ids,
    node_count: i32,
}

pub struct CutTree(Owned);

impl CutTree {
    /// The weights of its edges.
    pub fn weights(&self) -> &[f64] {
        // SAFETY: the array lives as long as the tree. Node 0 has no edge.
        unsafe {
            let tree = &*self.0.0.cast::<RawTree>();
            &slice::from_raw_parts(tree.weight, tree.node_count as usize)[1..]
        }
    }
}
