package exact

import (
	"math/bits"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
)

// units turn costs into the fixed-point numbers of a relaxation. Every closure
// costs base plus a multiple of grain, and a grain is 2^shift units. Where the
// costs are so large that shift is negative, values are rounded down, which
// keeps every bound valid.
type units struct {
	base, grain int64
	shift       int
}

// newUnits leaves room for sums of the given number of terms, each up to total.
func newUnits(base, grain, total int64, terms int) units {
	grain = max(grain, 1)
	return units{base, grain, min(24, 60-bits.Len64(uint64(total/grain))-bits.Len(uint(terms)))}
}

// of converts a difference of costs.
func (u units) of(difference int64) int64 {
	if u.shift < 0 {
		return difference / u.grain >> -u.shift
	}
	return difference / u.grain << u.shift
}

// cutoff is the highest value that a closure cheaper than cost can have.
func (u units) cutoff(cost problem.Cost) int64 {
	if int64(cost) <= u.base {
		return -1
	}
	return u.of(int64(cost) - u.base - 1)
}

// bound returns the least cost that a closure of at least this value can have.
func (u units) bound(value int64) problem.Cost {
	if value == exhausted {
		return problem.Infeasible
	}
	grains := max(0, value)
	if u.shift < 0 {
		grains = num.Mul(grains, 1<<-u.shift)
	} else {
		grains = (grains + 1<<u.shift - 1) >> u.shift
	}
	return problem.Cost(num.Add(u.base, num.Mul(grains, u.grain)))
}
