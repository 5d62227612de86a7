// Package textbook holds sound textbook reductions between the built-in problems, and the faults that people write in
// them. The faults measure the search. They are modelled on programs and proofs, and not on any generator.
//
// A fault under "size/" needs a large instance or a large number. One under "structure/" needs an instance of a rare
// form. Each changes the answer of some instance, which the tests hold as its witness.
package textbook

import (
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify"
)

// Reduction is a sound reduction with its faulty variations.
type Reduction struct {
	Sound  verify.Claim
	Faults []Fault
}

// Fault is a reduction with one mistake in it.
type Fault struct {
	// Name is size/FAULT or structure/FAULT.
	Name        string
	Description string
	// Claim has the ID of the sound reduction, and so gets the same cases.
	Claim verify.Claim
}

// All returns the reductions.
func All() []Reduction {
	return []Reduction{
		independentSetToClique(),
		independentSetToVertexCover(),
		cliqueToIndependentSet(),
		vertexCoverToDominatingSet(),
		vertexCoverToSAT(),
		dominatingSetToCoverage(),
		nonblockerToDominatingSet(),
		satToThreeSAT(),
		threeSATToIndependentSet(),
		labelCoverToSAT(),
		coverageToMedian(),
		medianToCapacitatedMedian(),
		capacitatedMedianToTable(),
	}
}

// cases is about what a reduction in Go gets through in a few seconds. The rarest
// structures need more than the default.
const cases = 10_000

// planter collects the faults of one reduction from instances I to instances J.
type planter[I, J any] struct {
	Reduction
	sound func(I) J
	claim func(instanceMap func(I) J) verify.Claim
}

func newPlanter[I problem.Instance[S], S any, J problem.Instance[T], T any](
	from verify.Problem[I, S], to verify.Problem[J, T], sound func(I) J,
) *planter[I, J] {
	claim := func(instanceMap func(I) J) verify.Claim {
		return verify.Map(from, to, instanceMap).Claim().WithBudget(cases)
	}
	return &planter[I, J]{Reduction: Reduction{Sound: claim(sound)}, sound: sound, claim: claim}
}

// replace plants a fault that has an instance map of its own.
func (p *planter[I, J]) replace(name, description string, instanceMap func(I) J) {
	p.Faults = append(p.Faults, Fault{Name: name, Description: description, Claim: p.claim(instanceMap)})
}

// misread plants a fault that changes the source before the sound map sees it. The change may be made in place, since
// an instance map gets a copy.
func (p *planter[I, J]) misread(name, description string, change func(I)) {
	p.replace(name, description, func(source I) J {
		change(source)
		return p.sound(source)
	})
}

// where returns the numbers from 0 to count−1 that pass the test.
func where(count int, passes func(int) bool) []int {
	var found []int
	for i := range count {
		if passes(i) {
			found = append(found, i)
		}
	}
	return found
}

// every reports whether all the items pass the test.
func every[T any](items []T, passes func(T) bool) bool {
	for _, item := range items {
		if !passes(item) {
			return false
		}
	}
	return true
}

func divideUp(dividend, divisor int) int {
	return (dividend + divisor - 1) / divisor
}
