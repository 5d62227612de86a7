package suite

import (
	"context"
	"iter"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/median/scheme"
	"github.com/reducheck/reducheck/verify"
)

// familyClaims test Lemma 5 where n is too large to list every pair. Only there does the family use several primes.
func (k Kit) familyClaims() []verify.Claim {
	constructed := families(anyFamily)
	constructed.Tiny = verify.Family[scheme.Family]{Description: "ℓ = r = 1 and n up to 40", Count: 40,
		At: func(i int) scheme.Family { return scheme.Family{N: i + 1, L: 1, R: 1} }}
	far := []scheme.Family{{N: 100_000, L: 1, R: 1}, {N: 4000, L: 1, R: 5}}
	return []verify.Claim{
		verify.ForAll(info("lemma-5/large", "Lemma 5",
			"For n up to 30,000, a search for A0 and B0 that no partition of the family splits finds none."),
			families(listableFamily), k.splitsHardPairs).WithBudget(25),
		verify.ForAll(info("lemma-5/construction", "Lemma 5",
			"The family is the one that its proof describes: it has as many partitions for n up to 2^62, "+
				"and the same partitions wherever they can be listed."),
			constructed, k.isConstruction(quickWork)).WithBudget(250),
		verify.ForAll(info("lemma-5/far", "Lemma 5",
			"The partitions are those of the proof also for n beyond 16 bits, and for over 32 primes."),
			listed("two families that take long to list", far), k.isConstruction(50*quickWork)),
	}
}

// construction is the family as the documentation of [scheme.Family] has it, built without that type's code.
type construction struct {
	n, l, buckets int
	// primes is empty if the identity is the only hash.
	primes []int
}

func primeFrom(n int) int {
	for !isPrime(n) {
		n++
	}
	return n
}

// isPrime takes a number from 2. Trial division is the faster way for the small ones, which are most.
func isPrime(n int) bool {
	if n > 1<<24 {
		return big.NewInt(int64(n)).ProbablyPrime(0)
	}
	for divisor := 2; divisor*divisor <= n; divisor++ {
		if n%divisor == 0 {
			return false
		}
	}
	return true
}

func construct(f scheme.Family) construction {
	c := construction{n: f.N, l: f.L, buckets: f.N}
	k := max(1, f.L+int(min(f.R, 1<<31)))
	if f.N <= k*k {
		return c
	}
	c.buckets = k * k
	single := primeFrom(f.N)
	differences := new(big.Int).Exp(big.NewInt(int64(f.N)), big.NewInt(int64(k*(k-1)/2)), nil)
	product, hashes := big.NewInt(1), 0
	for p := 2; hashes < single-1; p = primeFrom(p + 1) {
		if hashes > 0 && product.Cmp(differences) >= 0 {
			return c
		}
		c.primes = append(c.primes, p)
		product.Mul(product, big.NewInt(int64(p)))
		hashes += c.multipliers(p)
	}
	c.primes = []int{single}
	return c
}

// multipliers counts the values of a. Residues that all fit the buckets need no spreading.
func (c construction) multipliers(p int) int {
	if p <= c.buckets {
		return 1
	}
	return p - 1
}

func (c construction) hashes() int {
	hashes := 0
	for _, p := range c.primes {
		hashes += c.multipliers(p)
	}
	return max(1, hashes)
}

func (c construction) size() *big.Int {
	size := new(big.Int)
	for chosen := range min(c.l, c.buckets) + 1 {
		size.Add(size, new(big.Int).Binomial(int64(c.buckets), int64(chosen)))
	}
	return size.Mul(size, big.NewInt(int64(c.hashes())))
}

// quickWork takes some milliseconds.
const quickWork = 2e7

// work estimates the steps that listing the family takes.
func (c construction) work() float64 {
	partitions, _ := c.size().Float64()
	members := float64(c.n) * float64(c.l) / float64(max(1, c.buckets))
	return partitions*(members+40) + 10*float64(c.hashes())*float64(c.n)
}

// weight is a fixed random number for x: the finalizer of SplitMix64.
func weight(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// digest sums a hash of each partition, so that neither their order counts nor that of their members.
func (c construction) digest() (digest uint64) {
	addHash := func(bucket func(x int) int) {
		sums := make([]uint64, c.buckets)
		for x := range c.n {
			sums[bucket(x)] += weight(uint64(x))
		}
		digest += digestOfSelections(0, sums, c.l)
	}
	if len(c.primes) == 0 {
		addHash(func(x int) int { return x })
	}
	for _, p := range c.primes {
		for a := 1; a <= c.multipliers(p); a++ {
			addHash(func(x int) int { return a * x % p % c.buckets })
		}
	}
	return digest
}

// digestOfSelections covers each way to add up to the given number of buckets to those that are chosen.
func digestOfSelections(chosen uint64, buckets []uint64, most int) uint64 {
	digest := weight(chosen)
	for i := 0; i < len(buckets) && most > 0; i++ {
		digest += digestOfSelections(chosen+buckets[i], buckets[i+1:], most-1)
	}
	return digest
}

func families(random func(*rand.Rand, int) scheme.Family) verify.Generator[scheme.Family] {
	shrink := func(f scheme.Family) iter.Seq[scheme.Family] {
		simpler := []scheme.Family{
			{N: f.N / 2, L: f.L, R: f.R},
			{N: f.N, L: f.L - 1, R: f.R},
			{N: f.N, L: f.L, R: f.R / 2},
			{N: f.N - 1 - f.N/16, L: f.L, R: f.R},
		}
		return slices.Values(slices.DeleteFunc(simpler, func(g scheme.Family) bool { return g == f || !isFamily(g) }))
	}
	return verify.Generator[scheme.Family]{Random: random, Shrink: shrink}
}

// isFamily wants a facility, as every instance of the scheme has one.
func isFamily(f scheme.Family) bool { return f.N >= 1 && f.L >= 0 && f.R >= 0 }

func listableFamily(rng *rand.Rand, _ int) scheme.Family {
	for {
		f := scheme.Family{L: pick(rng, 1, 1, 2, 2, 3, 4), R: int64(logUniform(rng, 1, 8))}
		k := f.L + int(f.R)
		f.N = logUniform(rng, k*k+1, 30_000)
		if construct(f).work() <= quickWork {
			return f
		}
	}
}

func anyFamily(rng *rand.Rand, size int) scheme.Family {
	f := scheme.Family{L: logUniform(rng, 1, 8), R: int64(logUniform(rng, 1, 8))}
	k := f.L + int(f.R)
	switch rng.IntN(8) {
	case 0:
		return listableFamily(rng, size)
	case 1: // The identity, with many facilities in A.
		f.N = 1 + rng.IntN(13)
		f.L = rng.IntN(f.N + 2)
		f.R = int64(pick(rng, 3, logUniform(rng, 3, 1<<62), 1<<63-1))
	case 2: // Where hashing starts.
		f.R = int64(logUniform(rng, 1, 500))
		k = f.L + int(f.R)
		f.N = k*k - 1 + rng.IntN(4)
	case 3: // Next to nothing to split.
		f = scheme.Family{N: 1 + rng.IntN(40), L: rng.IntN(3), R: int64(rng.IntN(2))}
	case 4: // Around where several primes take over from one.
		f.N = logUniform(rng, k*k, 4*k*k*k*k)
	default:
		if rng.IntN(20) == 0 { // Thousands of primes, which take too long to have in every case.
			f.R = int64(16 + rng.IntN(40))
		}
		f.N = logUniform(rng, k*k, 1<<62)
	}
	return f
}

// isConstruction returns a check that compares the partitions too, if that takes at most the given work.
func (k Kit) isConstruction(work float64) verify.Check[scheme.Family] {
	return func(_ context.Context, c *verify.Case, f scheme.Family) error {
		if !isFamily(f) {
			return nil
		}
		return k.compareFamily(c, f, work)
	}
}

func (k Kit) compareFamily(c *verify.Case, f scheme.Family, work float64) error {
	want := construct(f)
	if len(want.primes) > 1 {
		c.NonTrivial()
	}
	// The size is a multiple of the number of hashes, so it tests both, and the primes are sought only once.
	if f.Size().Cmp(want.size()) != 0 {
		return wrong("the family has %d hashes and %v partitions, and its proof has %d and %v",
			f.Hashes(), f.Size(), want.hashes(), want.size())
	}
	if want.work() > work {
		return nil
	}
	var digest uint64
	for a := range k.Partitions(f) {
		var sum uint64
		for _, x := range a {
			sum += weight(uint64(x))
		}
		digest += weight(sum)
	}
	if digest != want.digest() {
		return wrong("the partitions are not those of the primes %v and %d buckets", want.primes, want.buckets)
	}
	return nil
}

// splitsHardPairs knows nothing of hashes. For a few A0, it looks for a B0 that meets every A which holds A0.
func (k Kit) splitsHardPairs(ctx context.Context, c *verify.Case, f scheme.Family) error {
	if !isFamily(f) || f.L > f.N || construct(f).work() > quickWork {
		return nil
	}
	// The facilities at the two ends are the farthest from others, and so have the differences with most divisors.
	last := make([]int, f.L)
	first := make([]int, f.L)
	for i := range f.L {
		first[i] = i
		last[i] = f.N - 1 - i
	}
	insides := [][]int{first, last, c.Rand.Perm(f.N)[:f.L]}
	holding := make([][][]int, len(insides))
	for a := range k.Partitions(f) {
		for i, a0 := range insides {
			if !slices.ContainsFunc(a0, func(x int) bool { return !slices.Contains(a, x) }) {
				holding[i] = append(holding[i], slices.Clone(a))
			}
		}
	}
	for i, a0 := range insides {
		b0, found := spoilers(f, a0, holding[i])
		if found {
			return wrong("no partition has %v in A and %v in B", a0, b0)
		}
	}
	c.Covered(verify.Sampled, 0)
	c.NonTrivial()
	return ctx.Err()
}

// spoilers looks for up to r facilities outside A0 that meet all the sides. It takes the most frequent one each time.
func spoilers(f scheme.Family, a0 []int, sides [][]int) (b0 []int, found bool) {
	for int64(len(b0)) < f.R && len(sides) > 0 {
		counts := make([]int, f.N)
		for _, a := range sides {
			for _, x := range a {
				counts[x]++
			}
		}
		for _, x := range a0 {
			counts[x] = 0
		}
		most := slices.Max(counts)
		if most == 0 {
			break
		}
		best := slices.Index(counts, most)
		b0 = append(b0, best)
		sides = slices.DeleteFunc(sides, func(a []int) bool { return slices.Contains(a, best) })
	}
	return b0, len(sides) == 0
}
