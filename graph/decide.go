package graph

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/reducheck/reducheck/internal/hitting"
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
	best, err := LargestIndependentSet(ctx, &in.Graph)
	if len(best.Set) < in.K && err != nil {
		return problem.Unsolved[VertexSet](), cmp.Or(ctx.Err(), errors.ErrUnsupported)
	}
	if len(best.Set) >= in.K {
		return decided(in, true, best.Set[:in.K])
	}
	// The set is filled up with the vertices that have the fewest neighbours in it.
	chosen, conflicts := parts.Flags(best.Set, in.Vertices), make([]int, in.Vertices)
	for _, e := range in.Edges {
		for side, v := range e {
			if chosen[e[1-side]] {
				conflicts[v]++
			}
		}
	}
	others := parts.Complement(best.Set, in.Vertices)
	slices.SortStableFunc(others, func(u, v int) int { return conflicts[u] - conflicts[v] })
	return decided(in, false, append(best.Set, others[:in.K-len(best.Set)]...))
}

// Decide asks whether the other vertices can be independent.
func (in *VertexCover) Decide(ctx context.Context) (problem.Result[VertexSet], error) {
	result, err := NewIndependentSet(in.Graph, in.Vertices-in.capped().K).Decide(ctx)
	if result.Found() {
		result.Solution = parts.Complement(result.Solution, in.Vertices)
	}
	return result, err
}

// Decide looks in each component of what is left without the vertices that have
// too few neighbours.
func (in *Clique) Decide(ctx context.Context) (problem.Result[VertexSet], error) {
	if in.K > in.Vertices {
		return impossible, nil
	}
	core, _ := in.peel(in.K - 1)
	neighbours := core.Neighbours()
	for _, component := range parts.Components(core.Vertices, core.Edges) {
		if len(component) < in.K {
			continue
		}
		if len(component) > maxComponent {
			return problem.Unsolved[VertexSet](), errors.ErrUnsupported
		}
		best := within(neighbours, component, func(own [][]int) Largest {
			for v := range own {
				own[v] = parts.Complement(append(own[v], v), len(own))
			}
			return largest(ctx, own, estimateOrSearch)
		})
		if len(best.Set) >= in.K {
			return decided(in, true, best.Set[:in.K])
		}
		if best.Bound >= in.K {
			return problem.Unsolved[VertexSet](), cmp.Or(ctx.Err(), errors.ErrUnsupported)
		}
	}
	// Only the graph with no vertices has a clique and no component.
	return decided(in, in.K == 0, parts.Resize(nil, in.Vertices, in.K))
}

// Decide compares K with the size of a smallest dominating set.
func (in *DominatingSet) Decide(ctx context.Context) (problem.Result[VertexSet], error) {
	dominators := in.Neighbours()
	for v := range dominators {
		dominators[v] = append(dominators[v], v)
		slices.Sort(dominators[v])
	}
	smallest, err := hitting.Smallest(ctx, in.Vertices, dominators)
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
