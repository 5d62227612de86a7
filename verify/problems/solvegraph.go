package problems

import (
	"context"
	"time"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify/shapes"
)

// largestSet says how a problem that chooses vertices comes down to finding a
// largest set of some kind.
type largestSet struct {
	// find finds the largest set. If wanted is at most the number of vertices, it
	// need only tell whether that size is reached.
	find func(ctx context.Context, s Solver, g *graph.Graph, wanted int) (graph.Largest, error)
	// rest says that the solution is the vertices outside that set.
	rest bool
	// takesIsolated says that the set can always take an isolated vertex. If not, it needs none
	// but the first vertex.
	takesIsolated bool
	// rule says in words why some vertices are no solution, of any size.
	rule func(g *graph.Graph, picked []bool) error
}

// choosingVertices defines a problem whose solutions are sets of vertices.
func choosingVertices[I borderedQuestion[graph.VertexSet]](
	about About, ask func(graph.Graph, int) I, way largestSet,
) Definition[I, graph.VertexSet] {
	return Definition[I, graph.VertexSet]{
		About:    about,
		Form:     shapes.Graphs(12, ask),
		Notation: vertexSets[I](),
		choices:  func(in I) problem.Choices { return vertexChoices(in, ask, way) },
		sparing:  true,
		solve: func(ctx context.Context, s Solver, doc *files.Document) (Solved, error) {
			out, err := way.solve(ctx, s, doc.Graph, doc.Parameter)
			out.Problem = about.Name
			return out, err
		},
	}
}

// solve answers the question for k or, if that is nil, finds the best k.
func (way largestSet) solve(ctx context.Context, s Solver, g *graph.Graph, k *int) (Solved, error) {
	// flip turns the size of a solution into that of the large set, and back.
	flip := func(size int) int {
		if way.rest {
			return max(0, g.Vertices-size)
		}
		return size
	}
	wanted := g.Vertices + 1
	if k != nil {
		wanted = flip(*k)
	}
	out := Solved{Measure: "vertices", Value: problem.Infeasible}
	best, err := way.findInCore(ctx, s, g, wanted)
	switch {
	case k == nil:
	case len(best.Set) >= wanted:
		out.Answer = problem.Yes
		best = graph.Largest{Set: best.Set[:wanted], Bound: wanted}
	case best.Bound < wanted:
		out.Answer, out.Bound = problem.No, problem.Infeasible
		return out, nil
	default:
		out.Answer, out.Bound = problem.Unknown, problem.Cost(*k)
		return out, err
	}
	if len(best.Set) == best.Bound {
		err = nil // It was cut short too late to matter.
	}
	out.Value = problem.Cost(flip(len(best.Set)))
	out.Bound = problem.Cost(flip(best.Bound))
	out.list(flip(len(best.Set)), func() []string {
		if way.rest {
			return names(parts.Complement(best.Set, g.Vertices), g.Name)
		}
		return names(best.Set, g.Name)
	})
	return out, err
}

// largestIndependentSet runs branch and bound, which is best on most graphs, and
// after a second also the SAT solver, which is best on those that encode
// constraints. The first to finish wins.
func largestIndependentSet(ctx context.Context, s Solver, g *graph.Graph, wanted int) (graph.Largest, error) {
	if !s.ownChoice() {
		return bySize(ctx, s, g, wanted, graph.NewIndependentSet)
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	second := make(chan graph.Largest, 1)
	go func() {
		select {
		case <-ctx.Done():
			second <- graph.Largest{Bound: g.Vertices}
		case <-time.After(time.Second):
			found, err := bySize(ctx, s, g, wanted, graph.NewIndependentSet)
			if err == nil {
				cancel()
			}
			second <- found
		}
	}()
	best, err := graph.LargestIndependentSet(ctx, g)
	cancel()
	other := <-second
	best.Bound = min(best.Bound, other.Bound)
	if len(other.Set) > len(best.Set) {
		best.Set = other.Set
	}
	return best, err
}

func largestNonblocker(ctx context.Context, s Solver, g *graph.Graph, wanted int) (graph.Largest, error) {
	return bySize(ctx, s, g, wanted, graph.NewNonblocker)
}

// bySize finds a largest set by yes/no questions.
func bySize[I sat.Encodable[graph.VertexSet]](
	ctx context.Context, s Solver, g *graph.Graph, wanted int, ask func(graph.Graph, int) I,
) (graph.Largest, error) {
	reaches := func(ctx context.Context, q graph.Question) (problem.Result[graph.VertexSet], error) {
		return decide(ctx, s, ask(q.Parts()))
	}
	if wanted > g.Vertices {
		return graph.Maximize(ctx, g, reaches)
	}
	r, err := reaches(ctx, graph.Question{Graph: *g, K: wanted})
	best := graph.Largest{Bound: g.Vertices}
	switch r.Answer(0) {
	case problem.Yes:
		best.Set = r.Solution
	case problem.No:
		best.Bound = wanted - 1
	case problem.Unknown:
	}
	return best, err
}
