package steinercut

// #include <steinercut.h>
import "C"

import "unsafe"

// A Method says what found a cut.
type Method int32

const (
	// MethodPlanar is the tuned path for planar graphs.
	MethodPlanar Method = C.STC_METHOD_PLANAR
	// MethodDivide is divide and conquer without the shortcuts.
	MethodDivide Method = C.STC_METHOD_DIVIDE
	// MethodGeneral is the method for any graph.
	MethodGeneral Method = C.STC_METHOD_GENERAL
)

func (m Method) String() string {
	return C.GoString(C.stc_method_name(C.int32_t(m)))
}

// A Cut has terminals on both sides.
type Cut[W Weight] struct {
	// Weight is the sum of the weights of Edges.
	Weight W
	// Side holds vertices, ascending. For a minimum cut it is the side without the first terminal,
	// and in a list the smaller side.
	Side []int32
	// Edges holds positions in the weights, ascending: one for each edge that leaves Side. In a CSR
	// graph it is the entry in the row of the end that is in Side.
	Edges  []int32
	Method Method
	// Proven is false if the context ended the search.
	Proven bool
}

// A Flow is a maximum flow, with the cut that proves it. If the context ended the search, Cut is not
// Proven, and Value and all Amounts are 0.
type Flow[W Weight] struct {
	// Value is what the flow carries from the sources to the sinks.
	Value W
	// Cut weighs Value, and its Side has the sinks.
	Cut Cut[W]
	// Amounts is indexed like the weights. Each is the net flow from an edge's first end to its
	// second, or out of its CSR row's vertex.
	Amounts []W
}

// A TourBound encloses the value of the tour LP.
type TourBound struct {
	// Lower is a length that no closed tour through the terminals is below, even if not Proven.
	Lower float64
	// Upper is at least the LP's value, and infinite if unknown. It does not bound the tour.
	Upper float64
	// Solution is the fractional solution behind Upper, indexed like the lengths, or nil.
	Solution []float64
	// Penalties holds the penalty behind Lower for each distinct terminal, in the order given, or nil.
	Penalties []float64
	// Proven is false if the context ended the search.
	Proven bool
}

// either picks, of a field and its _i64 twin, the one that goes with W.
func either[W Weight](float C.double, integer C.int64_t) W {
	if integral[W]() {
		return W(integer)
	}
	return W(float)
}

func cloneEither[W Weight](floats *C.double, integers *C.int64_t, count C.int32_t) []W {
	if integral[W]() {
		return clone((*W)(unsafe.Pointer(integers)), count)
	}
	return clone((*W)(unsafe.Pointer(floats)), count)
}

func copyCut[W Weight](raw *C.stc_cut) Cut[W] {
	return Cut[W]{
		Weight: either[W](raw.weight, raw.weight_i64),
		Side:   clone((*int32)(raw.side), raw.side_count),
		Edges:  clone((*int32)(raw.edges), raw.edge_count),
		Method: Method(raw.method),
		Proven: raw.proven != 0,
	}
}

func copyFlow[W Weight](raw *C.stc_flow) *Flow[W] {
	flow := &Flow[W]{
		Cut:     copyCut[W](raw.cut),
		Amounts: cloneEither[W](raw.amounts, raw.amounts_i64, raw.amount_count),
	}
	if flow.Cut.Proven {
		flow.Value = flow.Cut.Weight
	}
	return flow
}

func copyBound(raw *C.stc_tour_bound) *TourBound {
	return &TourBound{
		Lower:     float64(raw.lower),
		Upper:     float64(raw.upper),
		Solution:  clone((*float64)(raw.solution), raw.solution_count),
		Penalties: clone((*float64)(raw.penalties), raw.penalty_count),
		Proven:    raw.proven != 0,
	}
}
