package graph

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/reducheck/reducheck/internal/hitting"
	"github.com/reducheck/reducheck/internal/parts"
)

// The Border of a question is where its answer changes as K varies: the K of an
// optimal solution, and the next K, which has the answer no. That one may be −1.

// Border returns the size of a largest independent set, and one more.
func (in *IndependentSet) Border(ctx context.Context) (yes, no int, err error) {
	best, err := largestIndependent(ctx, in.Neighbours())
	return len(best), len(best) + 1, err
}

// Border returns the size of a smallest vertex cover, and one less.
func (in *VertexCover) Border(ctx context.Context) (yes, no int, err error) {
	best, err := largestIndependent(ctx, in.Neighbours())
	return in.Vertices - len(best), in.Vertices - len(best) - 1, err
}

// Border returns the size of a largest clique, and one more.
func (in *Clique) Border(ctx context.Context) (yes, no int, err error) {
	best, err := in.largestClique(ctx)
	return len(best), len(best) + 1, err
}

// Border returns the size of a smallest dominating set, and one less.
func (in *DominatingSet) Border(ctx context.Context) (yes, no int, err error) {
	best, err := in.smallestDominating(ctx)
	return len(best), len(best) - 1, err
}

// Border returns the size of a largest nonblocker, and one more.
func (in *Nonblocker) Border(ctx context.Context) (yes, no int, err error) {
	best, err := in.smallestDominating(ctx)
	return in.Vertices - len(best), in.Vertices - len(best) + 1, err
}

// Border returns the fewest colours, and one less. An error that wraps
// [errors.ErrUnsupported] means that the graph does not fall into small pieces.
func (in *Coloring) Border(ctx context.Context) (yes, no int, err error) {
	_, count, err := fewestColors(ctx, in.Graph)
	return count, count - 1, err
}

// largestIndependent returns an error along with a set that is not proven largest.
func largestIndependent(ctx context.Context, neighbours [][]int) (VertexSet, error) {
	best := largest(ctx, neighbours, estimateOrSearch)
	if len(best.Set) < best.Bound {
		return best.Set, cmp.Or(ctx.Err(), errors.ErrUnsupported)
	}
	return best.Set, nil
}

// largestClique looks for each vertex among those of its neighbours that come later
// by degree, so a sparse graph never needs its large complement. A dense component
// is searched as a whole, since its complement may fall apart.
func (g *Graph) largestClique(ctx context.Context) (best VertexSet, err error) {
	neighbours := g.Neighbours()
	among := func(vertices []int) VertexSet {
		return within(neighbours, vertices, func(own [][]int) Largest {
			for v := range own {
				own[v] = parts.Complement(append(own[v], v), len(own))
			}
			set, cut := largestIndependent(ctx, own)
			err = cmp.Or(err, cut)
			return Largest{Set: set}
		}).Set
	}
	offer := func(clique VertexSet) {
		if len(clique) > len(best) {
			best = clique
		}
	}
	for _, component := range parts.Components(g.Vertices, g.Edges) {
		ends := 0
		for _, v := range component {
			ends += len(neighbours[v])
		}
		if 4*ends >= len(component)*len(component) {
			offer(among(component))
			continue
		}
		for _, v := range component {
			later := slices.DeleteFunc(slices.Clone(neighbours[v]), func(u int) bool {
				return cmp.Or(len(neighbours[u])-len(neighbours[v]), u-v) < 0
			})
			if ctx.Err() != nil {
				return best, ctx.Err()
			}
			if len(later) >= len(best) {
				offer(append(among(later), v))
			}
		}
	}
	return best, err
}

func (g *Graph) smallestDominating(ctx context.Context) (VertexSet, error) {
	dominators := g.Neighbours()
	for v := range dominators {
		dominators[v] = append(dominators[v], v)
		slices.Sort(dominators[v])
	}
	return hitting.Smallest(ctx, g.Vertices, dominators)
}
