package shapes

import (
	"cmp"
	"slices"

	"github.com/reducheck/reducheck/coverage"
)

func coverageKey(in *coverage.Instance) []int {
	key := []int{len(in.Sets), in.Universe, len(slices.Concat(in.Sets...)), in.K, 0}
	if in.Goal != nil {
		key[4] = 1 + *in.Goal
	}
	for _, set := range in.Sets {
		key = append(append(key, len(set)), set...)
	}
	return key
}

// mapElements renames every element, and drops those that become −1.
func mapElements(sets [][]int, to func(int) int) [][]int {
	images := make([][]int, len(sets))
	for i, set := range sets {
		for _, e := range set {
			if to(e) >= 0 {
				images[i] = append(images[i], to(e))
			}
		}
	}
	return images
}

func sortedSets(sets [][]int) [][]int {
	for _, set := range sets {
		slices.Sort(set)
	}
	slices.SortFunc(sets, func(s, t []int) int { return cmp.Or(len(s)-len(t), slices.Compare(s, t)) })
	return sets
}

// editSetSystem removes sets, elements and memberships, lowers k and the goal,
// and last renumbers.
func editSetSystem(in *coverage.Instance, offer func(*coverage.Instance)) {
	with := func(k, universe int, sets [][]int) {
		offer(&coverage.Instance{K: k, Universe: universe, Sets: sets})
		for lower := 0; in.Goal != nil && lower <= 2; lower++ {
			offer(&coverage.Instance{K: k, Universe: universe, Sets: sets, Goal: new(*in.Goal - lower)})
		}
	}
	for sets := range cuts(in.Sets) {
		with(in.K, in.Universe, sets)
		with(min(in.K-1, len(sets)), in.Universe, sets)
	}
	for e := in.Universe - 1; e >= 0; e-- {
		sets := mapElements(in.Sets, func(x int) int { return dropped(x, e, -1) })
		with(in.K, in.Universe-1, sets)
		with(in.K-1, in.Universe-1, sets)
	}
	for i, set := range in.Sets {
		for j := range set {
			with(in.K, in.Universe, replaced(in.Sets, i, without(set, j)))
		}
	}
	with(in.K-1, in.Universe, in.Sets)
	with(in.K, in.Universe, in.Sets)
	for v := range min(in.Universe, 20) {
		for u := range v + 1 {
			with(in.K, in.Universe, sortedSets(mapElements(in.Sets, func(e int) int { return swapped(e, u, v) })))
		}
	}
}
