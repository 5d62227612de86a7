package graph

import (
	"context"

	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
)

// VertexCover asks for at most K vertices that touch every edge. A solution has
// K vertices, or all if there are fewer, and costs the edges that it misses.
type VertexCover struct{ Question }

// NewVertexCover asks whether g has a vertex cover of size at most k.
func NewVertexCover(g Graph, k int) *VertexCover { return &VertexCover{Question{g, k}} }

// Solutions returns the space of all sets of min(K, |V|) vertices.
func (in *VertexCover) Solutions() problem.Space[VertexSet] { return in.capped().Solutions() }

// Cost returns the number of edges with neither end in a set of at most K.
func (in *VertexCover) Cost(set VertexSet) (problem.Cost, error) {
	chosen, err := in.markAtMost(set)
	if err != nil {
		return 0, err
	}
	var missed problem.Cost
	for _, e := range in.Edges {
		if !chosen[e[0]] && !chosen[e[1]] {
			missed++
		}
	}
	return missed, nil
}

// Encode asks for a solution that misses at most bound edges.
func (in *VertexCover) Encode(ctx context.Context, bound problem.Cost) (sat.Encoding[VertexSet], error) {
	return encodeComplement(ctx, NewIndependentSet(in.Graph, in.Vertices-in.capped().K), bound, in.Vertices)
}

// DominatingSet asks for at most K vertices such that every other vertex is
// next to one. A solution has K vertices, or all if there are fewer, and costs
// the vertices that it misses.
type DominatingSet struct{ Question }

// NewDominatingSet asks whether g has a dominating set of size at most k.
func NewDominatingSet(g Graph, k int) *DominatingSet { return &DominatingSet{Question{g, k}} }

// Solutions returns the space of all sets of min(K, |V|) vertices.
func (in *DominatingSet) Solutions() problem.Space[VertexSet] { return in.capped().Solutions() }

// Cost returns the number of vertices that are neither in a set of at most K nor
// next to it.
func (in *DominatingSet) Cost(set VertexSet) (problem.Cost, error) {
	chosen, err := in.markAtMost(set)
	if err != nil {
		return 0, err
	}
	dominated, missed := parts.Flags(set, in.Vertices), problem.Cost(in.Vertices-len(set))
	for _, e := range in.Edges {
		for i, v := range e {
			if chosen[e[1-i]] && !dominated[v] {
				dominated[v], missed = true, missed-1
			}
		}
	}
	return missed, nil
}

// Encode asks for a solution that misses at most bound vertices.
func (in *DominatingSet) Encode(_ context.Context, bound problem.Cost) (sat.Encoding[VertexSet], error) {
	var b sat.Builder
	chosen, k := b.Vars(in.Vertices), in.capped().K
	dominated := make([]sat.Clause, in.Vertices)
	for v, neighbours := range in.Neighbours() {
		dominated[v] = sat.Clause{chosen[v]}
		for _, u := range neighbours {
			dominated[v] = append(dominated[v], chosen[u])
		}
	}
	b.HitAll(k, chosen, bound, dominated)
	return sat.Finish(&b, func(a sat.Assignment) VertexSet { return parts.Resize(a.Which(chosen), in.Vertices, k) })
}

// capped returns the question with K at most the number of vertices.
func (q *Question) capped() *Question { return &Question{q.Graph, min(q.K, q.Vertices)} }

func (q *Question) markAtMost(set VertexSet) ([]bool, error) {
	return parts.Mark(set, q.Vertices, min(q.K, len(set)), "vertices")
}

// encodeComplement encodes a problem whose solutions are the complements of
// another's, at the same cost.
func encodeComplement(ctx context.Context, other sat.Encodable[VertexSet], bound problem.Cost, vertices int) (sat.Encoding[VertexSet], error) {
	e, err := other.Encode(ctx, bound)
	return sat.Encoding[VertexSet]{
		Formula: e.Formula,
		Decode:  func(a sat.Assignment) VertexSet { return parts.Complement(e.Decode(a), vertices) },
	}, err
}
