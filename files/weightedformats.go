package files

import (
	"math/big"
	"regexp"
	"strings"

	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/fraction"
)

// The formats of weighted graphs and of distances. [Write] takes WeightedDIMACS, STP and
// TSPLIBTour.
const (
	// WeightedDIMACS is [DIMACSGraph] with the weights kept.
	WeightedDIMACS Format = "dimacs-weighted"
	// Gset is "VERTICES EDGES" above lines of "U V WEIGHT", as rudy writes it.
	Gset Format = "gset"
	// WeightedEdgeList is two ids and a weight a line.
	WeightedEdgeList Format = "weighted-edge-list"
	// STP is SteinLib's format, also as PACE 2018 has it.
	STP Format = "stp"
	// TSPLIBTour is [TSPLIB] read as the distances of the travelling salesman.
	TSPLIBTour Format = "tsplib-tsp"
)

func weightedFormats() family {
	return family{
		readers: []reader{
			{format: WeightedDIMACS, holds: AWeightedGraph, read: readWeightedDIMACS, claims: claimsWeightedDIMACS},
			{format: Gset, holds: AWeightedGraph, read: readGset, claims: claimsGset},
			{format: WeightedEdgeList, holds: AWeightedGraph, read: readWeightedEdges, claims: claimsWeightedEdges},
			{format: STP, holds: ASteinerInstance, read: readSTP, claims: claimsSTP, marked: stpLine},
			{format: TSPLIBTour, holds: ADistanceMatrix, read: readTSPLIBTour, claims: claimsTSPLIBTour},
		},
		writers: []writer{
			{format: WeightedDIMACS, takes: holding[*graph.Weighted], write: writeWeightedDIMACS},
			{format: STP, takes: holding[*graph.Network], write: writeSTP},
			{format: TSPLIBTour, takes: holding[*graph.Distances], write: writeTSPLIBTour},
		},
	}
}

// weightPool reads exact numbers. Equal words share one, as most files have few.
type weightPool map[string]*big.Rat

func (pool weightPool) take(s *scanner, what string) *big.Rat {
	return pool.parse(s, what, s.word(what))
}

func (pool weightPool) parse(s *scanner, what, word string) *big.Rat {
	if pool[word] != nil {
		return pool[word]
	}
	weight, ok := fraction.Parse(word)
	if !ok {
		s.fail("%s should be a number, and is %s", what, quote(word))
		return new(big.Rat)
	}
	const mostShared = 1 << 16
	if len(pool) < mostShared {
		pool[word] = weight
	}
	return weight
}

// weightedEdges collects the edges of a weighted graph as a file lists them.
type weightedEdges struct {
	graph  graph.Weighted
	listed int
	place  map[graph.Edge]int
	pool   weightPool
	// repeats counts the lines that join two vertices again. mirrored has the edges that one
	// of those gives the other way round, with the same weight.
	repeats  int
	mirrored map[graph.Edge]bool
	// merge gives the weight of one edge that stands for two.
	merge func(a, b *big.Rat) *big.Rat
}

func newWeightedEdges(merge func(a, b *big.Rat) *big.Rat) *weightedEdges {
	return &weightedEdges{
		place: map[graph.Edge]int{}, pool: weightPool{}, mirrored: map[graph.Edge]bool{}, merge: merge,
	}
}

// add leaves out a loop, which no cut and no tree can have.
func (e *weightedEdges) add(u, v int, weight *big.Rat) {
	e.listed++
	key := graph.Edge{min(u, v), max(u, v)}
	place, repeated := e.place[key]
	if repeated {
		e.repeats++
		if e.graph.Edges[place] == (graph.Edge{v, u}) && e.graph.Weights[place].Cmp(weight) == 0 {
			e.mirrored[key] = true
		}
		e.graph.Weights[place] = e.merge(e.graph.Weights[place], weight)
	} else if u != v {
		e.place[key] = len(e.graph.Edges)
		e.graph.Join(u, v, weight)
	}
}

// readNumbered reads the rest of a line: two vertices from 1, and a weight, which is 1 if
// it is missing.
func (e *weightedEdges) readNumbered(s *scanner) {
	e.requireWeight(s)
	u := s.integer("a vertex", 1, e.graph.Vertices)
	v := s.integer("a vertex", 1, e.graph.Vertices)
	weight := e.pool.take(s, "a weight")
	if s.ok() {
		e.add(u-1, v-1, weight)
	}
}

func (e *weightedEdges) requireWeight(s *scanner) {
	if len(s.words) == 2 {
		s.words = append(s.words, "1")
	}
	s.expect(3, "the two ends of an edge, and its weight")
}

// weightBoundLine is a comment that states a bound, in any of the formats of this family.
var weightBoundLine = regexp.MustCompile(
	`(?i)^\s*(?:[#%]+|c\s|comment\s*:?|remark)\s*"?\s*(bound|k)(?:\s*[:=]\s*|\s+)([^\s"]+)\s*"?\s*$`)

// readWeightBound returns the bound that a comment anywhere in the text gives, or nil. A
// comment starts with one of the given characters. With alsoK, it may call the bound k.
func readWeightBound(s *scanner, comments string, alsoK bool) (bound *big.Rat) {
	number := 0
	for line := range strings.Lines(s.text) {
		number++
		start := strings.TrimLeft(line, " \t")
		if start == "" || !strings.Contains(comments, start[:1]) {
			continue
		}
		match := weightBoundLine.FindStringSubmatch(line)
		if match == nil || !alsoK && strings.EqualFold(match[1], "k") {
			continue
		}
		own, ok := fraction.Parse(match[2])
		if !ok {
			s.failAt(number, "the bound should be a number, and is %s", quote(match[2]))
			return nil
		}
		if bound != nil && bound.Cmp(own) != 0 {
			s.failAt(number, "the bound is given again, as another number")
		}
		bound = own
	}
	return bound
}

// formatWeight is quick on whole numbers, of which a table may have millions.
func formatWeight(weight *big.Rat) string {
	if weight.IsInt() {
		return weight.Num().String()
	}
	return fraction.Format(weight)
}
