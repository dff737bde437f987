package steinercut_test

import (
	"context"
	"errors"
	"math"
	"math/rand"
	"runtime"
	"sync"
	"testing"
	"time"

	"steinercut"
)

var (
	background = context.Background()
	everyone   = steinercut.AllVertices()
)

// grid returns a square grid of unit weights. Its lightest cuts are corners, of weight 2.
func grid(side int32) (*steinercut.Graph, []int64) {
	var ends []int32
	var weights []int64
	for v := int32(0); v < side*side; v++ {
		if v%side > 0 {
			ends, weights = append(ends, v-1, v), append(weights, 1)
		}
		if v >= side {
			ends, weights = append(ends, v-side, v), append(weights, 1)
		}
	}
	return must(steinercut.FromEdges(int(side*side), ends)), weights
}

func wantCorner(t *testing.T, solver *steinercut.Solver[int64], weights []int64) {
	t.Helper()
	if cut, err := solver.MinCut(background, weights, everyone); err != nil || cut.Weight != 2 || !cut.Proven {
		t.Errorf("got %+v, %v", cut, err)
	}
}

func wantError(t *testing.T, err, want error) {
	t.Helper()
	if !errors.Is(err, want) {
		t.Errorf("got the error %v, want %v", err, want)
	}
}

func together(count int, work func(int)) {
	var group sync.WaitGroup
	for i := 0; i < count; i++ {
		group.Add(1)
		go func(i int) {
			defer group.Done()
			work(i)
		}(i)
	}
	group.Wait()
}

func TestAGraphDescribesItself(t *testing.T) {
	g := must(steinercut.FromEdges(4, []int32{0, 1, 1, 1, 1, 2}))
	if g.VertexCount() != 4 || g.EdgeCount() != 2 || g.WeightCount() != 3 || !g.IsPlanar() {
		t.Errorf("got %+v", g)
	}
}

func TestCountsAreNotWrapped(t *testing.T) {
	_, err := steinercut.FromEdges(2, []int32{0, 1, 0})
	wantError(t, err, steinercut.ErrInvalidArgument)
	if math.MaxInt == math.MaxInt32 {
		t.Skip("every int fits")
	}
	const wrapsToTwo = math.MinInt + 2
	_, err = steinercut.FromEdges(wrapsToTwo, []int32{0, 1})
	wantError(t, err, steinercut.ErrInvalidArgument)
	graph, weights := grid(2)
	_, err = steinercut.NewSolver[int64](graph, steinercut.WithThreads(wrapsToTwo))
	wantError(t, err, steinercut.ErrInvalidArgument)
	_, err = must(steinercut.NewSolver[int64](graph)).CutsBelow(background, weights, everyone, 3, wrapsToTwo)
	wantError(t, err, steinercut.ErrInvalidArgument)
}

func TestNamedTypesAreWeights(t *testing.T) {
	solver := must(steinercut.NewSolver[time.Duration](must(steinercut.FromEdges(3, []int32{0, 1, 1, 2}))))
	if cut := must(solver.MinCut(background, []time.Duration{time.Hour, time.Minute}, everyone)); cut.Weight != time.Minute {
		t.Errorf("got %+v", cut)
	}
}

func TestCloseIsSafeInAnyOrderAndTwice(t *testing.T) {
	graph, weights := grid(3)
	solver := must(steinercut.NewSolver[int64](graph))
	together(4, func(int) { wantError(t, graph.Close(), nil) })
	_, err := steinercut.NewSolver[int64](graph)
	wantError(t, err, steinercut.ErrInvalidArgument)
	wantCorner(t, solver, weights)

	together(8, func(i int) {
		if i%2 == 1 {
			wantError(t, solver.Close(), nil)
		} else if _, err := solver.MinCut(background, weights, everyone); err != nil {
			wantError(t, err, steinercut.ErrInvalidArgument)
		}
	})
	for _, unusable := range []*steinercut.Solver[int64]{solver, nil, {}} {
		_, err = unusable.MinCut(background, weights, everyone)
		wantError(t, err, steinercut.ErrInvalidArgument)
		wantError(t, unusable.Close(), nil)
	}
}

func TestATreeOutlivesItsSolverAndIsClosedSafely(t *testing.T) {
	graph, weights := grid(3)
	solver := must(steinercut.NewSolver[int64](graph))
	tree := *must(solver.CutTree(background, weights, everyone))
	solver.Close()
	graph.Close()
	runtime.GC()
	if cut := must(tree.Cut(4, 8)); cut.Weight != 2 || must(tree.Value(1, 4)) != 3 {
		t.Errorf("got %+v from %+v", cut, tree)
	}
	together(8, func(i int) {
		if i%2 == 1 {
			wantError(t, tree.Close(), nil)
		} else if _, err := tree.Cut(0, 1); err != nil {
			wantError(t, err, steinercut.ErrInvalidArgument)
		}
	})
	for _, unusable := range []*steinercut.CutTree[int64]{&tree, nil, {}} {
		_, err := unusable.Value(0, 1)
		wantError(t, err, steinercut.ErrInvalidArgument)
		wantError(t, unusable.Close(), nil)
	}
}

func TestGoroutinesShareGraphsAndSolvers(t *testing.T) {
	graph, weights := grid(20)
	shared := must(steinercut.NewSolver[int64](graph))
	together(8, func(int) {
		// Nothing else refers to this solver, so a collection in mid-call would expose its finalizer.
		collect := steinercut.WithProgress(func(steinercut.Progress) { runtime.GC() })
		wantCorner(t, must(steinercut.NewSolver[int64](graph, collect, steinercut.WithThreads(2))), weights)
		wantCorner(t, shared, weights)
	})
}

func TestCancellingGivesTheBestSoFar(t *testing.T) {
	graph, weights := grid(100)
	var cancel context.CancelFunc
	fresh := func() (ctx context.Context) {
		ctx, cancel = context.WithCancel(background)
		return ctx
	}
	solver := must(steinercut.NewSolver[int64](graph, steinercut.WithProgress(func(steinercut.Progress) { cancel() })))

	cut, err := solver.MinCut(fresh(), weights, everyone)
	wantError(t, err, context.Canceled)
	if cut.Proven || cut.Weight < 2 || cut.Weight != int64(len(cut.Edges)) {
		t.Errorf("got %+v", cut)
	}
	_, err = solver.CutsBelow(fresh(), weights, everyone, 3, 10)
	wantError(t, err, context.Canceled)
	_, err = solver.OddCutsBelow(fresh(), weights, everyone, 3, 10)
	wantError(t, err, context.Canceled)
	flow, err := solver.MaxFlow(fresh(), weights, []int32{150}, []int32{5050})
	wantError(t, err, context.Canceled)
	if flow.Cut.Proven || flow.Value != 0 || len(flow.Amounts) != len(weights) {
		t.Errorf("got the value %v, proven %v", flow.Value, flow.Cut.Proven)
	}
	tree, err := solver.CutTree(fresh(), weights, everyone)
	wantError(t, err, context.Canceled)
	if cut = must(tree.Cut(0, 5050)); tree.Proven || cut.Proven || cut.Weight != int64(len(cut.Edges)) {
		t.Errorf("got %+v", cut)
	}
	bound, err := solver.TourBound(fresh(), weights, everyone, steinercut.Ascent, steinercut.DefaultEpsilon)
	wantError(t, err, context.Canceled)
	if bound.Proven || bound.Lower > 100*100 {
		t.Errorf("got the bound %v, proven %v", bound.Lower, bound.Proven)
	}
	wantCorner(t, solver, weights)
}

func TestADeadlineEndsTheSearchAndTheWaitForATurn(t *testing.T) {
	graph, weights := grid(100)
	var solver *steinercut.Solver[int64]
	var waited sync.Once
	solver = must(steinercut.NewSolver[int64](graph, steinercut.WithProgress(func(steinercut.Progress) {
		waited.Do(func() {
			together(1, func(int) {
				ctx, release := context.WithTimeout(background, time.Millisecond)
				defer release()
				cut, err := solver.MinCut(ctx, weights, everyone)
				if cut != nil || !errors.Is(err, context.DeadlineExceeded) {
					t.Errorf("the waiting call got %+v, %v", cut, err)
				}
			})
		})
	})))
	wantCorner(t, solver, weights)

	// With uneven lengths, this accuracy is far out of reach in the time.
	for i := range weights {
		weights[i] = 1 + rand.Int63n(1000)
	}
	ctx, release := context.WithTimeout(background, 50*time.Millisecond)
	defer release()
	_, err := solver.TourBound(ctx, weights, everyone, steinercut.Packing, 1e-6)
	wantError(t, err, context.DeadlineExceeded)
}

func TestAPanicInProgressReachesTheCaller(t *testing.T) {
	graph, weights := grid(10)
	armed := true
	solver := must(steinercut.NewSolver[int64](graph, steinercut.WithProgress(func(steinercut.Progress) {
		if armed {
			panic("from the callback")
		}
	})))
	defer func() {
		if value := recover(); value != "from the callback" {
			t.Errorf("recovered %v", value)
		}
		armed = false
		wantCorner(t, solver, weights)
	}()
	must(solver.MinCut(background, weights, everyone))
}

func TestSlicesAreNotCopied(t *testing.T) {
	graph, weights := grid(200)
	solver := must(steinercut.NewSolver[int64](graph))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	cut := must(solver.MinCut(background, weights, steinercut.Vertices(500, 0)))
	runtime.ReadMemStats(&after)
	if bytes := after.TotalAlloc - before.TotalAlloc; cut.Weight != 2 || bytes > uint64(len(weights)) {
		t.Errorf("allocated %d bytes for a cut of weight %d", bytes, cut.Weight)
	}
}
