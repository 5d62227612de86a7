package files

import (
	"slices"

	"github.com/reducheck/reducheck/coverage"
)

// readORLibraryCover reads "ELEMENTS SETS", the cost of each set, and for each
// element a count and that many sets. Line breaks mean nothing.
func readORLibraryCover(s *scanner) *Document {
	s.skipTitle()
	in := &coverage.Instance{Universe: s.count("elements")}
	n, costs := s.count("sets"), setCosts{}
	for set := 0; s.ok() && set < n; set++ {
		costs.skip(s)
	}
	if s.ok() && n > 0 {
		in.Sets = make([][]int, n)
	}
	for e := 0; s.ok() && e < in.Universe; e++ {
		readHolders(s, in, e, s.integer("the number of sets that hold an element", 0, n))
	}
	s.end(in.Universe, "elements")
	s.validate(in)
	return &Document{Coverage: in}
}

// setCosts warns once if the costs of the sets are not all the same.
type setCosts struct {
	first  *decimal
	warned bool
}

func (c *setCosts) skip(s *scanner) {
	if cost := s.decimal("the cost of a set"); c.first == nil {
		c.first = new(cost)
	} else if cost != *c.first && !c.warned {
		c.warned = true
		s.warn("ignored the costs of the sets: each set counts as one")
	}
}

// readORLibraryRail reads "ELEMENTS SETS", and for each set a line with its cost,
// a count and that many elements.
func readORLibraryRail(s *scanner) *Document {
	s.skipTitle()
	s.expect(2, `"ELEMENTS SETS"`)
	in := &coverage.Instance{Universe: s.count("elements")}
	n, costs := s.count("sets"), setCosts{}
	for s.roomFor(in.Universe, "elements") && len(in.Sets) < n {
		costs.skip(s)
		s.expect(s.integer("the size of a set", 0, in.Universe), "a cost, a count and that many elements")
		set := make([]int, len(s.words))
		for i := range set {
			set[i] = s.integer("an element", 1, in.Universe) - 1
		}
		in.Sets = append(in.Sets, set)
	}
	s.end(n, "sets")
	s.validate(in)
	return &Document{Coverage: in}
}

// readSteiner reads "SETS ELEMENTS", and for each element a line of three sets.
func readSteiner(s *scanner) *Document {
	s.skipTitle()
	s.expect(2, `"SETS ELEMENTS"`)
	n := s.count("sets")
	in := &coverage.Instance{Universe: s.count("elements")}
	if s.options.Format == "" && s.options.Prefer != ASetSystem && 6*in.Universe != n*(n-1) {
		s.warn("took each line for an element and its three sets, but they are no Steiner system; for edges with weights, name the format %s", CountedEdges)
	}
	if s.roomFor(n, "sets") {
		in.Sets = make([][]int, n)
	}
	for e := 0; s.ok() && e < in.Universe; e++ {
		if s.more() {
			if s.expect(3, "three sets"); len(slices.Compact(slices.Sorted(slices.Values(s.words)))) < 3 {
				s.fail("a triple names a set twice")
			}
		}
		readHolders(s, in, e, 3)
	}
	s.end(in.Universe, "triples")
	s.validate(in)
	return &Document{Coverage: in}
}

func readHolders(s *scanner, in *coverage.Instance, element, count int) {
	for range count {
		set := s.integer("a set", 1, len(in.Sets)) - 1
		if !s.ok() {
			return
		}
		in.Sets[set] = append(in.Sets[set], element)
	}
}
