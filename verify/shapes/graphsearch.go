package shapes

import (
	"context"
	"errors"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/problem"
)

// asker makes the instances of one problem on graphs.
type asker[I OnGraph[S], S any] func(graph.Graph, int) I

func graphIn[I OnGraph[S], S any](in I) *graph.Graph {
	g, _ := in.Parts()
	return &g
}

func (ask asker[I, S]) search(shrink func(I) iter.Seq[I]) search[I] {
	s := search[I]{
		vocabulary: vocabulary[I]{
			measures: []measure[I]{
				single("vertices", func(in I) int { return graphIn(in).Vertices }),
				single("edges", func(in I) int { return len(graphIn(in).Edges) }),
				{"degree", func(in I) []int { return degrees(graphIn(in)) }},
				single("k", I.Parameter),
			},
			conditions: []condition[I]{
				{name: "connected", holds: func(in I) bool { return graphIn(in).Components() == 1 }},
				{name: "no-isolated", bound: "degree>=1"},
			},
			usual: []string{"vertices>=1", "k>=1", "no-isolated", "connected"},
		},
		structured: func(ctx context.Context, rng *rand.Rand, number int, wanted problem.Answer) I {
			return ask.aim(ctx, arranged(rng, structuredGraph(rng, number)), wanted)
		},
		passes:  append(ask.blockPasses(), ask.smallerGraphs, onceSmall(shrink)),
		conform: ask.conform,
	}
	for _, inflate := range graphInflations {
		s.inflations = append(s.inflations, func(ctx context.Context, rng *rand.Rand, n int, wanted problem.Answer) I {
			return ask.aim(ctx, inflate(rng, n), wanted)
		})
	}
	return s
}

// bordered is a question that can say where its answer changes. That is quicker
// than to find out by asking it for several k.
type bordered interface {
	Border(context.Context) (yes, no int, err error)
}

// aim puts k at the border.
func (ask asker[I, S]) aim(ctx context.Context, g graph.Graph, wanted problem.Answer) I {
	ctx, cancel := context.WithTimeout(ctx, aimTime)
	defer cancel()
	question, ok := OnGraph[S](ask(g, 0)).(bordered)
	if ok {
		k, no, err := question.Border(ctx)
		if wanted == problem.No {
			k = span{0, g.Vertices}.clamp(no)
		}
		if !errors.Is(err, errors.ErrUnsupported) {
			return ask(g, k)
		}
	}
	return ask(g, atBorder(ctx, g.Vertices, wanted, func(k int) I { return ask(g, k) }))
}

// following returns an edited graph with each k that may keep a failure: at the
// border on the side of the original, and as it was.
func (ask asker[I, S]) following(ctx context.Context, original I, edited graph.Graph) []I {
	aimed := ask.aim(ctx, edited, answerOf(ctx, original))
	return []I{aimed, ask(edited, min(original.Parameter(), edited.Vertices))}
}

// blockPasses remove vertices, take the edges off vertices, and remove edges. The
// second keeps the numbers of the vertices, which a fault of size may need.
func (ask asker[I, S]) blockPasses() []pass[I] {
	vertices := func(in I) int { return graphIn(in).Vertices }
	remove := func(ctx context.Context, in I, b block) []I {
		return ask.following(ctx, in, mapVertices(*graphIn(in), vertices(in)-b.length(), b.closed))
	}
	isolate := func(ctx context.Context, in I, b block) []I {
		g := graphIn(in)
		left := slices.DeleteFunc(slices.Clone(g.Edges), func(e graph.Edge) bool { return b.has(e[0]) || b.has(e[1]) })
		if len(left) == len(g.Edges) {
			return nil
		}
		return ask.following(ctx, in, graph.Graph{Vertices: g.Vertices, Edges: left})
	}
	cut := func(ctx context.Context, in I, b block) []I {
		return ask.following(ctx, in, graph.Graph{Vertices: vertices(in), Edges: withoutBlock(graphIn(in).Edges, b)})
	}
	return blockPasses(func(in I) []int { return graphKey(in.Parts()) },
		blockEdit[I]{vertices, remove},
		blockEdit[I]{vertices, isolate},
		blockEdit[I]{func(in I) int { return len(graphIn(in).Edges) }, cut})
}

// smallerGraphs yields all graphs that are smaller, with k at the border on the
// same side. A local minimum can be far from the least counterexample, as a 7-cycle is
// no one step from a 5-cycle.
func (ask asker[I, S]) smallerGraphs(ctx context.Context, in I) iter.Seq[I] {
	g := graphIn(in)
	most := min(g.Vertices, 6)
	return func(yield func(I) bool) {
		answer := answerOf(ctx, in)
		for n := range most + 1 {
			for _, small := range unlabelled[n]() {
				if n == g.Vertices && len(small.Edges) >= len(g.Edges) {
					return
				}
				small.Edges = slices.Clone(small.Edges)
				if !yield(ask.aim(ctx, small, answer)) {
					return
				}
			}
		}
	}
}

func (ask asker[I, S]) conform(ctx context.Context, rng *rand.Rand, in I, a assumptions) I {
	g, _ := in.Parts()
	n := a.of("vertices").clamp(g.Vertices)
	if n > mostConformed {
		return in
	}
	if n > g.Vertices {
		g = union(g, cores(rng, n-g.Vertices))
	}
	g = mapVertices(g, n, block{n, g.Vertices}.closed)
	r := newRepair(g, a.of("degree"))
	r.raiseDegrees(rng)
	if a.has("connected") {
		r.connect(rng)
	}
	in = ask.aim(ctx, r.graph(), eitherAnswer(rng))
	if oneIn(rng, 3) {
		// Mostly the search tries again, for a graph whose own border is within bounds.
		return ask(r.graph(), min(n, a.of("k").clamp(in.Parameter())))
	}
	return in
}

// mostConformed is the most parts that a source gets to meet a lower bound.
const mostConformed = 2000

// repair is a graph whose degrees are being brought within a span. New edges join
// vertices of one component, or of two in a row, so the graph stays easy to judge.
type repair struct {
	neighbours [][]int
	degree     span
}

// newRepair leaves out the edges for which there is no room.
func newRepair(g graph.Graph, degree span) *repair {
	r := &repair{make([][]int, g.Vertices), degree}
	for _, e := range g.Edges {
		if r.hasRoom(e[0]) && r.hasRoom(e[1]) {
			r.add(e[0], e[1])
		}
	}
	return r
}

func (r *repair) hasRoom(v int) bool  { return len(r.neighbours[v]) < r.degree.most }
func (r *repair) lacks(v int) bool    { return len(r.neighbours[v]) < r.degree.least }
func (r *repair) apart(u, v int) bool { return u != v && !slices.Contains(r.neighbours[u], v) }

func (r *repair) add(u, v int) {
	r.neighbours[u] = append(r.neighbours[u], v)
	r.neighbours[v] = append(r.neighbours[v], u)
}

func (r *repair) remove(u, v int) {
	r.neighbours[u] = without(r.neighbours[u], slices.Index(r.neighbours[u], v))
	r.neighbours[v] = without(r.neighbours[v], slices.Index(r.neighbours[v], u))
}

func (r *repair) graph() graph.Graph {
	g := graph.Graph{Vertices: len(r.neighbours)}
	for u, list := range r.neighbours {
		for _, v := range list {
			if u < v {
				g.Edges = append(g.Edges, graph.Edge{u, v})
			}
		}
	}
	return g
}

func (r *repair) components() [][]int { return parts.Components(len(r.neighbours), r.graph().Edges) }

// raiseDegrees joins each vertex that lacks edges to the next ones that do, and
// then to any with room.
func (r *repair) raiseDegrees(rng *rand.Rand) {
	order := slices.Concat(r.components()...)
	for i, u := range order {
		for _, v := range order[i:] {
			if r.lacks(u) && r.lacks(v) && r.apart(u, v) {
				r.add(u, v)
			}
		}
	}
	for _, u := range order {
		if !r.lacks(u) {
			continue
		}
		for _, v := range rng.Perm(len(order)) {
			if r.lacks(u) && r.hasRoom(v) && r.apart(u, v) {
				r.add(u, v)
			}
		}
	}
}

// connect hangs each component on the one before it or, where degrees are free,
// often all on one vertex. Where there is no room, two edges change partners.
func (r *repair) connect(rng *rand.Rand) {
	components := r.components()
	onOne := r.degree.most >= len(r.neighbours) && !oneIn(rng, 4)
	roomiest := func(vertices []int) int {
		return slices.MinFunc(vertices, func(u, v int) int { return len(r.neighbours[u]) - len(r.neighbours[v]) })
	}
	for i := 1; i < len(components); i++ {
		u, v := roomiest(components[i-1]), roomiest(components[i])
		if onOne {
			u = components[0][0]
		}
		switch {
		case r.hasRoom(u) && r.hasRoom(v):
			r.add(u, v)
		case len(r.neighbours[u]) > 0 && len(r.neighbours[v]) > 0:
			x, y := r.neighbours[u][0], r.neighbours[v][0]
			r.remove(u, x)
			r.remove(v, y)
			r.add(u, v)
			r.add(x, y)
		}
	}
}
