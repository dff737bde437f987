package steinercut

// #include <steinercut.h>
import "C"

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

func copyCut[W Weight](raw *C.stc_cut) Cut[W] {
	cut := Cut[W]{
		Weight: W(raw.weight_i64),
		Side:   clone((*int32)(raw.side), raw.side_count),
		Edges:  clone((*int32)(raw.edges), raw.edge_count),
		Method: Method(raw.method),
		Proven: raw.proven != 0,
	}
	if !integral[W]() {
		cut.Weight = W(raw.weight)
	}
	return cut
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
