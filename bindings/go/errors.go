package steinercut

// #include <steinercut.h>
import "C"

import "fmt"

// A Status is the class of an [Error], to be tested with errors.Is. A later library may add more.
type Status int32

const (
	// ErrInvalidArgument means a count, a length or an option out of range, or a closed value.
	ErrInvalidArgument Status = C.STC_ERROR_INVALID_ARGUMENT
	// ErrInvalidGraph means that the slices do not describe an undirected graph.
	ErrInvalidGraph Status = C.STC_ERROR_INVALID_GRAPH
	// ErrNotAnEmbedding means that the order of the neighbors is not a plane embedding.
	ErrNotAnEmbedding Status = C.STC_ERROR_NOT_AN_EMBEDDING
	// ErrNotPlanar means that the call needs a planar graph.
	ErrNotPlanar Status = C.STC_ERROR_NOT_PLANAR
	// ErrInvalidWeight means a weight that is negative, NaN, or unequal at the ends of its edge.
	ErrInvalidWeight Status = C.STC_ERROR_INVALID_WEIGHT
	// ErrInvalidTerminals means a terminal out of range, fewer than two distinct ones, or terminals or
	// groups that the call cannot take.
	ErrInvalidTerminals Status = C.STC_ERROR_INVALID_TERMINALS
	// ErrDisconnected means that no tour joins the terminals.
	ErrDisconnected Status = C.STC_ERROR_DISCONNECTED
	// ErrOverflow means that the answer does not fit in the type of the weights.
	ErrOverflow Status = C.STC_ERROR_OVERFLOW
	// ErrOutOfMemory means that the library ran out of memory.
	ErrOutOfMemory Status = C.STC_ERROR_OUT_OF_MEMORY
	// ErrThreads means that the system refused to start a thread.
	ErrThreads Status = C.STC_ERROR_THREADS
	// ErrInternal means a bug in the library.
	ErrInternal Status = C.STC_ERROR_INTERNAL
)

// Error returns the name of the status in C, such as "STC_ERROR_OVERFLOW".
func (s Status) Error() string {
	return C.GoString(C.stc_status_name(C.int32_t(s)))
}

// An Error is a failed call. Graphs and solvers stay usable after one.
type Error struct {
	Status Status
	// Message names the position and the value at fault. Its wording may change.
	Message string
}

func (e *Error) Error() string { return "steinercut: " + e.Message }

// Unwrap returns the status.
func (e *Error) Unwrap() error { return e.Status }

func refuse(status Status, format string, values ...any) error {
	return &Error{status, fmt.Sprintf(format, values...)}
}

// failure is nil for the statuses that hand over a result.
func failure(outcome *C.stc_error) error {
	if outcome.status == C.STC_OK || outcome.status == C.STC_STOPPED {
		return nil
	}
	return &Error{Status(outcome.status), C.GoString(&outcome.message[0])}
}
