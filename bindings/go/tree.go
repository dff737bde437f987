package steinercut

// #include <steinercut.h>
import "C"

import (
	"runtime"
	"sync"
)

// A CutTree holds the minimum cuts between all pairs of terminals (Gomory and Hu). Each terminal is
// a node, and every vertex lies in one. The vertices of a node's subtree are a minimum cut between
// its terminal and its parent's. Goroutines may share a tree, and it outlives its solver and graph.
type CutTree[W Weight] struct {
	// Terminals is indexed by node. Node 0 has the first terminal.
	Terminals []int32
	// Parent holds an earlier node for each node, and -1 for node 0.
	Parent []int32
	// Weight holds that of the cut round each node's subtree, and 0 for node 0.
	Weight []W
	// NodeOf is indexed by vertex.
	NodeOf []int32
	// Proven is false if the context ended the search. Each edge is then a true cut of its weight,
	// but need not be a minimum one.
	Proven bool

	// A pointer, so that copies of the struct share one owner.
	owner *treeOwner
}

type treeOwner struct {
	mutex sync.RWMutex
	raw   *C.stc_cut_tree
}

func (o *treeOwner) free() {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	C.stc_cut_tree_free(o.raw)
	o.raw = nil
}

func adoptTree[W Weight](raw *C.stc_cut_tree, proven bool) *CutTree[W] {
	tree := &CutTree[W]{
		Terminals: clone((*int32)(raw.terminals), raw.node_count),
		Parent:    clone((*int32)(raw.parent), raw.node_count),
		Weight:    cloneEither[W](raw.weight, raw.weight_i64, raw.node_count),
		NodeOf:    clone((*int32)(raw.node_of), raw.vertex_count),
		Proven:    proven,
		owner:     &treeOwner{raw: raw},
	}
	runtime.SetFinalizer(tree.owner, (*treeOwner).free)
	return tree
}

// Value returns the weight of a minimum cut between the terminals u and v, in O(log k) time.
func (t *CutTree[W]) Value(u, v int32) (W, error) {
	var float C.double
	var integer C.int64_t
	err := t.ask(func(raw *C.stc_cut_tree, outcome *C.stc_error) {
		C.stc_cut_tree_value(raw, C.int32_t(u), C.int32_t(v), &float, &integer, outcome)
	})
	return either[W](float, integer), err
}

// Cut returns a minimum cut between the terminals u and v, in linear time. Its Side has v.
func (t *CutTree[W]) Cut(u, v int32) (*Cut[W], error) {
	var found *C.stc_cut
	err := t.ask(func(raw *C.stc_cut_tree, outcome *C.stc_error) {
		C.stc_cut_tree_cut(raw, C.int32_t(u), C.int32_t(v), &found, outcome)
	})
	if err != nil {
		return nil, err
	}
	defer C.stc_cut_free(found)
	cut := copyCut[W](found)
	return &cut, nil
}

// Close frees what Value and Cut need, without waiting for the garbage collector. The fields stay
// valid. It may be called twice, or on nil, and always returns nil.
func (t *CutTree[W]) Close() error {
	if t != nil && t.owner != nil {
		t.owner.free()
	}
	return nil
}

func (t *CutTree[W]) ask(call func(*C.stc_cut_tree, *C.stc_error)) error {
	if t == nil || t.owner == nil {
		return refuse(ErrInvalidArgument, "the tree was not made by a solver")
	}
	t.owner.mutex.RLock()
	// Deferring this also keeps the owner from being finalized during the call.
	defer t.owner.mutex.RUnlock()
	if t.owner.raw == nil {
		return refuse(ErrInvalidArgument, "the tree is closed")
	}
	var outcome C.stc_error
	call(t.owner.raw, &outcome)
	return failure(&outcome)
}
