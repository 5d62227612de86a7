package memory

import (
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
)

// The estimates are measured peaks, rounded up. They include the room that the collector needs,
// and the copy that a slice leaves behind as it grows.

// weight is the bytes that one part takes.
type weight struct{ toBuild, toSolve int64 }

// weightOf returns the weight of a part, by its name in a [problem.Size].
func weightOf(name string) weight {
	switch name {
	case "vertices", "variables", "elements", "points", "inputs":
		// A header declares millions of these in one line. An instance only counts them, but
		// a solver keeps several lists for each.
		return weight{toBuild: 64, toSolve: 256}
	case "labels":
		return weight{toBuild: 96, toSolve: 256}
	case "tests", "facilities", "constraints":
		return weight{toBuild: 256, toSolve: 256}
	case "literals", "memberships", "projection entries", "distances":
		return weight{toBuild: 16, toSolve: 24}
	case "digits":
		return weight{toBuild: 2, toSolve: 2}
	case "terms", "sets", "client entries", "numbers":
		return weight{toBuild: 128, toSolve: 64}
	}
	return weight{toBuild: 64, toSolve: 64}
}

func estimate(size problem.Size, each func(weight) int64) (bytes int64) {
	for _, part := range size {
		if !part.Implicit {
			bytes = num.Add(bytes, num.Mul(max(part.Count, 0), each(weightOf(part.Name))))
		}
	}
	return bytes
}

// FitBuilding is [Fit] for building an instance from another, checking it and writing it.
func FitBuilding(target, source problem.Size) error {
	toBuild := func(w weight) int64 { return w.toBuild }
	return Fit(num.Add(estimate(target, toBuild), estimate(source, toBuild)), target)
}

// FitSolving is [Fit] for the lists that a solver or a reduction makes of an instance before it
// can start. A search may go on to need more.
func FitSolving(size problem.Size) error {
	return Fit(estimate(size, func(w weight) int64 { return w.toSolve }), size)
}
