package parts

import "math/bits"

// Repeats reports, for each edge, whether an earlier one joins the same two vertices, in either
// order. It returns nil if none does. No vertex may be negative, and both the vertices and the
// edges must be fewer than 2^31. Time and memory are linear in the number of edges.
func Repeats[E ~[2]int](edges []E) []bool {
	vertices, increasing := 0, true
	var lastLow, lastHigh int
	for i, e := range edges {
		low, high := min(e[0], e[1]), max(e[0], e[1])
		vertices = max(vertices, high+1)
		if increasing && i > 0 && (low < lastLow || low == lastLow && high <= lastHigh) {
			increasing = false
		}
		lastLow, lastHigh = low, high
	}
	if increasing {
		return nil
	}
	const manyEdges, mostVerticesAnEdge = 1 << 12, 16
	if len(edges) >= manyEdges {
		if repeated, few := fewRepeats(edges); few {
			return repeated
		}
	}
	if vertices/mostVerticesAnEdge > len(edges) {
		return repeatsByMap(edges)
	}
	return repeatsBySorting(edges, vertices)
}

// edgeFilter is a Bloom filter: it has every edge that was added, and seems to have a few others.
// An edge's bits are in one word, so that a test waits for memory once.
type edgeFilter []uint64

func (f edgeFilter) place(e [2]int) (word *uint64, mask uint64) {
	const golden = 0x9e3779b97f4a7c15
	high, low := bits.Mul64(uint64(min(e[0], e[1]))<<32|uint64(max(e[0], e[1])), golden)
	hash := (high ^ low) * golden
	index, _ := bits.Mul64(hash, uint64(len(f)))
	return &f[index], 1<<(hash>>8&63) | 1<<(hash>>14&63) | 1<<(hash>>20&63)
}

// fewRepeats is the quick way for most files, which repeat few edges or none. A filter small
// enough for the processor's cache clears nearly all edges, and only the others are compared.
// It gives up if those are many.
func fewRepeats[E ~[2]int](edges []E) (repeated []bool, few bool) {
	const edgesForEachWord, edgesForEachSuspect = 4, 32
	seen := make(edgeFilter, len(edges)/edgesForEachWord)
	suspects := make(edgeFilter, len(edges)/edgesForEachSuspect)
	count := 0
	for _, e := range edges {
		word, mask := seen.place(e)
		if *word&mask == mask {
			suspect, _ := suspects.place(e)
			*suspect |= mask
			count++
			if count > len(suspects) {
				return nil, false
			}
		}
		*word |= mask
	}
	var candidates []E
	var indexes []int
	for i, e := range edges {
		if word, mask := suspects.place(e); *word&mask == mask {
			candidates = append(candidates, e)
			indexes = append(indexes, i)
		}
	}
	for i, isRepeat := range repeatsByMap(candidates) {
		if isRepeat {
			repeated = flagged(repeated, len(edges), indexes[i])
		}
	}
	return repeated, true
}

// repeatsBySorting groups the edges by their lower end, in a counting sort. That is several
// times as fast as a map, which waits for main memory at every edge of a large graph.
func repeatsBySorting[E ~[2]int](edges []E, vertices int) (repeated []bool) {
	// next[v] is where the next edge of group v goes, and so at last the end of the group.
	next := make([]int32, vertices+1)
	for _, e := range edges {
		next[min(e[0], e[1])+1]++
	}
	for v := range vertices {
		next[v+1] += next[v]
	}
	type entry struct{ high, edge int32 }
	grouped := make([]entry, len(edges))
	for i, e := range edges {
		low := min(e[0], e[1])
		grouped[next[low]] = entry{int32(max(e[0], e[1])), int32(i)}
		next[low]++
	}

	// seenUntil[v] is the end of the last group that had an edge to v.
	seenUntil := make([]int32, vertices)
	var start int32
	for _, end := range next[:vertices] {
		for _, e := range grouped[start:end] {
			if seenUntil[e.high] == end {
				repeated = flagged(repeated, len(edges), int(e.edge))
			}
			seenUntil[e.high] = end
		}
		start = end
	}
	return repeated
}

// repeatsByMap takes no memory for the vertices that have no edge.
func repeatsByMap[E ~[2]int](edges []E) (repeated []bool) {
	seen := make(map[[2]int32]bool, len(edges))
	for i, e := range edges {
		ends := [2]int32{int32(min(e[0], e[1])), int32(max(e[0], e[1]))}
		if seen[ends] {
			repeated = flagged(repeated, len(edges), i)
		}
		seen[ends] = true
	}
	return repeated
}

// flagged sets flag i of n, which are made when the first is set.
func flagged(flags []bool, n, i int) []bool {
	if flags == nil {
		flags = make([]bool, n)
	}
	flags[i] = true
	return flags
}
