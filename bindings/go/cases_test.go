package steinercut_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"reflect"
	"sort"
	"strings"
	"testing"

	"steinercut"
)

// A tableCase holds the lines of one case in ../cases.txt, by key.
type tableCase map[string][]string

func (c tableCase) has(key string) bool    { return c[key] != nil }
func (c tableCase) text(key string) string { return strings.Join(c[key], "") }
func (c tableCase) ids(key string) []int32 { return numbers[int32](c.text(key)) }

func one[T any](c tableCase, key string) T { return numbers[T](c.text(key))[0] }

func numbers[T any](text string) (values []T) {
	for _, word := range strings.Fields(text) {
		var value T
		must(fmt.Sscan(word, &value))
		values = append(values, value)
	}
	return values
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func readCases() (cases []tableCase) {
	for _, line := range strings.Split(string(must(os.ReadFile("../cases.txt"))), "\n") {
		if line == "" || line[0] == '#' {
			continue
		}
		key, values, _ := strings.Cut(line, " ")
		if key == "case" {
			cases = append(cases, tableCase{})
		}
		last := cases[len(cases)-1]
		last[key] = append(last[key], values)
	}
	return cases
}

func (c tableCase) graph() (*steinercut.Graph, error) {
	switch {
	case c.has("xy"):
		return steinercut.FromDrawing(one[int](c, "vertices"), c.ids("ends"), numbers[float64](c.text("xy")))
	case c.has("ends"):
		return steinercut.FromEdges(one[int](c, "vertices"), c.ids("ends"))
	case c.has("rotation"):
		return steinercut.FromRotation(c.ids("offsets"), c.ids("rotation"))
	}
	return steinercut.FromCSR(c.ids("offsets"), c.ids("neighbors"))
}

func (c tableCase) options() (options []steinercut.Option) {
	if c.has("algorithm") {
		options = append(options, steinercut.WithAlgorithm(map[string]steinercut.Algorithm{
			"divide":  steinercut.AlgorithmDivide,
			"general": steinercut.AlgorithmGeneral,
		}[c.text("algorithm")]))
	}
	if c.has("threads") {
		options = append(options, steinercut.WithThreads(one[int](c, "threads")))
	}
	if c.has("tolerance") {
		options = append(options, steinercut.WithTolerance(one[float64](c, "tolerance")))
	}
	return options
}

// checkCuts demands distinct cuts that the case allows, lightest first.
func checkCuts[W steinercut.Weight](t *testing.T, c tableCase, cuts []steinercut.Cut[W], least, most int) {
	if len(cuts) < least || len(cuts) > most {
		t.Errorf("got %d cuts, want %d to %d", len(cuts), least, most)
	}
	allowed := map[string]bool{}
	for _, line := range c["cut"] {
		parts := strings.Split(line, "|")
		allowed[fmt.Sprint(numbers[W](parts[0])[0], numbers[int32](parts[1]), numbers[int32](parts[2]))] = true
	}
	for i, cut := range cuts {
		key := fmt.Sprint(cut.Weight, cut.Side, cut.Edges)
		if !allowed[key] || !cut.Proven || i > 0 && cut.Weight < cuts[i-1].Weight {
			t.Errorf("cut %d of %+v is wrong", i, cuts)
		}
		if c.has("ran") && cut.Method.String() != c.text("ran") {
			t.Errorf("%v ran", cut.Method)
		}
		delete(allowed, key)
	}
}

func checkBound[W steinercut.Weight](t *testing.T, c tableCase, bound *steinercut.TourBound, lengths []W) {
	lp, factor := one[float64](c, "lp"), 1+one[float64](c, "epsilon")
	holds := bound.Proven && lp/factor <= bound.Lower && bound.Lower <= lp && lp <= bound.Upper
	if c.text("bound") == "ascent" {
		holds = holds && len(bound.Penalties) > 0
	} else {
		cost := 0.0
		for i, length := range lengths {
			cost += float64(length) * bound.Solution[i]
		}
		holds = holds && math.Abs(cost-bound.Upper) <= 1e-6*lp && bound.Upper <= factor*bound.Lower
	}
	if !holds {
		t.Errorf("got %+v", bound)
	}
}

func checkFlow[W steinercut.Weight](t *testing.T, c tableCase, flow *steinercut.Flow[W]) {
	checkCuts(t, c, []steinercut.Cut[W]{flow.Cut}, 1, 1)
	if flow.Value != flow.Cut.Weight || !reflect.DeepEqual(flow.Amounts, numbers[W](c.text("amounts"))) {
		t.Errorf("got %+v", flow)
	}
}

func checkTree[W steinercut.Weight](t *testing.T, c tableCase, tree *steinercut.CutTree[W]) error {
	pair := c.ids("pair")
	value, err := tree.Value(pair[0], pair[1])
	if err != nil {
		return err
	}
	cut := must(tree.Cut(pair[0], pair[1]))
	checkCuts(t, c, []steinercut.Cut[W]{*cut}, 1, 1)
	weights := append([]W(nil), tree.Weight[1:]...)
	sort.Slice(weights, func(i, j int) bool { return weights[i] < weights[j] })
	holds := tree.Proven && value == cut.Weight && tree.Parent[0] == -1 &&
		reflect.DeepEqual(weights, numbers[W](c.text("tree")))
	for node := 1; node < len(tree.Terminals); node++ {
		terminal, above := tree.Terminals[node], tree.Terminals[tree.Parent[node]]
		holds = holds && int(tree.NodeOf[terminal]) == node && must(tree.Value(terminal, above)) == tree.Weight[node]
	}
	if !holds {
		t.Errorf("got %+v", tree)
	}
	return nil
}

func solve[W steinercut.Weight](t *testing.T, c tableCase, weights []W) error {
	graph, err := c.graph()
	if err != nil {
		return err
	}
	defer graph.Close()
	solver, err := steinercut.NewSolver[W](graph, c.options()...)
	if err != nil {
		return err
	}
	defer solver.Close()
	ctx, terminals := context.Background(), steinercut.AllVertices()
	if c.has("terminals") {
		terminals = steinercut.Vertices(c.ids("terminals")...)
	}

	switch {
	case c.has("threshold"):
		least, most := 0, one[int](c, "max_cuts")
		if c.has("at_least") {
			least = one[int](c, "at_least")
		} else if c.has("cut") {
			least = 1
		}
		list := solver.CutsBelow
		if c.has("odd") {
			list = solver.OddCutsBelow
		}
		cuts, err := list(ctx, weights, terminals, one[W](c, "threshold"), most)
		if err == nil {
			checkCuts(t, c, cuts, least, most)
		}
		return err
	case c.has("groups"):
		var groups [][]int32
		for _, group := range strings.Split(c.text("groups"), "|") {
			groups = append(groups, numbers[int32](group))
		}
		cut, err := solver.GroupCut(ctx, weights, groups)
		if err == nil {
			checkCuts(t, c, []steinercut.Cut[W]{*cut}, 1, 1)
		}
		return err
	case c.has("sources"):
		flow, err := solver.MaxFlow(ctx, weights, c.ids("sources"), c.ids("sinks"))
		if err == nil {
			checkFlow(t, c, flow)
		}
		return err
	case c.has("pair"):
		tree, err := solver.CutTree(ctx, weights, terminals)
		if err != nil {
			return err
		}
		defer tree.Close()
		return checkTree(t, c, tree)
	case c.has("bound"):
		method := steinercut.Ascent
		if c.text("bound") == "packing" {
			method = steinercut.Packing
		}
		bound, err := solver.TourBound(ctx, weights, terminals, method, one[float64](c, "epsilon"))
		if err == nil {
			checkBound(t, c, bound, weights)
		}
		return err
	}
	cut, err := solver.MinCut(ctx, weights, terminals)
	if err == nil {
		checkCuts(t, c, []steinercut.Cut[W]{*cut}, 1, 1)
	}
	return err
}

func TestTheTableOfCases(t *testing.T) {
	cases := readCases()
	if len(cases) == 0 {
		t.Fatal("the table is empty")
	}
	for _, c := range cases {
		t.Run(c.text("case"), func(t *testing.T) {
			var err error
			if c.has("integers") {
				err = solve(t, c, numbers[int64](c.text("integers")))
			} else {
				err = solve(t, c, numbers[float64](c.text("floats")))
			}
			if err == nil && !c.has("error") {
				return
			}
			status, text, _ := strings.Cut(c.text("error"), " ")
			var failed *steinercut.Error
			if !errors.As(err, &failed) || failed.Status.Error() != status || !strings.Contains(failed.Message, text) {
				t.Errorf("got the error %v, want %q", err, c.text("error"))
			}
		})
	}
}
