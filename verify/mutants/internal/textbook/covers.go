package textbook

import (
	"slices"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify/problems"
)

// vertexCoverToDominatingSet makes each edge a triangle with a new vertex.
func vertexCoverToDominatingSet() Reduction {
	p := newPlanter(problems.VertexCover(), problems.DominatingSet(), func(in *graph.VertexCover) *graph.DominatingSet {
		return addTriangles(in, in.Vertices)
	})
	p.replace("size/new-vertices-from-100", "the new vertices are numbered from 100",
		func(in *graph.VertexCover) *graph.DominatingSet {
			// The numbers left unused below 100 would be isolated vertices, which change nothing.
			return addTriangles(in, min(in.Vertices, 100))
		})
	p.misread("size/buffer-of-128-edges", "edges after the 128th are lost", func(in *graph.VertexCover) {
		in.Edges = in.Edges[:min(len(in.Edges), 128)]
	})
	p.misread("structure/cycles-as-one", "a graph of degree two throughout is taken for a single cycle",
		func(in *graph.VertexCover) {
			lowest, highest := degreeRange(in.Graph)
			if lowest == 2 && highest == 2 && in.K >= divideUp(in.Vertices, 2) {
				sayYes(&in.Question)
			}
		})
	p.misread("structure/greedy-on-forests", "in a forest, the vertex of the highest degree is put in the cover",
		func(in *graph.VertexCover) {
			isForest := len(in.Edges) == in.Vertices-in.Components()
			_, highest := degreeRange(in.Graph)
			if isForest && highest > 2 && in.K > 0 {
				busiest := slices.Index(degrees(in.Graph), highest)
				in.Graph = induced(in.Graph, func(v int) bool { return v != busiest })
				in.K--
			}
		})
	return p.Reduction
}

// addTriangles numbers the new vertices from first. An isolated vertex must dominate itself, so each adds one to k.
func addTriangles(in *graph.VertexCover, first int) *graph.DominatingSet {
	g := graph.Graph{Vertices: max(in.Vertices, first+len(in.Edges))}
	joined := map[graph.Edge]bool{}
	for i, edge := range in.Edges {
		u, v, apex := edge[0], edge[1], first+i
		for _, side := range []graph.Edge{ordered(u, v), ordered(u, apex), ordered(v, apex)} {
			// A wrong numbering can give loops and doubled edges, which would betray it before any answer does.
			if side[0] != side[1] && !joined[side] {
				joined[side] = true
				g.Edges = append(g.Edges, side)
			}
		}
	}
	degree := degrees(g)
	isolated := where(g.Vertices, func(v int) bool { return degree[v] == 0 })
	return graph.NewDominatingSet(g, in.K+len(isolated))
}

// vertexCoverToSAT has a variable for each vertex, a clause for each edge, and a sequential counter.
func vertexCoverToSAT() Reduction {
	p := newPlanter(problems.VertexCover(), problems.SAT(), func(in *graph.VertexCover) *sat.Formula {
		return encodeCover(in, in.K)
	})
	p.replace("size/counter-rows-of-20", "the rows of the counter are 20 variables apart, whatever k is",
		func(in *graph.VertexCover) *sat.Formula { return encodeCover(in, min(in.K, 20)) })
	p.misread("structure/kernel-bound-strict", "Buss's kernel refuses k² edges, where only more are too many",
		func(in *graph.VertexCover) {
			_, highest := degreeRange(in.Graph)
			if in.K > 2 && highest <= in.K && len(in.Edges) >= in.K*in.K {
				in.Question = oneEdge(0)
			}
		})
	return p.Reduction
}

// encodeCover lays the counter out in rows, one for each vertex, that start stride variables apart.
func encodeCover(in *graph.VertexCover, stride int) *sat.Formula {
	chosen := func(v int) sat.Lit { return sat.Lit(v + 1) }
	// reached is true if at least count of the vertices up to v are chosen.
	reached := func(v, count int) sat.Lit { return sat.Lit(in.Vertices + v*stride + count) }
	var clauses []sat.Clause
	for _, edge := range in.Edges {
		clauses = append(clauses, sat.Clause{chosen(edge[0]), chosen(edge[1])})
	}
	for v := range in.Vertices {
		if in.K == 0 {
			clauses = append(clauses, sat.Clause{-chosen(v)})
			continue
		}
		clauses = append(clauses, sat.Clause{-chosen(v), reached(v, 1)})
		if v == 0 {
			continue
		}
		for count := 1; count <= in.K; count++ {
			clauses = append(clauses, sat.Clause{-reached(v-1, count), reached(v, count)})
		}
		for count := 1; count < in.K; count++ {
			clauses = append(clauses, sat.Clause{-chosen(v), -reached(v-1, count), reached(v, count+1)})
		}
		clauses = append(clauses, sat.Clause{-chosen(v), -reached(v-1, in.K)})
	}
	return formulaOf(clauses)
}

// dominatingSetToCoverage has a set for each vertex, which holds it and its neighbours.
func dominatingSetToCoverage() Reduction {
	sound := func(in *graph.DominatingSet) *coverage.Instance {
		sets := in.Neighbours()
		for v := range sets {
			sets[v] = append([]int{v}, sets[v]...)
		}
		return &coverage.Instance{K: min(in.K, in.Vertices), Universe: in.Vertices, Sets: sets}
	}
	p := newPlanter(problems.DominatingSet(), problems.Coverage(), sound)
	p.replace("size/sixteen-neighbours", "an adjacency list has room for 16 neighbours",
		func(in *graph.DominatingSet) *coverage.Instance {
			target := sound(in)
			for v, set := range target.Sets {
				target.Sets[v] = set[:min(len(set), 1+16)]
			}
			return target
		})
	p.replace("size/shift-wraps-at-64", "a set is a 64-bit mask, in a language whose shifts wrap around",
		func(in *graph.DominatingSet) *coverage.Instance {
			target := sound(in)
			target.Universe = min(target.Universe, 64)
			for _, set := range target.Sets {
				for i := range set {
					set[i] %= 64
				}
			}
			return target
		})
	p.misread("structure/twins-dominated-together", "of two vertices with the same neighbours, one is removed",
		func(in *graph.DominatingSet) { in.Graph = withoutTwins(in.Graph, 1) })
	p.misread("structure/diameter-two", "two vertices are said to dominate any graph of diameter two",
		func(in *graph.DominatingSet) {
			neighbours := in.Neighbours()
			near := func(depth int) bool { return 0 <= depth && depth <= 2 }
			central := where(in.Vertices, func(v int) bool { return every(depths(neighbours, v), near) })
			if in.K >= 2 && len(central) == in.Vertices {
				sayYes(&in.Question)
			}
		})
	return p.Reduction
}

// nonblockerToDominatingSet asks for the vertices outside the set.
func nonblockerToDominatingSet() Reduction {
	p := newPlanter(problems.Nonblocker(), problems.DominatingSet(), func(in *graph.Nonblocker) *graph.DominatingSet {
		return graph.NewDominatingSet(in.Graph, in.Vertices-in.K)
	})
	p.misread("size/two-digit-ends", "the ends of an edge are read from fields of two digits",
		func(in *graph.Nonblocker) {
			var read graph.Graph
			firstTwoDigits := func(v int) int {
				number := v + 1
				for number > 99 {
					number /= 10
				}
				return number - 1
			}
			for _, edge := range in.Edges {
				read.Edges = append(read.Edges, graph.Edge{firstTwoDigits(edge[0]), firstTwoDigits(edge[1])})
			}
			in.Graph = graphOf(in.Vertices, adjacency(read))
		})
	p.misread("structure/two-fifths", "the bound of 2n/5 for degrees from two ignores its exceptions of seven vertices",
		func(in *graph.Nonblocker) {
			lowest, _ := degreeRange(in.Graph)
			applies := lowest >= 2 && in.Vertices > 4 && in.Components() == 1
			if applies && in.Vertices-in.K >= 2*in.Vertices/5 {
				sayYes(&in.Question)
			}
		})
	p.misread("structure/regular-as-perfect", "a graph of degree d throughout is said to need only n/(d + 1) vertices",
		func(in *graph.Nonblocker) {
			lowest, highest := degreeRange(in.Graph)
			if lowest == highest && in.Vertices-in.K >= divideUp(in.Vertices, highest+1) {
				sayYes(&in.Question)
			}
		})
	return p.Reduction
}
