package steinercut

// #include <steinercut.h>
import "C"

import (
	"context"
	"runtime"
	"runtime/cgo"
	"unsafe"
)

// Weight is the type of a solver's weights, none of which may be negative. Integers give the exact
// answer. Floats give one within 1e-9 of it, relatively, and +Inf marks an uncuttable edge.
type Weight interface{ ~int64 | ~float64 }

func integral[W Weight]() bool { return W(1)/2 == 0 }

// Terminals are the vertices that a cut must split, or that a tour must visit.
type Terminals struct {
	ids []int32
	all bool
}

// Vertices names the terminals, at least two of them distinct. The slice is not copied.
func Vertices(ids ...int32) Terminals { return Terminals{ids: ids} }

// AllVertices makes every vertex a terminal, which gives the global minimum cut.
func AllVertices() Terminals { return Terminals{all: true} }

// A BoundMethod says how to bound a tour.
type BoundMethod int32

const (
	// Ascent is the fast bound. It gives Lower and Penalties.
	Ascent BoundMethod = C.STC_BOUND_ASCENT
	// Packing gives Lower, Upper and Solution.
	Packing BoundMethod = C.STC_BOUND_PACKING
)

// DefaultEpsilon is the usual accuracy for [Packing].
const DefaultEpsilon = 0.05

// A Solver keeps the scratch memory for one graph. Goroutines that share one take turns.
//
// When the context ends during a search, a call returns the context's error together with the best
// result so far. If it ends before the search, and after any other error, the result is nil.
type Solver[W Weight] struct {
	// turn holds a token while the fields below are in use. Unlike a mutex, it lets a context end
	// the wait.
	turn        chan struct{}
	raw         *C.stc_solver
	watch       cgo.Handle
	weightCount int
}

// NewSolver makes a solver for the graph, which may then be closed.
func NewSolver[W Weight](graph *Graph, options ...Option) (*Solver[W], error) {
	if graph == nil {
		return nil, refuse(ErrInvalidArgument, "the graph is nil")
	}
	graph.mutex.RLock()
	defer graph.mutex.RUnlock()
	if graph.raw == nil {
		return nil, refuse(ErrInvalidArgument, "the graph is closed")
	}
	handle := cgo.NewHandle(&watch{})
	raw, err := newRawSolver(graph.raw, handle, options)
	if err != nil {
		handle.Delete()
		return nil, err
	}
	s := &Solver[W]{make(chan struct{}, 1), raw, handle, graph.weightCount}
	runtime.SetFinalizer(s, (*Solver[W]).Close)
	return s, nil
}

// Close waits for a running call, and frees the solver without waiting for the garbage collector.
// It may be called twice, or on nil, and always returns nil.
func (s *Solver[W]) Close() error {
	if s == nil || s.turn == nil {
		return nil
	}
	s.turn <- struct{}{}
	defer s.endTurn()
	if s.raw != nil {
		C.stc_solver_free(s.raw)
		s.watch.Delete()
		s.raw = nil
	}
	return nil
}

// Deferring this also keeps the solver from being finalized during a call.
func (s *Solver[W]) endTurn() { <-s.turn }

// MinCut finds the lightest cut that has terminals on both sides.
func (s *Solver[W]) MinCut(ctx context.Context, weights []W, terminals Terminals) (*Cut[W], error) {
	var raw *C.stc_cut
	defer func() { C.stc_cut_free(raw) }()
	err := s.ask(ctx, weights, terminals, func(q query) {
		if integral[W]() {
			C.stc_solver_min_cut_i64(s.raw, (*C.int64_t)(q.weights), q.count, q.ids, &raw, q.outcome)
		} else {
			C.stc_solver_min_cut_f64(s.raw, (*C.double)(q.weights), q.count, q.ids, &raw, q.outcome)
		}
	})
	if raw == nil {
		return nil, err
	}
	cut := copyCut[W](raw)
	return &cut, err
}

// CutsBelow finds up to maxCuts distinct cuts that separate terminals and are strictly lighter than
// the threshold, lightest first. They are spread over the graph, and are not all that exist. If the
// error is nil, the list is empty exactly when there is no such cut.
func (s *Solver[W]) CutsBelow(ctx context.Context, weights []W, terminals Terminals, threshold W, maxCuts int) ([]Cut[W], error) {
	return s.list(ctx, weights, terminals, maxCuts, func(q query, most C.int32_t, raw **C.stc_cut_list) {
		if integral[W]() {
			C.stc_solver_cuts_below_i64(s.raw, (*C.int64_t)(q.weights), q.count, q.ids,
				C.int64_t(threshold), most, raw, q.outcome)
		} else {
			C.stc_solver_cuts_below_f64(s.raw, (*C.double)(q.weights), q.count, q.ids,
				C.double(threshold), most, raw, q.outcome)
		}
	})
}

// OddCutsBelow is CutsBelow for cuts with an odd number of the terminals on each side. The first is
// a lightest one. The number of distinct terminals must be even.
func (s *Solver[W]) OddCutsBelow(ctx context.Context, weights []W, terminals Terminals, threshold W, maxCuts int) ([]Cut[W], error) {
	return s.list(ctx, weights, terminals, maxCuts, func(q query, most C.int32_t, raw **C.stc_cut_list) {
		if integral[W]() {
			C.stc_solver_odd_cuts_below_i64(s.raw, (*C.int64_t)(q.weights), q.count, q.ids,
				C.int64_t(threshold), most, raw, q.outcome)
		} else {
			C.stc_solver_odd_cuts_below_f64(s.raw, (*C.double)(q.weights), q.count, q.ids,
				C.double(threshold), most, raw, q.outcome)
		}
	})
}

func (s *Solver[W]) list(ctx context.Context, weights []W, terminals Terminals, maxCuts int, call func(query, C.int32_t, **C.stc_cut_list)) ([]Cut[W], error) {
	most, err := narrow("maxCuts", maxCuts)
	if err != nil {
		return nil, err
	}
	var raw *C.stc_cut_list
	defer func() { C.stc_cut_list_free(raw) }()
	err = s.ask(ctx, weights, terminals, func(q query) { call(q, most, &raw) })
	if raw == nil {
		return nil, err
	}
	cuts := make([]Cut[W], C.stc_cut_list_len(raw))
	for i := range cuts {
		cuts[i] = copyCut[W](C.stc_cut_list_get(raw, C.int32_t(i)))
	}
	return cuts, err
}

// GroupCut finds the lightest cut that splits no group and has groups on both sides. Its Side is
// without the first group. There are at least two groups, none is empty, and no vertex is in two.
// A group need not be connected.
func (s *Solver[W]) GroupCut(ctx context.Context, weights []W, groups [][]int32) (*Cut[W], error) {
	count, err := narrow("len(groups)", len(groups))
	if err != nil {
		return nil, err
	}
	// ask refuses so many members that an offset would wrap.
	offsets, members := make([]int32, 1, len(groups)+1), []int32(nil)
	for _, group := range groups {
		members = append(members, group...)
		offsets = append(offsets, int32(len(members)))
	}
	var raw *C.stc_cut
	defer func() { C.stc_cut_free(raw) }()
	err = s.ask(ctx, weights, Vertices(members...), func(q query) {
		if integral[W]() {
			C.stc_solver_group_cut_i64(s.raw, (*C.int64_t)(q.weights), count, lendIDs(offsets), q.ids, &raw, q.outcome)
		} else {
			C.stc_solver_group_cut_f64(s.raw, (*C.double)(q.weights), count, lendIDs(offsets), q.ids, &raw, q.outcome)
		}
	})
	if raw == nil {
		return nil, err
	}
	cut := copyCut[W](raw)
	return &cut, err
}

// MaxFlow finds a maximum flow from the sources to the sinks. An edge carries up to its weight, in
// either direction. Integer flows are exact, and float flows are conserved to 1e-9 of their value.
// If edges of weight +Inf join a source to a sink, the error is [ErrOverflow].
func (s *Solver[W]) MaxFlow(ctx context.Context, weights []W, sources, sinks []int32) (*Flow[W], error) {
	count, err := narrow("len(sinks)", len(sinks))
	if err != nil {
		return nil, err
	}
	var raw *C.stc_flow
	defer func() { C.stc_flow_free(raw) }()
	err = s.ask(ctx, weights, Vertices(sources...), func(q query) {
		if integral[W]() {
			C.stc_solver_max_flow_i64(s.raw, (*C.int64_t)(q.weights), q.count, q.ids,
				count, lendIDs(sinks), &raw, q.outcome)
		} else {
			C.stc_solver_max_flow_f64(s.raw, (*C.double)(q.weights), q.count, q.ids,
				count, lendIDs(sinks), &raw, q.outcome)
		}
	})
	if raw == nil {
		return nil, err
	}
	return copyFlow[W](raw), err
}

// CutTree finds the minimum cuts between all pairs of terminals. Terminals in different components
// are joined by edges of weight 0.
func (s *Solver[W]) CutTree(ctx context.Context, weights []W, terminals Terminals) (*CutTree[W], error) {
	var raw *C.stc_cut_tree
	// This frees the tree only if the progress callback panicked.
	defer func() { C.stc_cut_tree_free(raw) }()
	proven := false
	err := s.ask(ctx, weights, terminals, func(q query) {
		if integral[W]() {
			C.stc_solver_cut_tree_i64(s.raw, (*C.int64_t)(q.weights), q.count, q.ids, &raw, q.outcome)
		} else {
			C.stc_solver_cut_tree_f64(s.raw, (*C.double)(q.weights), q.count, q.ids, &raw, q.outcome)
		}
		proven = q.outcome.status == C.STC_OK
	})
	if raw == nil {
		return nil, err
	}
	tree := adoptTree[W](raw, proven)
	raw = nil
	return tree, err
}

// TourBound proves how short a closed tour through the terminals can be. [Packing] ends once Upper
// is within a factor 1 + epsilon of Lower, and [Ascent] ignores epsilon.
func (s *Solver[W]) TourBound(ctx context.Context, lengths []W, terminals Terminals, method BoundMethod, epsilon float64) (*TourBound, error) {
	var raw *C.stc_tour_bound
	defer func() { C.stc_tour_bound_free(raw) }()
	err := s.ask(ctx, lengths, terminals, func(q query) {
		if integral[W]() {
			C.stc_solver_tour_bound_i64(s.raw, (*C.int64_t)(q.weights), q.count, q.ids,
				C.int32_t(method), C.double(epsilon), &raw, q.outcome)
		} else {
			C.stc_solver_tour_bound_f64(s.raw, (*C.double)(q.weights), q.count, q.ids,
				C.int32_t(method), C.double(epsilon), &raw, q.outcome)
		}
	})
	if raw == nil {
		return nil, err
	}
	return copyBound(raw), err
}

// A query holds the C arguments that all solving calls share.
type query struct {
	weights unsafe.Pointer
	count   C.int32_t
	ids     *C.int32_t
	outcome *C.stc_error
}

// ask checks the lengths that C takes on trust, and makes the call in this goroutine's turn.
func (s *Solver[W]) ask(ctx context.Context, weights []W, terminals Terminals, call func(query)) error {
	if s == nil || s.turn == nil {
		return refuse(ErrInvalidArgument, "the solver was not made by NewSolver")
	}
	if len(weights) != s.weightCount {
		return refuse(ErrInvalidArgument, "weights has %d entries, but the graph needs %d",
			len(weights), s.weightCount)
	}
	count, err := narrow("len(terminals)", len(terminals.ids))
	if err != nil {
		return err
	}
	if terminals.all {
		count = C.STC_ALL_VERTICES
	}

	if err := ctx.Err(); err != nil {
		return err
	}
	select {
	case s.turn <- struct{}{}:
		defer s.endTurn()
	case <-ctx.Done():
		return ctx.Err()
	}
	if s.raw == nil {
		return refuse(ErrInvalidArgument, "the solver is closed")
	}

	w := s.watch.Value().(*watch)
	w.ctx = ctx
	defer func() { *w = watch{report: w.report} }()
	var outcome C.stc_error
	call(query{first(weights), count, lendIDs(terminals.ids), &outcome})
	if w.panicked {
		panic(w.panicValue)
	}
	if outcome.status == C.STC_STOPPED {
		return ctx.Err()
	}
	return failure(&outcome)
}
