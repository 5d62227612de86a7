package graph

import (
	"context"
	"slices"

	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/problem"
)

// The methods of this file implement [problem.Decider].

type decision = problem.Result[VertexSet]

// decided returns the answer, with a solution that is good but may not be the best.
func decided(in problem.Instance[VertexSet], yes bool, solution VertexSet) (decision, error) {
	slices.Sort(solution)
	cost, err := in.Cost(solution)
	result := decision{Solution: solution, Cost: cost}
	if !yes {
		result.Bound = 1
	}
	return result, err
}

// impossible is the answer to a question for more vertices than there are.
var impossible = decision{Cost: problem.Infeasible, Bound: problem.Infeasible}

// Decide compares K with the size of a largest independent set.
func (in *IndependentSet) Decide(ctx context.Context) (problem.Result[VertexSet], error) {
	if in.K > in.Vertices {
		return impossible, nil
	}
	best, err := largestIndependent(ctx, in.Neighbours())
	if len(best) >= in.K {
		return decided(in, true, best[:in.K])
	}
	if err != nil {
		return problem.Unsolved[VertexSet](), err
	}
	// The set is filled up with the vertices that have the fewest neighbours in it.
	chosen, conflicts := parts.Flags(best, in.Vertices), make([]int, in.Vertices)
	for _, e := range in.Edges {
		for side, v := range e {
			if chosen[e[1-side]] {
				conflicts[v]++
			}
		}
	}
	others := parts.Complement(best, in.Vertices)
	slices.SortStableFunc(others, func(u, v int) int { return conflicts[u] - conflicts[v] })
	return decided(in, false, append(best, others[:in.K-len(best)]...))
}

// Decide asks whether the other vertices can be independent.
func (in *VertexCover) Decide(ctx context.Context) (problem.Result[VertexSet], error) {
	result, err := NewIndependentSet(in.Graph, in.Vertices-in.capped().K).Decide(ctx)
	if result.Found() {
		result.Solution = parts.Complement(result.Solution, in.Vertices)
	}
	return result, err
}

// Decide compares K with the size of a largest clique.
func (in *Clique) Decide(ctx context.Context) (problem.Result[VertexSet], error) {
	if in.K > in.Vertices {
		return impossible, nil
	}
	best, err := in.largestClique(ctx)
	if len(best) < in.K && err != nil {
		return problem.Unsolved[VertexSet](), err
	}
	return decided(in, len(best) >= in.K, parts.Resize(best, in.Vertices, in.K))
}

// Decide compares K with the size of a smallest dominating set.
func (in *DominatingSet) Decide(ctx context.Context) (problem.Result[VertexSet], error) {
	smallest, err := in.smallestDominating(ctx)
	if err != nil {
		return problem.Unsolved[VertexSet](), err
	}
	return decided(in, len(smallest) <= in.K, parts.Resize(smallest, in.Vertices, in.capped().K))
}

// Decide asks whether the other vertices can dominate.
func (in *Nonblocker) Decide(ctx context.Context) (problem.Result[VertexSet], error) {
	if in.K > in.Vertices {
		return impossible, nil
	}
	result, err := NewDominatingSet(in.Graph, in.Vertices-in.K).Decide(ctx)
	if result.Found() {
		result.Solution = parts.Complement(result.Solution, in.Vertices)
	}
	return result, err
}
