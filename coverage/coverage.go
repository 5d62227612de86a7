// Package coverage holds Max k-Coverage: choose k sets that cover as many
// elements as possible.
package coverage

import (
	"slices"

	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/problem"
)

// Instance is a set system over the elements 0, …, Universe−1. The cost of a
// choice of K sets is the number of elements that it leaves uncovered.
type Instance struct {
	K        int
	Universe int
	// Sets may be empty or equal. An element listed twice counts once.
	Sets [][]int
	// Goal is how many elements a yes must cover; nil means all of them.
	Goal *int
	// SetNames and ElementNames, if not empty, name every set and element.
	SetNames, ElementNames []string
}

// Choice lists the indexes of K distinct sets.
type Choice []int

// Validate checks the elements, the names, and that K and Goal are possible.
func (in *Instance) Validate() error {
	switch {
	case in.Universe < 0:
		return problem.At("universe").Because("%d is negative", in.Universe)
	case in.K < 0 || in.K > len(in.Sets):
		return problem.At("k").Because("cannot choose %d of %d sets", in.K, len(in.Sets))
	case in.Goal != nil && (*in.Goal < 0 || *in.Goal > in.Universe):
		return problem.At("goal").Because("cannot cover %d of %d elements", *in.Goal, in.Universe)
	}
	var listed int64
	for i, set := range in.Sets {
		listed += int64(len(set))
		for j, e := range set {
			if e < 0 || e >= in.Universe {
				return problem.At("sets[%d][%d]", i, j).Because("%d is not one of the %d elements (indexes start at 0)", e, in.Universe)
			}
		}
	}
	if err := parts.CheckNames("set_names", in.SetNames, len(in.Sets)); err != nil {
		return err
	}
	if err := parts.CheckNames("element_names", in.ElementNames, in.Universe); err != nil {
		return err
	}
	// To leave out repeats takes a sort of each set, and matters only at the limit.
	if Size(int64(len(in.Sets)), int64(in.Universe), listed).Fit() == nil {
		return nil
	}
	return in.Size().Fit()
}

// Cost returns the number of elements that no chosen set holds.
func (in *Instance) Cost(choice Choice) (problem.Cost, error) {
	if _, err := parts.Mark(choice, len(in.Sets), in.K, "sets"); err != nil {
		return 0, err
	}
	covered := make([]bool, in.Universe)
	uncovered := problem.Cost(in.Universe)
	for _, i := range choice {
		for _, e := range in.Sets[i] {
			if !covered[e] {
				covered[e] = true
				uncovered--
			}
		}
	}
	return uncovered, nil
}

// Threshold is the number of elements that a yes may leave uncovered.
func (in *Instance) Threshold() problem.Cost {
	if in.Goal == nil {
		return 0
	}
	return problem.Cost(in.Universe - *in.Goal)
}

// Solutions returns the space of all choices of K sets.
func (in *Instance) Solutions() problem.Space[Choice] {
	return problem.Subsets[Choice](len(in.Sets), in.K)
}

// Size counts sets, elements and memberships.
func (in *Instance) Size() problem.Size {
	var memberships int64
	for i := range in.Sets {
		memberships += int64(len(in.Members(i)))
	}
	return Size(int64(len(in.Sets)), int64(in.Universe), memberships)
}

// Size returns the size of an instance with the given counts.
func Size(sets, elements, memberships int64) problem.Size {
	return problem.Size{{Name: "sets", Count: sets}, {Name: "elements", Count: elements}, {Name: "memberships", Count: memberships}}
}

// Parameter is K.
func (in *Instance) Parameter() int { return in.K }

// Members returns the elements of set i in increasing order, each once. The
// result may be the set itself, and must not be changed.
func (in *Instance) Members(i int) []int {
	set := in.Sets[i]
	for j := 1; j < len(set); j++ {
		if set[j-1] >= set[j] {
			return slices.Compact(slices.Sorted(slices.Values(set)))
		}
	}
	return set
}

// LargestSet returns the most elements that one set holds.
func (in *Instance) LargestSet() int {
	largest := 0
	for i := range in.Sets {
		largest = max(largest, len(in.Members(i)))
	}
	return largest
}

// NameOfSet returns the name of a set. The default names are T1, T2, ….
func (in *Instance) NameOfSet(i int) string { return parts.Name(in.SetNames, "T", i) }

// NameOfElement returns the name of an element. The default names are u1, u2, ….
func (in *Instance) NameOfElement(e int) string { return parts.Name(in.ElementNames, "u", e) }
