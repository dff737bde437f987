package steinercut

/*
#include <steinercut.h>

extern int32_t steinercutPoll(stc_progress *progress, uintptr_t watch);

// A cgo.Handle is no address, so only C may hold it as a pointer.
static int32_t poll_watch(const stc_progress *progress, void *watch) {
  return steinercutPoll((stc_progress *)progress, (uintptr_t)watch);
}

static void set_watch(stc_options *options, uintptr_t watch, stc_error *error) {
  stc_options_set_progress(options, poll_watch, (void *)watch, error);
}
*/
import "C"

import "runtime/cgo"

// An Algorithm says how to solve. All are exact.
type Algorithm int32

const (
	// AlgorithmAuto is the fastest method that the graph allows, and the default.
	AlgorithmAuto Algorithm = C.STC_ALGORITHM_AUTO
	// AlgorithmDivide is divide and conquer without the shortcuts. It needs a planar graph.
	AlgorithmDivide Algorithm = C.STC_ALGORITHM_DIVIDE
	// AlgorithmGeneral uses flows, and needs no planarity.
	AlgorithmGeneral Algorithm = C.STC_ALGORITHM_GENERAL
)

// An Option is a setting for [NewSolver]. For a time limit, give the context a deadline.
type Option func(*settings) error

type settings struct {
	raw     *C.stc_options
	outcome C.stc_error
	watch   *watch
}

// WithAlgorithm chooses the algorithm.
func WithAlgorithm(algorithm Algorithm) Option {
	return func(s *settings) error {
		C.stc_options_set_algorithm(s.raw, C.int32_t(algorithm), &s.outcome)
		return failure(&s.outcome)
	}
}

// WithThreads sets the most threads that a call may use. The default is 1, and 0 means all cores.
func WithThreads(threads int) Option {
	return func(s *settings) error {
		count, err := narrow("threads", threads)
		if err != nil {
			return err
		}
		C.stc_options_set_threads(s.raw, count, &s.outcome)
		return failure(&s.outcome)
	}
}

// WithTolerance lets float64 weights down to -tolerance count as 0. The default is 1e-9.
func WithTolerance(tolerance float64) Option {
	return func(s *settings) error {
		C.stc_options_set_tolerance(s.raw, C.double(tolerance), &s.outcome)
		return failure(&s.outcome)
	}
}

// WithProgress has report called on the solving goroutine, as the search begins and then about
// every 10 ms. It must not use or close its solver, or call runtime.Goexit. If it panics, the search
// ends and the solving call panics with the same value.
func WithProgress(report func(Progress)) Option {
	return func(s *settings) error {
		s.watch.report = report
		return nil
	}
}

// newRawSolver makes a C solver that polls the watch behind the handle.
func newRawSolver(graph *C.stc_graph, handle cgo.Handle, options []Option) (*C.stc_solver, error) {
	s := settings{raw: C.stc_options_new(), watch: handle.Value().(*watch)}
	if s.raw == nil {
		return nil, refuse(ErrOutOfMemory, "out of memory")
	}
	defer C.stc_options_free(s.raw)
	for _, option := range options {
		if err := option(&s); err != nil {
			return nil, err
		}
	}
	C.set_watch(s.raw, C.uintptr_t(handle), &s.outcome)
	if err := failure(&s.outcome); err != nil {
		return nil, err
	}
	var raw *C.stc_solver
	C.stc_solver_new(graph, s.raw, &raw, &s.outcome)
	return raw, failure(&s.outcome)
}
