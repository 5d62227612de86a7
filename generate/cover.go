package generate

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/reductions"
)

func plantedCover() Family {
	return Family{
		Name: "planted-cover", Capacitated: true, build: buildPlantedCover,
		Summary:  "an exact cover among decoys of the same size, with every element in equally many sets",
		HardFor:  "general MIP solvers and plain swap search, largely by its size",
		SolvedBy: "exact-cover search, at once; weighted local search, in seconds",
		Sizes: []Size{
			{"elements", "elements; a multiple of k", []int{15, 80, 250}, 2, 100_000},
			{"sets", "sets; a multiple of k", []int{20, 160, 750}, 2, 100_000},
			{"k", "sets in the cover", []int{5, 10, 25}, 2, 10_000},
		},
	}
}

// fromCoverage is the last link of every chain.
func (o order) fromCoverage() reductions.Reduction[*coverage.Instance, coverage.Choice, *median.Instance, median.Closure] {
	if o.capacitated {
		return reductions.CoverageToCapacitatedMedian()
	}
	return reductions.CoverageToMedian()
}

// coverIdentity is the reason that all families through coverage share.
const coverIdentity = "Every feasible closure costs |U| + 2·uncovered for the k sets that it stands for (claim %s/cost)."

func (o order) because(reason string) string {
	return fmt.Sprintf(coverIdentity, o.fromCoverage().Name()) + " " + reason
}

func buildPlantedCover(ctx context.Context, o order) (*built, error) {
	universe, n, k := o.size["elements"], o.size["sets"], o.size["k"]
	if universe%k != 0 || n%k != 0 {
		return nil, errors.New("elements and sets must be multiples of k, so that all sets have one size and all elements one degree")
	}
	size := universe / k
	if n*size > maxWork || n*size*size > 64*maxWork {
		return nil, errTooMuch
	}
	sets := slices.Concat(regular(o.Rand, universe, 1, size), regular(o.Rand, universe, n/k-1, size))
	in, place := &coverage.Instance{K: k, Universe: universe, Sets: make([][]int, n)}, o.Perm(n)
	for i, set := range sets {
		in.Sets[place[i]] = set
	}
	b, err := reduce(ctx, o.fromCoverage(), in, place[:k], 0)
	if err == nil {
		b.Source, b.Answer.Why = &files.Document{Coverage: in, Parameter: &k}, o.because("The planted sets leave nothing uncovered.")
	}
	return b, err
}
