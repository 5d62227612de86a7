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

func (k Kit) partitionClaims() []verify.Claim {
	var families, large []scheme.Family
	for _, shape := range []struct{ l, r, most int }{{1, 1, 40}, {1, 2, 32}, {2, 1, 30}, {1, 3, 20}, {2, 2, 19}, {3, 1, 18}} {
		for n := max(2, (shape.l+shape.r)*(shape.l+shape.r)-1); n <= shape.most; n++ {
			families = append(families, scheme.Family{N: n, L: shape.l, R: int64(shape.r)})
		}
		for exponent := 8; exponent <= 48; exponent += 4 {
			large = append(large, scheme.Family{N: 1 << exponent, L: shape.l, R: int64(shape.r)})
		}
	}
	var printedCoins []coinCase
	for i := range 12 * 39 {
		printedCoins = append(printedCoins, coinCase{1 + i/39, [2]int64{1, int64(2 + i%39)}, true})
	}
	coins := verify.Generator[coinCase]{Random: func(rng *rand.Rand, _ int) coinCase {
		return pick(rng, coinCase{1, [2]int64{1, 1}, false}, coinCase{1, [2]int64{1, 3}, false}, coinCase{2, [2]int64{4, 1}, false},
			coinCase{2, [2]int64{2, 1}, false}, coinCase{1, [2]int64{9, 10}, false}, coinCase{1, [2]int64{1, 10}, true})
	}}
	return []verify.Claim{
		verify.ForAll(info("lemma-5", "Lemma 5", "For all disjoint A0 and B0 of up to ℓ and r facilities, a partition of the family has A0 in A and B0 in B."),
			listed("every pair (A0, B0), for ℓ + r ≤ 4 and n from below (ℓ + r)² up to between 18 and 40", families), k.splitsAllPairs),
		verify.ForAll(info("lemma-5/size", "Lemma 5", "The family has at most ((ℓ + r)² + 1)^ℓ partitions for each of at most ((ℓ + r)²·⌈log₂ n⌉)² hashes, so that for large n it is smaller than a list of all A0."),
			listed("ℓ + r ≤ 4 and n from 2^8 to 2^48", large), familyIsSmall),
		verify.ForAll(info("coin", "Section 3", "A toss is good with probability p^ℓ·(1 − p)^r, to within 7.5 standard deviations."),
			coins, k.coinSucceeds).WithBudget(24),
		verify.ForAll(info("coin/constant", "Section 3", "For the printed coin at ε ≤ 1/2, the factor (1 − p)^r is at least e^−13."),
			listed("ℓ up to 12 and ε = 1/2, 1/3, …, 1/40", printedCoins), coinFactorIsConstant),
	}
}

func mask(members []int) (m uint64) {
	for _, x := range members {
		m |= 1 << x
	}
	return m
}

// splitsAllPairs takes the largest pairs of each shape, since a partition that
// splits a pair splits its parts.
func (k Kit) splitsAllPairs(ctx context.Context, c *verify.Case, f scheme.Family) error {
	if f.N > 64 || f.L < 0 || f.R < 0 || f.N < f.L+int(f.R) {
		return nil
	}
	var sides []uint64
	for a := range k.Partitions(f) {
		sides = append(sides, mask(a))
	}
	if big.NewInt(int64(len(sides))).Cmp(f.Size()) != 0 {
		return wrong("the family has %d partitions, and says that it has %v", len(sides), f.Size())
	}
	var others []uint64
	for b := range problem.Subsets[[]int](f.N, int(f.R)).All() {
		others = append(others, mask(b))
	}
	for a0 := range problem.Subsets[[]int](f.N, f.L).All() {
		inside := mask(a0)
		holding := slices.DeleteFunc(slices.Clone(sides), func(a uint64) bool { return a&inside != inside })
		for _, b0 := range others {
			if b0&inside == 0 && !slices.ContainsFunc(holding, func(a uint64) bool { return a&b0 == 0 }) {
				return wrong("no partition has %v in A and the facilities of the bit mask %b in B", a0, b0)
			}
		}
	}
	if c.Covered(verify.Exhaustive, 0); f.N > (f.L+int(f.R))*(f.L+int(f.R)) {
		c.NonTrivial()
	}
	return ctx.Err()
}

func familyIsSmall(_ context.Context, c *verify.Case, f scheme.Family) error {
	buckets := (int64(f.L) + f.R) * (int64(f.L) + f.R)
	root := buckets * int64(bits.Len(uint(f.N-1)))
	bound := new(big.Int).Exp(big.NewInt(buckets+1), big.NewInt(int64(f.L)), nil)
	if bound.Mul(bound, big.NewInt(root*root)); f.Size().Cmp(bound) > 0 {
		return wrong("the family has %v partitions, and the bound is %v", f.Size(), bound)
	}
	if bound.Cmp(new(big.Int).Binomial(int64(f.N), int64(f.L))) < 0 {
		c.NonTrivial()
		used, _ := new(big.Rat).SetFrac(f.Size(), bound).Float64()
		c.Approach(used)
	}
	return nil
}

type coinCase struct {
	Close   int      `json:"close"`
	Epsilon [2]int64 `json:"epsilon"`
	Printed bool     `json:"printed,omitempty"`
}

func (c coinCase) parameters() scheme.Parameters {
	return scheme.Parameters{Close: c.Close, Epsilon: big.NewRat(c.Epsilon[0], max(1, c.Epsilon[1])), Printed: c.Printed}
}

func (c coinCase) p(r int64) float64 { return coinOf(c.parameters(), r) }

// chance is that of a good toss.
func (c coinCase) chance(r int64) float64 {
	return math.Pow(c.p(r), float64(c.Close)) * math.Pow(1-c.p(r), float64(r))
}

func coinFactorIsConstant(_ context.Context, c *verify.Case, in coinCase) error {
	r := in.parameters().SupportBound()
	coin := in.parameters().Coin(r)
	if math.Abs(coin.P/in.p(r)-1) > 1e-9 {
		return wrong("the coin is %g, and the scheme takes it to be %g", in.p(r), coin.P)
	}
	exponent := -float64(r) * math.Log1p(-in.p(r))
	c.NonTrivial()
	if c.Approach(exponent / 13); exponent > 13 {
		return wrong("the factor is e^−%.2f", exponent)
	}
	return nil
}

// coinSucceeds counts good tosses for a random A0 and B0. A correct coin fails
// this less than once in 10^11 cases.
func (k Kit) coinSucceeds(ctx context.Context, c *verify.Case, in coinCase) error {
	p := in.parameters()
	r := p.SupportBound()
	coin, n := p.Coin(r), in.Close+int(r)+c.Rand.IntN(3)
	chance := in.chance(r)
	if math.Abs(math.Exp(coin.LogSuccess(in.Close, r))/chance-1) > 1e-9 {
		return wrong("the chance of a good toss is %g, and the scheme takes it to be %g", chance, math.Exp(coin.LogSuccess(in.Close, r)))
	}
	trials, err := coin.Trials(in.Close, r, 0.01)
	if err != nil {
		return err
	}
	if miss := math.Pow(1-chance, float64(trials.Int64())); miss > 0.01 {
		return wrong("%v tosses all miss with probability %g, which is over 0.01", trials, miss)
	}
	role, tosses, good := c.Rand.Perm(n), int(min(2000/chance, 150_000)), 0
	if c.Rand.IntN(2) == 0 { // Faults like the ends.
		end, first := pick(c.Rand, 0, n-1), slices.Index(role, 0)
		role[end], role[first] = role[first], role[end]
	}
	var a []int
	for range tosses {
		inside, spoilt := 0, false
		a = k.Toss(coin, a, n, c.Rand)
		for _, f := range a {
			if role[f] < in.Close {
				inside++
			}
			spoilt = spoilt || role[f] >= in.Close && role[f] < in.Close+int(r)
		}
		if inside == in.Close && !spoilt {
			good++
		}
	}
	expected := chance * float64(tosses)
	if c.Covered(verify.Sampled, 0); expected > 200 {
		c.NonTrivial()
	}
	if math.Abs(float64(good)-expected) > 7.5*math.Sqrt(expected)+20 {
		return wrong("%d of %d tosses were good, and %.0f are expected", good, tosses, expected)
	}
	return ctx.Err()
}
