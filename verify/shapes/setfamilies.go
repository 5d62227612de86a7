package shapes

import (
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/graph"
)

// setFamilies each make a small set system, with k still to be chosen. The first
// two carry over every family of graphs, and take its number.
var setFamilies = []func(rng *rand.Rand, number int) *coverage.Instance{
	func(rng *rand.Rand, number int) *coverage.Instance { return incidences(structuredGraph(rng, number)) },
	func(rng *rand.Rand, number int) *coverage.Instance {
		return neighbourhoods(structuredGraph(rng, number))
	},
	func(rng *rand.Rand, _ int) *coverage.Instance { return partition(rng, 4+rng.IntN(8), 3) },
	func(rng *rand.Rand, _ int) *coverage.Instance { return ofSizes(rng, 2, 4) },
	func(rng *rand.Rand, _ int) *coverage.Instance { return intervals(rng, 4+rng.IntN(8)) },
	func(rng *rand.Rand, _ int) *coverage.Instance { return shifts(rng, 5+rng.IntN(6)) },
	func(rng *rand.Rand, _ int) *coverage.Instance { return greedyTrap(2 + rng.IntN(2)) },
	func(rng *rand.Rand, _ int) *coverage.Instance { return ofSizes(rng, 3, 3) },
	func(rng *rand.Rand, _ int) *coverage.Instance { return coverAmongLarger(rng) },
	func(rng *rand.Rand, _ int) *coverage.Instance { return ofSizes(rng, 1, 6) },
	func(rng *rand.Rand, _ int) *coverage.Instance { return sunflower(3+rng.IntN(6), 1+rng.IntN(3)) },
	func(rng *rand.Rand, _ int) *coverage.Instance { return unionOfSets(setCore(rng), setCore(rng)) },
	func(rng *rand.Rand, _ int) *coverage.Instance { return withCopies(rng, setCore(rng), 4) },
}

// setInflations each make about n sets or elements.
var setInflations = []func(rng *rand.Rand, n int) *coverage.Instance{
	manyCores,
	func(rng *rand.Rand, n int) *coverage.Instance { return partition(rng, n, 2) },
	// Very large sets beside very small ones.
	func(rng *rand.Rand, n int) *coverage.Instance { return unionOfSets(partition(rng, n, n), setCore(rng)) },
	func(rng *rand.Rand, n int) *coverage.Instance { return sunflower(n, 1+rng.IntN(2)) },
	func(rng *rand.Rand, n int) *coverage.Instance { return withHeavyElements(rng, setCore(rng), n) },
	func(rng *rand.Rand, n int) *coverage.Instance { return withCopies(rng, setCore(rng), n) },
	func(rng *rand.Rand, n int) *coverage.Instance {
		return unionOfSets(&coverage.Instance{Sets: make([][]int, n)}, setCore(rng))
	},
}

// incidences has a set for each vertex, of its edges.
func incidences(g graph.Graph) *coverage.Instance {
	in := &coverage.Instance{Universe: len(g.Edges), Sets: make([][]int, g.Vertices)}
	for i, e := range g.Edges {
		in.Sets[e[0]] = append(in.Sets[e[0]], i)
		in.Sets[e[1]] = append(in.Sets[e[1]], i)
	}
	return in
}

// neighbourhoods has a set for each vertex, of itself and its neighbours.
func neighbourhoods(g graph.Graph) *coverage.Instance {
	in := &coverage.Instance{Universe: g.Vertices, Sets: g.Neighbours()}
	for v := range in.Sets {
		in.Sets[v] = append(in.Sets[v], v)
	}
	return in
}

// partition has disjoint sets of up to the given size, so a full cover needs every
// set and every membership.
func partition(rng *rand.Rand, universe, largest int) *coverage.Instance {
	in := &coverage.Instance{Universe: universe}
	for start := 0; start < universe; {
		end := min(universe, start+1+rng.IntN(largest))
		in.Sets = append(in.Sets, numbersFrom(start, end))
		start = end
	}
	return in
}

func numbersFrom(start, end int) (list []int) {
	for i := start; i < end; i++ {
		list = append(list, i)
	}
	return list
}

// ofSizes has random sets of the given sizes, over the elements that they cover.
func ofSizes(rng *rand.Rand, least, most int) *coverage.Instance {
	universe, sets := most+2+rng.IntN(6), make([][]int, 4+rng.IntN(6))
	for i := range sets {
		sets[i] = rng.Perm(universe)[:least+rng.IntN(most-least+1)]
	}
	in := &coverage.Instance{}
	in.Universe, in.Sets = withoutUncovered(universe, sets)
	return in
}

// coverAmongLarger hides a partition among sets that look better, being larger.
func coverAmongLarger(rng *rand.Rand) *coverage.Instance {
	in := partition(rng, 7+rng.IntN(6), 6)
	for range 2 + rng.IntN(3) {
		in.Sets = append(in.Sets, rng.Perm(in.Universe)[:3+rng.IntN(4)])
	}
	return in
}

// intervals overlap, and some hold others.
func intervals(rng *rand.Rand, universe int) *coverage.Instance {
	in := &coverage.Instance{Universe: universe}
	for start := range universe {
		in.Sets = append(in.Sets, numbersFrom(start, min(universe, start+1+rng.IntN(4))))
	}
	return in
}

// shifts turns one set around a circle, so all sets and all elements are alike. The
// Fano plane is one of these.
func shifts(rng *rand.Rand, universe int) *coverage.Instance {
	in, first := &coverage.Instance{Universe: universe}, rng.Perm(universe)[:2+rng.IntN(2)]
	for shift := range universe {
		in.Sets = append(in.Sets, mapped(first, func(e int) int { return (e + shift) % universe }))
	}
	return in
}

// greedyTrap is covered by two sets, where the largest set is always another.
func greedyTrap(steps int) *coverage.Instance {
	in := &coverage.Instance{Sets: make([][]int, 2)}
	for step := range steps {
		bait := numbersFrom(in.Universe, in.Universe+2<<step)
		for _, e := range bait {
			in.Sets[e%2] = append(in.Sets[e%2], e)
		}
		in.Sets = append(in.Sets, bait)
		in.Universe += len(bait)
	}
	return in
}

// sunflower has sets that share a heart, and have one element each of their own.
func sunflower(petals, heart int) *coverage.Instance {
	in := &coverage.Instance{Universe: heart + petals}
	for petal := range petals {
		in.Sets = append(in.Sets, append(numbersFrom(0, heart), heart+petal))
	}
	return in
}

// setCore returns a few small sets that cover all their elements.
func setCore(rng *rand.Rand) *coverage.Instance {
	in := &coverage.Instance{Universe: 2 + rng.IntN(5), Sets: make([][]int, 2+rng.IntN(4))}
	for e := range in.Universe {
		for _, i := range rng.Perm(len(in.Sets))[:1+rng.IntN(2)] {
			in.Sets[i] = append(in.Sets[i], e)
		}
	}
	return in
}

func unionOfSets(first, second *coverage.Instance) *coverage.Instance {
	moved := mapElements(second.Sets, func(e int) int { return first.Universe + e })
	return &coverage.Instance{Universe: first.Universe + second.Universe, Sets: slices.Concat(first.Sets, moved)}
}

func manyCores(rng *rand.Rand, n int) *coverage.Instance {
	in := setCore(rng)
	for len(in.Sets) < n {
		in = unionOfSets(in, setCore(rng))
	}
	return in
}

// withHeavyElements puts n more elements first, each in the same sets as an old one.
func withHeavyElements(rng *rand.Rand, in *coverage.Instance, n int) *coverage.Instance {
	out := unionOfSets(&coverage.Instance{Universe: n}, in)
	heavy := 1 + rng.IntN(in.Universe)
	for e := range n {
		model := rng.IntN(heavy)
		for i, set := range in.Sets {
			if slices.Contains(set, model) {
				out.Sets[i] = append(out.Sets[i], e)
			}
		}
	}
	return out
}

// withCopies puts n more sets first, each a copy of an old one or of a part of it.
func withCopies(rng *rand.Rand, in *coverage.Instance, n int) *coverage.Instance {
	out := &coverage.Instance{Universe: in.Universe}
	for range n {
		set := pick(rng, in.Sets[1:]...)
		out.Sets = append(out.Sets, slices.Clone(set[:pick(rng, len(set), (len(set)+1)/2)]))
	}
	out.Sets = append(out.Sets, in.Sets...)
	return out
}

// arrangedSets scatters the sets and the elements, half the time.
func arrangedSets(rng *rand.Rand, in *coverage.Instance) *coverage.Instance {
	if oneIn(rng, 2) {
		names := rng.Perm(in.Universe)
		in.Sets = mapElements(in.Sets, func(e int) int { return names[e] })
		shuffle(rng, in.Sets)
	}
	if !oneIn(rng, 4) {
		for _, set := range in.Sets {
			slices.Sort(set)
		}
	}
	return in
}
