package external

import (
	"encoding/json"
	"errors"
	"math/big"

	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify"
)

// pair is the two numbers of "affine" or "gap", exactly, in the units of the
// program's own target.
type pair [2]*big.Rat

func (p *pair) UnmarshalJSON(text []byte) error {
	var words []json.Number
	ok := json.Unmarshal(text, &words) == nil && len(words) == len(p)
	for i := 0; ok && i < len(p); i++ {
		p[i], ok = new(big.Rat).SetString(words[i].String())
	}
	if !ok {
		return errors.New(`"affine" is two numbers [offset, slope], and "gap" is two numbers [low, high]`)
	}
	return nil
}

// unit returns the value, in an instance's file, of a cost of 1.
func unit(in instance) *big.Rat {
	value, _ := new(big.Rat).SetString(in.Format(1)) // It is a decimal.
	return value
}

// gap returns the bounds as costs. Since costs are whole, rounding low down and
// high up changes no claim.
func (p *pair) gap(unit *big.Rat) (low, high problem.Cost) {
	floor := func(x *big.Rat) problem.Cost {
		x = new(big.Rat).Quo(x, unit)
		if n := new(big.Int).Div(x.Num(), x.Denom()); n.BitLen() < 63 {
			return problem.Cost(n.Int64())
		}
		return problem.Cost(x.Sign()) * problem.MaxCost
	}
	return floor(p[0]), -floor(new(big.Rat).Neg(p[1]))
}

// affine tests that to = offset + slope·from, for optima with the given units.
func (p *pair) affine(from problem.Cost, fromUnit *big.Rat, to problem.Cost, toUnit *big.Rat) error {
	if from == problem.Infeasible || to == problem.Infeasible {
		if from == to {
			return nil
		}
		return verify.Failf("affine", "only one of the source and the target has a feasible solution")
	}
	x, y := new(big.Rat).Mul(big.NewRat(int64(from), 1), fromUnit), new(big.Rat).Mul(big.NewRat(int64(to), 1), toUnit)
	if want := new(big.Rat).Mul(p[1], x); want.Add(want, p[0]).Cmp(y) != 0 {
		return verify.Failf("affine", "the optimum of the target is %.40s, and not %.40s + %.40s·%.40s", decimal(y), decimal(p[0]), decimal(p[1]), decimal(x))
	}
	return nil
}

func decimal(x *big.Rat) string {
	places, _ := x.FloatPrec() // Its denominator divides a power of ten.
	return x.FloatString(places)
}
