package steinercut

// #include <steinercut.h>
import "C"

import (
	"context"
	"runtime/cgo"
	"time"
)

// Progress is the state of a running call.
type Progress struct {
	// Elapsed is the time since the call began.
	Elapsed time.Duration
	// Fraction is a rough share of the work that is done, from 0 to 1.
	Fraction float64
	// Lower and Upper enclose the value sought. Upper is infinite while it is unknown.
	Lower, Upper float64
}

// A watch is what the library polls during a call. It does not point to its solver, so its handle
// does not keep the solver from being finalized.
type watch struct {
	report func(Progress)

	ctx        context.Context
	panicked   bool
	panicValue any
}

//export steinercutPoll
func steinercutPoll(progress *C.stc_progress, handle C.uintptr_t) (stop C.int32_t) {
	w := cgo.Handle(handle).Value().(*watch)
	// A panic must not unwind past the library's frames, which hold the solver.
	returned := false
	defer func() {
		if !returned {
			w.panicked, w.panicValue, stop = true, recover(), 1
		}
	}()
	if w.report != nil {
		w.report(Progress{
			Elapsed:  time.Duration(float64(progress.elapsed) * float64(time.Second)),
			Fraction: float64(progress.fraction),
			Lower:    float64(progress.lower),
			Upper:    float64(progress.upper),
		})
	}
	if w.ctx.Err() != nil {
		stop = 1
	}
	returned = true
	return stop
}
