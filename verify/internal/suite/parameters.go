package suite

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/median/scheme"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify"
)

// parameterClaims test the numbers that size a run, over ranges in which no run would end.
func (k Kit) parameterClaims() []verify.Claim {
	return []verify.Claim{
		verify.ForAll(info("coin/parameters", "Section 3",
			"For ℓ up to 1,000 and ε from 2^−62 to 2^62, r, the coin and the number of tosses follow their formulas."),
			verify.Generator[coinCase]{Random: anyCoinCase}, k.followsFormulas),
		verify.ForAll(info("coin/large", "Section 3",
			"Of up to a million facilities, each falls in A with probability p, whatever its place, its neighbour "+
				"and the toss before, to within 7.5 standard deviations."),
			verify.Generator[tossCase]{Random: anyTossCase}, k.tossesFairly).WithBudget(60),
		verify.ForAll(info("guesses/large", "Theorem 4",
			"For costs up to 2^63, the guesses leave no gap in the bracket, and are about as few as doubling gives."),
			verify.Generator[[2]problem.Cost]{Random: anyBracket}, k.guessesAtLarge),
	}
}

func anyCoinCase(rng *rand.Rand, _ int) coinCase {
	part := func() int64 { return int64(logUniform(rng, 1, pick(rng, 4, 100, 100, 1<<62))) }
	return coinCase{Close: logUniform(rng, 1, 1000), Epsilon: [2]int64{part(), part()}, Printed: rng.IntN(2) == 0}
}

// floor rounds down a number that is not negative, to at most 2^63 − 1.
func floor(x *big.Rat) int64 {
	whole := new(big.Int).Quo(x.Num(), x.Denom())
	if !whole.IsInt64() {
		return math.MaxInt64
	}
	return whole.Int64()
}

// coinOf returns the paper's coin or the best one, found without the scheme's code.
func coinOf(p scheme.Parameters, r int64) float64 {
	l := float64(p.Close)
	if !p.Printed {
		return l / (l + float64(r))
	}
	epsilon, _ := p.Epsilon.Float64()
	return min(1, epsilon/(l*l*l))
}

// logChance is the natural logarithm of p^ℓ·(1 − p)^r.
func logChance(p float64, l int, r int64) float64 {
	return float64(l)*math.Log(p) + float64(r)*math.Log1p(-p)
}

// checkTrials wants the first whole number above ln(1/failure)/chance, since (1 − chance)^t ≤ e^(−chance·t). It
// compares logarithms, as the number can have thousands of digits.
func checkTrials(trials *big.Int, logChance, failure float64) error {
	logarithm := func(n *big.Int) float64 {
		mantissa := new(big.Float)
		exponent := new(big.Float).SetInt(n).MantExp(mantissa)
		fraction, _ := mantissa.Float64()
		return math.Log(fraction) + float64(exponent)*math.Ln2
	}
	needed := math.Log(-math.Log(failure)) - logChance
	tolerance := 1e-9 * (1 + math.Abs(needed))
	oneFewer := new(big.Int).Sub(trials, big.NewInt(1))
	if trials.Sign() <= 0 || logarithm(trials) < needed-tolerance || logarithm(oneFewer) > needed+tolerance {
		return wrong("the scheme takes %.10g tosses, and a probability of failure of %g needs e^%.6f",
			new(big.Float).SetInt(trials), failure, needed)
	}
	return nil
}

func (k Kit) followsFormulas(_ context.Context, c *verify.Case, in coinCase) error {
	p := in.parameters()
	r := floor(supportBound(p.Close, p.Epsilon, p.Printed))
	got := k.SupportBound(p)
	if got != r {
		return wrong("r is %d, and the scheme takes it to be %d", r, got)
	}
	if !p.Printed && c.Rand.IntN(2) == 0 {
		r = min(r, int64(logUniform(c.Rand, 1, 1000))) // A run has no more than the open facilities.
	}
	coin, want := p.Coin(r), coinOf(p, r)
	if math.Abs(coin.P-want) > 1e-12*want || math.IsNaN(coin.P) {
		return wrong("for r = %d the coin is %g, and the scheme takes it to be %g", r, want, coin.P)
	}
	failure := pick(c.Rand, 0.01, 0.5, 0.999, math.Exp(-600*c.Rand.Float64()-1))
	trials, err := coin.Trials(p.Close, r, failure)
	if want == 1 {
		if err == nil {
			return wrong("the coin never fills B, and the scheme takes %v tosses to be enough", trials)
		}
		return nil
	}
	if err != nil {
		return err
	}
	c.NonTrivial()
	return checkTrials(trials, logChance(want, p.Close, r), failure)
}

type tossCase struct {
	Facilities int     `json:"facilities"`
	P          float64 `json:"p"`
}

func anyTossCase(rng *rand.Rand, _ int) tossCase {
	n := logUniform(rng, 1, pick(rng, 100, 1_000_000))
	inA := float64(logUniform(rng, 1, 20_000)) / 4
	if inA < float64(n) {
		return tossCase{n, inA / float64(n)}
	}
	return tossCase{n, pick(rng, 1, 0.99, rng.Float64(), rng.Float64())}
}

// tally counts how often an event happened, which has several independent chances in each round of two tosses.
type tally struct {
	event    string
	expected float64
	count    int
}

// tossesFairly counts events in rounds of two tosses. A correct coin fails this less than once in 10^11 cases.
func (k Kit) tossesFairly(ctx context.Context, c *verify.Case, in tossCase) error {
	n, p := in.Facilities, in.P
	anywhere := tally{event: "a facility in A", expected: float64(n) * p}
	first := tally{event: "the first facility in A", expected: p}
	last := tally{event: "the last facility in A", expected: p}
	late := tally{event: "one of the last quarter in A", expected: float64(n/4) * p}
	odd := tally{event: "an odd facility in A", expected: float64(n/2) * p}
	pairs := tally{event: "both 2i and 2i + 1 in A", expected: float64(n/2) * p * p}
	again := tally{event: "a facility in A twice running", expected: float64(n) * p * p}
	count := func(t *tally, happened bool) {
		if happened {
			t.count++
		}
	}
	rounds := int(40_000 / (1 + anywhere.expected))
	var a, before []int
	for range rounds {
		a = k.Toss(scheme.Coin{P: p}, a, n, c.Rand)
		before = append(before[:0], a...)
		a = k.Toss(scheme.Coin{P: p}, a, n, c.Rand)
		for i, f := range a {
			if f < 0 || f >= n || i > 0 && f <= a[i-1] {
				return wrong("a toss has facility %d out of order or out of range", f)
			}
			_, repeated := slices.BinarySearch(before, f)
			count(&anywhere, true)
			count(&first, f == 0)
			count(&last, f == n-1)
			count(&late, f >= n-n/4)
			count(&odd, f%2 == 1)
			count(&pairs, f%2 == 1 && i > 0 && a[i-1] == f-1)
			count(&again, repeated)
		}
	}
	for _, t := range []tally{anywhere, first, last, late, odd, pairs, again} {
		expected := t.expected * float64(rounds)
		if math.Abs(float64(t.count)-expected) > 7.5*math.Sqrt(expected)+20 {
			return wrong("%d rounds had %s %d times, and %.0f are expected", rounds, t.event, t.count, expected)
		}
	}
	c.Covered(verify.Sampled, 0)
	c.NonTrivial()
	return ctx.Err()
}

func anyBracket(rng *rand.Rand, _ int) [2]problem.Cost {
	cost := func() problem.Cost {
		power := problem.Cost(1) << rng.IntN(63)
		return pick(rng, problem.Cost(logUniform(rng, 1, 1<<62)), power-1, power, power+1, problem.MaxCost-power, 0)
	}
	one, other := cost(), cost()
	return [2]problem.Cost{min(one, other), max(one, other)}
}

func (k Kit) guessesAtLarge(_ context.Context, c *verify.Case, bracket [2]problem.Cost) error {
	if bracket[1]/2 > bracket[0] {
		c.NonTrivial()
	}
	// Smaller brackets go first. Wrong guesses can overflow on a huge one and never end, which would give no verdict.
	for _, shift := range []int{56, 32, 2, 0} {
		low, high := bracket[0]>>shift, bracket[1]>>shift
		if err := checkGuesses(k.Guesses(low, high), low, high); err != nil {
			return err
		}
	}
	return nil
}

// checkGuesses needs to try few optima: the lowest that no guess suits is low itself, or just above some 2D.
func checkGuesses(guesses []problem.Cost, low, high problem.Cost) error {
	optima := []problem.Cost{low}
	for _, d := range guesses {
		if d >= low/2 && d < high-d {
			optima = append(optima, 2*d+1)
		}
	}
	for _, optimum := range optima {
		if !slices.ContainsFunc(guesses, suits(optimum)) {
			return wrong("none of the guesses %v suits an optimum of %v", guesses, optimum)
		}
	}
	if len(guesses) > 2+bits.Len64(uint64(high))-bits.Len64(uint64(low)) {
		return wrong("%d guesses are too many for an optimum from %v to %v", len(guesses), low, high)
	}
	return nil
}
