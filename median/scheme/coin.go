package scheme

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/reducheck/reducheck/internal/num"
)

// Parameters size the search for a good partition: one with an optimum in A
// and its support in B.
type Parameters struct {
	// Close is ℓ.
	Close   int
	Epsilon *big.Rat
	// Printed selects the paper's own values, and not the sharper ones.
	Printed bool
}

// SupportBound returns r, the most facilities in an ε-support. Lemma 1 gives
// 6ℓ³/ε + ℓ. The sharper 6ℓ²/ε + ℓ holds because the C(S,f,g) of all f and g
// together sum to at most cost(S).
func (p Parameters) SupportBound() int64 {
	l := big.NewInt(int64(p.Close))
	r := new(big.Int).Mul(big.NewInt(6), p.Epsilon.Denom())
	if r.Mul(r, l).Mul(r, l); p.Printed {
		r.Mul(r, l)
	}
	if r.Quo(r, p.Epsilon.Num()).Add(r, l); !r.IsInt64() {
		return num.Huge
	}
	return r.Int64()
}

// Coin puts each facility in A with probability P, independently.
type Coin struct{ P float64 }

// Coin returns the coin for supports of up to r facilities. The printed one is
// ε/ℓ³; the best one is ℓ/(ℓ + r).
func (p Parameters) Coin(r int64) Coin {
	l := float64(p.Close)
	if !p.Printed {
		return Coin{l / max(1, l+float64(r))}
	}
	epsilon, _ := p.Epsilon.Float64()
	return Coin{min(1, epsilon/(l*l*l))}
}

// Toss appends to a[:0] the A of one partition of n facilities, in increasing
// order. It skips from one member to the next, so it takes time for A alone.
func (c Coin) Toss(a []int, n int, rng *rand.Rand) []int {
	a = a[:0]
	rate := -math.Log1p(-c.P)
	for f := 0.0; rate > 0; f++ {
		if f += math.Floor(rng.ExpFloat64() / rate); f >= float64(n) {
			break
		}
		a = append(a, int(f))
	}
	return a
}

// LogSuccess returns the natural logarithm of the chance that ℓ given
// facilities fall in A and r others in B.
func (c Coin) LogSuccess(l int, r int64) (chance float64) {
	if l > 0 {
		chance += float64(l) * math.Log(c.P)
	}
	if r > 0 {
		chance += float64(r) * math.Log1p(-c.P)
	}
	return chance
}

// Trials returns how many tosses give such a partition, but for the given
// probability of failure.
func (c Coin) Trials(l int, r int64, failure float64) (*big.Int, error) {
	if err := checkFailure(failure); err != nil {
		return nil, err
	}
	bits := math.Log2(-math.Log(failure)) - c.LogSuccess(l, r)/math.Ln2
	if math.IsInf(bits, 1) || math.IsNaN(bits) {
		return nil, errors.New("the coin never puts a facility in B, so no number of trials is enough; the printed coin ε/ℓ³ needs ε < ℓ³")
	}
	whole := math.Floor(bits)
	trials, _ := new(big.Float).SetMantExp(big.NewFloat(math.Exp2(bits-whole)), int(whole)).Int(nil)
	return trials.Add(trials, big.NewInt(1)), nil
}

func checkFailure(failure float64) error {
	if !(failure > 0 && failure < 1) {
		return fmt.Errorf("the probability of failure must be between 0 and 1, and is %v", failure)
	}
	return nil
}

// tosses yields partitions without end. The slice is reused.
func (c Coin) tosses(n int, rng *rand.Rand) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		for a := c.Toss(nil, n, rng); yield(a); {
			a = c.Toss(a, n, rng)
		}
	}
}
