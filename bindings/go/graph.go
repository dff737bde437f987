package steinercut

// #include <steinercut.h>
import "C"

import (
	"runtime"
	"sync"
)

// A Graph is an undirected graph without its weights. It never changes, and goroutines may share
// it. Parallel edges, self-loops, isolated vertices and several components are ordinary input.
type Graph struct {
	mutex sync.RWMutex
	raw   *C.stc_graph

	vertexCount, edgeCount, weightCount int
	planar                              bool
}

// FromEdges builds any graph from the ends of its edges: u0, v0, u1, v1 and so on. Weights will be
// given by edge.
func FromEdges(vertexCount int, ends []int32) (*Graph, error) {
	return fromEnds(vertexCount, ends, nil, false)
}

// FromDrawing is [FromEdges] with a position for each vertex: x0, y0, x1, y1 and so on. Edges may
// cross. The positions only help speed, on a graph that is nearly planar.
func FromDrawing(vertexCount int, ends []int32, xy []float64) (*Graph, error) {
	if len(xy)%2 != 0 || len(xy)/2 != vertexCount {
		return nil, refuse(ErrInvalidArgument, "xy has %d entries, but the graph has %d vertices, and each needs two",
			len(xy), vertexCount)
	}
	return fromEnds(vertexCount, ends, xy, true)
}

func fromEnds(vertexCount int, ends []int32, xy []float64, drawn bool) (*Graph, error) {
	if len(ends)%2 != 0 {
		return nil, refuse(ErrInvalidArgument, "ends has %d entries, but each edge needs two", len(ends))
	}
	vertices, err := narrow("vertexCount", vertexCount)
	if err != nil {
		return nil, err
	}
	entries, err := narrow("len(ends)", len(ends))
	if err != nil {
		return nil, err
	}
	var raw *C.stc_graph
	var outcome C.stc_error
	if drawn {
		C.stc_graph_from_drawing(vertices, entries/2, lendIDs(ends), (*C.double)(first(xy)), &raw, &outcome)
	} else {
		C.stc_graph_from_edges(vertices, entries/2, lendIDs(ends), &raw, &outcome)
	}
	return adopt(raw, &outcome)
}

// FromCSR builds any graph from its rows: the neighbors of v, in any order, are
// neighbors[offsets[v]:offsets[v+1]]. Each edge appears at both ends. Weights will be given by
// entry of neighbors, equal at the two ends of an edge.
func FromCSR(offsets, neighbors []int32) (*Graph, error) {
	return fromRows(offsets, neighbors, false)
}

// FromRotation is [FromCSR] for neighbors in the order of a plane drawing, which spares the
// planarity test. Any other order gives [ErrNotAnEmbedding].
func FromRotation(offsets, neighbors []int32) (*Graph, error) {
	return fromRows(offsets, neighbors, true)
}

func fromRows(offsets, neighbors []int32, plane bool) (*Graph, error) {
	// C takes the lengths on trust.
	last := len(offsets) - 1
	if last < 0 {
		return nil, refuse(ErrInvalidArgument, "offsets is empty, but needs one entry more than there are vertices")
	}
	if int(offsets[last]) != len(neighbors) {
		return nil, refuse(ErrInvalidGraph, "offsets[%d] = %d must be the length of neighbors, %d",
			last, offsets[last], len(neighbors))
	}
	vertices, err := narrow("len(offsets) - 1", last)
	if err != nil {
		return nil, err
	}
	var raw *C.stc_graph
	var outcome C.stc_error
	if plane {
		C.stc_graph_from_rotation(vertices, lendIDs(offsets), lendIDs(neighbors), &raw, &outcome)
	} else {
		C.stc_graph_from_csr(vertices, lendIDs(offsets), lendIDs(neighbors), &raw, &outcome)
	}
	return adopt(raw, &outcome)
}

func adopt(raw *C.stc_graph, outcome *C.stc_error) (*Graph, error) {
	if err := failure(outcome); err != nil {
		return nil, err
	}
	g := &Graph{
		raw:         raw,
		vertexCount: int(C.stc_graph_vertex_count(raw)),
		edgeCount:   int(C.stc_graph_edge_count(raw)),
		weightCount: int(C.stc_graph_weight_count(raw)),
		planar:      C.stc_graph_is_planar(raw) != 0,
	}
	runtime.SetFinalizer(g, (*Graph).Close)
	return g, nil
}

// VertexCount returns the number of vertices.
func (g *Graph) VertexCount() int { return g.vertexCount }

// EdgeCount returns the number of edges that join two different vertices.
func (g *Graph) EdgeCount() int { return g.edgeCount }

// WeightCount returns the length that a slice of weights must have.
func (g *Graph) WeightCount() int { return g.weightCount }

// IsPlanar reports whether the graph can be drawn in the plane without crossings.
func (g *Graph) IsPlanar() bool { return g.planar }

// Close frees the graph without waiting for the garbage collector. Solvers made from it stay
// usable. It may be called twice, or on nil, and always returns nil.
func (g *Graph) Close() error {
	if g == nil {
		return nil
	}
	g.mutex.Lock()
	defer g.mutex.Unlock()
	C.stc_graph_free(g.raw)
	g.raw = nil
	return nil
}
