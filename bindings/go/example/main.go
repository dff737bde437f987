package main

import (
	"context"
	"fmt"
	"log"

	"steinercut"
)

func main() {
	// The square 0-1-2-3, as pairs of ends.
	square, err := steinercut.FromEdges(4, []int32{0, 1, 1, 2, 2, 3, 3, 0})
	if err != nil {
		log.Fatal(err)
	}
	defer square.Close()
	solver, err := steinercut.NewSolver[int64](square)
	if err != nil {
		log.Fatal(err)
	}
	defer solver.Close()

	weights := []int64{9, 2, 9, 3}
	cut, err := solver.MinCut(context.Background(), weights, steinercut.Vertices(0, 2))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(cut.Weight, cut.Side, cut.Edges) // 5 [2 3] [1 3]
}
