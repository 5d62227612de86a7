package verify_test

import (
	"context"
	"fmt"

	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/problems"
)

func ExampleMap() {
	// A clique is an independent set of the complement, not of the graph itself.
	r := verify.Map(problems.Clique(), problems.IndependentSet(), func(in *graph.Clique) *graph.IndependentSet {
		return graph.NewIndependentSet(in.Graph, in.K)
	})
	report, _ := verify.Run(context.Background(), verify.Options{StopAtFirst: true}, r.Claim())
	x := report.Claims[0].Counterexample
	fmt.Print(report.Verdict, ": ", x.Failure.Kind, "\n", x.Instance)
	// Output:
	// refuted: no-to-yes
	// c k 2
	// p edge 2 0
}

func ExampleForAll() {
	info := verify.Info{ID: "sparse", Statement: "No graph has more edges than vertices."}
	claim := verify.ForAll(info, problems.Graphs(8, graph.NewClique), func(_ context.Context, c *verify.Case, in *graph.Clique) error {
		if len(in.Edges) > 0 {
			c.NonTrivial() // A claim holds only if some case says so.
		}
		if len(in.Edges) > in.Vertices {
			return verify.Failf("dense", "%d edges on %d vertices", len(in.Edges), in.Vertices)
		}
		return nil
	})
	report, _ := verify.Run(context.Background(), verify.Options{}, claim)
	// Shrinking ends at a local minimum, which need not be the smallest of all.
	fmt.Println(report.Verdict, "by", report.Claims[0].Counterexample.Failure.Message)
	// Output: refuted by 6 edges on 5 vertices
}
