// Package steinercut finds exact minimum Steiner cuts: in an undirected graph with non-negative
// weights, the lightest cut that has terminals on both sides.
//
// Build a [Graph] once, make a [Solver] for each goroutine, and call it with new weights as often
// as you like. Ids start at 0. Slices are read in place and are not kept after a call. Results are
// ordinary Go values, but a [CutTree] also holds memory of the library's.
//
// The package links the steinercut C library, which it finds through pkg-config.
package steinercut

// #cgo pkg-config: steinercut
// #include <steinercut.h>
import "C"

import (
	"math"
	"unsafe"
)

// Version returns the version of the C library, as "major.minor.patch".
func Version() string {
	return C.GoString(C.stc_version())
}

// narrow refuses a count that C's 32 bits would wrap.
func narrow(name string, value int) (C.int32_t, error) {
	if value < math.MinInt32 || value > math.MaxInt32 {
		return 0, refuse(ErrInvalidArgument, "%s = %d does not fit in 32 bits", name, value)
	}
	return C.int32_t(value), nil
}

// first lends a slice to C for one call.
func first[T any](items []T) unsafe.Pointer {
	if len(items) == 0 {
		return nil
	}
	return unsafe.Pointer(&items[0])
}

func lendIDs(ids []int32) *C.int32_t {
	return (*C.int32_t)(first(ids))
}

// clone copies an array that C owns.
func clone[T any](items *T, count C.int32_t) []T {
	return append([]T(nil), unsafe.Slice(items, count)...)
}
