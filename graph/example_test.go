package graph_test

import (
	"context"
	"fmt"

	"github.com/reducheck/reducheck/graph"
)

func ExampleLargestIndependentSet() {
	path := &graph.Graph{Vertices: 5, Edges: []graph.Edge{{0, 1}, {1, 2}, {2, 3}, {3, 4}}}
	largest, _ := graph.LargestIndependentSet(context.Background(), path)
	fmt.Println(largest.Set, "and none has more than", largest.Bound)
	// Output: [0 2 4] and none has more than 3
}
