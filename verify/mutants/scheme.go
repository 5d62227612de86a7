package mutants

import (
	"context"
	"errors"
	"iter"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/median/scheme"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify/internal/suite"
)

// steps is the real scheme, with some steps replaced.
type steps struct {
	suite.Steps
	in       *median.Instance
	required func(s steps, a []int, f int, d *big.Rat) scheme.Required
	support  func(s steps, closed []int) []int
	delta    func(s steps, closed []int) problem.Cost
	greedy   func(s steps, a []int, d *big.Rat) (scheme.Choice, bool)
}

func (s steps) RequiredSet(a []int, f int, d *big.Rat) scheme.Required {
	if s.required != nil {
		return s.required(s, a, f, d)
	}
	return s.Steps.RequiredSet(a, f, d)
}

func (s steps) Support(closed []int) []int {
	if s.support != nil {
		return s.support(s, closed)
	}
	return s.Steps.Support(closed)
}

func (s steps) Delta(closed []int) problem.Cost {
	if s.delta != nil {
		return s.delta(s, closed)
	}
	return s.Steps.Delta(closed)
}

func (s steps) Greedy(a []int, d *big.Rat) (scheme.Choice, bool) {
	if s.greedy != nil {
		return s.greedy(s, a, d)
	}
	return s.Steps.Greedy(a, d)
}

// nearestOutside returns the facility nearest to f that is not in the set.
func (s steps) nearestOutside(f int, set []int) (median.Near, bool) {
	all := median.ByDistance(s.in.Distances().FromFacility(f), len(s.in.Facilities))
	i := slices.IndexFunc(all, func(n median.Near) bool { return !slices.Contains(set, n.Facility) })
	return all[max(0, i)], i >= 0
}

func stepMutant(name, fault string, faulty steps) Mutant {
	return Mutant{"scheme/" + name, fault, func(k *suite.Kit) {
		actual := k.Steps
		k.Steps = func(ctx context.Context, in *median.Instance, epsilon *big.Rat) (_ suite.Steps, err error) {
			s := faulty
			s.in = in
			s.Steps, err = actual(ctx, in, epsilon)
			return s, err
		}
	}}
}

func stepMutants() []Mutant {
	return []Mutant{
		stepMutant("no-loop", "Algorithm 1 returns before its loop", steps{required: func(s steps, a []int, f int, d *big.Rat) scheme.Required {
			r := s.Steps.RequiredSet(a, f, d)
			return scheme.Required{Set: r.Set[:len(r.Set)-r.Added]}
		}}),
		stepMutant("loop-runs-once", "Algorithm 1 has \"if\" for \"while\"", steps{required: func(s steps, a []int, f int, d *big.Rat) scheme.Required {
			r := s.Steps.RequiredSet(a, f, d)
			return scheme.Required{Set: r.Set[:len(r.Set)-max(0, r.Added-1)], Added: min(1, r.Added)}
		}}),
		stepMutant("threshold-halved", "Algorithm 1 has the support's 6ℓ² for 3ℓ²", steps{required: func(s steps, a []int, f int, d *big.Rat) scheme.Required {
			return s.Steps.RequiredSet(a, f, new(big.Rat).Mul(d, big.NewRat(1, 2)))
		}}),
		stepMutant("at-most-for-below", "Algorithm 1 starts from d(f,g) ≤ s_f", steps{required: func(s steps, a []int, f int, d *big.Rat) scheme.Required {
			r := s.Steps.RequiredSet(a, f, d)
			border, _ := s.nearestOutside(f, a)
			for g, distance := range s.in.Distances().FromFacility(f) {
				if distance == border.Distance && slices.Contains(a, g) && !slices.Contains(r.Set, g) {
					r.Set = append(r.Set, g)
				}
			}
			return r
		}}),
		stepMutant("f-left-out", "f is not in R_f when a facility of B is on top of it", steps{required: func(s steps, a []int, f int, d *big.Rat) scheme.Required {
			if border, ok := s.nearestOutside(f, a); ok && border.Distance == 0 {
				return scheme.Required{}
			}
			return s.Steps.RequiredSet(a, f, d)
		}}),
		stepMutant("support-nearest-only", "the support lacks its second condition", steps{support: func(s steps, closed []int) (support []int) {
			for _, f := range closed {
				near, _ := s.nearestOutside(f, closed)
				support = append(support, near.Facility)
			}
			return slices.Compact(slices.Sorted(slices.Values(support)))
		}}),
		stepMutant("delta-is-additive", "Δ(S) is the sum of the Δ({f})", steps{delta: func(s steps, closed []int) (sum problem.Cost) {
			for _, f := range closed {
				sum += s.Steps.Delta([]int{f})
			}
			return sum
		}}),
		stepMutant("greedy-ignores-partition", "the greedy step prices each facility alone, not with its required set", steps{greedy: func(s steps, a []int, d *big.Rat) (scheme.Choice, bool) {
			choice, ok := s.Steps.Greedy(a, d)
			if ok {
				order := slices.Clone(a)
				slices.SortStableFunc(order, func(f, g int) int { return int(s.Steps.Delta([]int{f}) - s.Steps.Delta([]int{g})) })
				choice.Closed = order[:s.in.Close]
			}
			return choice, ok
		}}),
	}
}

func schemeMutants() []Mutant {
	plant := func(name, fault string, change func(*suite.Kit)) Mutant {
		return Mutant{"scheme/" + name, fault, change}
	}
	return append(slices.Concat(stepMutants(), hiddenMutants()),
		plant("support-bound", "r lacks its \"+ ℓ\"", func(k *suite.Kit) {
			k.SupportBound = func(p scheme.Parameters) int64 { return p.SupportBound() - int64(p.Close) }
		}),
		plant("coin-skips-last", "the coin is never tossed for the last facility", func(k *suite.Kit) {
			k.Toss = func(c scheme.Coin, a []int, n int, rng *rand.Rand) []int { return c.Toss(a, n-1, rng) }
		}),
		plant("one-hash", "Lemma 5's family uses x mod k² for every hash", func(k *suite.Kit) {
			k.Partitions = func(f scheme.Family) iter.Seq[[]int] {
				buckets := min(f.N, (f.L+int(f.R))*(f.L+int(f.R)))
				return func(yield func([]int) bool) {
					for range f.Hashes() {
						for chosen := range (scheme.Family{N: buckets, L: f.L, R: f.R}).All() {
							if !yield(slices.DeleteFunc(parts.Complement(nil, f.N), func(x int) bool { return !slices.Contains(chosen, x%buckets) })) {
								return
							}
						}
					}
				}
			}
		}),
		plant("guesses-stop-early", "the last guess of D is left out", func(k *suite.Kit) {
			k.Guesses = func(low, high problem.Cost) []problem.Cost {
				guesses := scheme.Guesses(low, high)
				return guesses[:max(1, len(guesses)-1)]
			}
		}),
		plant("early-stop-too-soon", "the early stop takes 1 + 3ε for 1 + ε", func(k *suite.Kit) {
			k.Approximate = func(ctx context.Context, in *median.Instance, o scheme.Options) (scheme.Outcome, error) {
				if !o.NoEarlyStop && o.Epsilon != nil {
					o.Epsilon = new(big.Rat).Mul(o.Epsilon, big.NewRat(3, 1))
				}
				return scheme.Solve(ctx, in, o)
			}
		}),
		plant("too-few-tosses", "the number of tosses is always that for 99% confidence", func(k *suite.Kit) {
			k.Approximate = func(ctx context.Context, in *median.Instance, o scheme.Options) (scheme.Outcome, error) {
				o.Failure = 0.01
				return scheme.Solve(ctx, in, o)
			}
		}),
		plant("cheapest-singles", "the scheme closes the ℓ facilities that are cheapest alone", func(k *suite.Kit) {
			k.Approximate = func(ctx context.Context, in *median.Instance, o scheme.Options) (out scheme.Outcome, err error) {
				if out, err = scheme.Solve(ctx, in, o); err == nil {
					_, out.Solution, _ = in.MarginalBound(ctx)
					out.Cost, err = in.Cost(out.Solution)
				}
				return out, err
			}
		}),
	)
}

// hiddenMutants are faults that the closure of a run on a small graph does not show.
func hiddenMutants() []Mutant {
	return []Mutant{
		{"scheme/too-few-primes", "where Lemma 5's family has several primes, it takes at most six",
			func(k *suite.Kit) { k.Partitions = withFewPrimes }},
		{"scheme/table-ignores-counts", "in a table, the steps count each client entry once",
			func(k *suite.Kit) { k.Steps = withoutCountsInTables }},
		{"scheme/half-the-coin", "a run plans for its coin, and tosses one of half the probability",
			func(k *suite.Kit) { k.Approximate = withHalfTheCoin }},
		stepMutant("close-capped", "the greedy step's threshold has min(ℓ, 3) for ℓ", steps{greedy: withCloseCapped}),
	}
}

// withFewPrimes stops after the hashes of six primes, which are enough while n is small.
func withFewPrimes(f scheme.Family) iter.Seq[[]int] {
	hashes := f.Hashes()
	if hashes == 1 || hashes >= f.N-1 {
		return f.All() // It has the identity, or one prime.
	}
	k := f.L + int(f.R)
	kept := int64(0)
	for _, p := range []int{2, 3, 5, 7, 11, 13} {
		if p <= k*k {
			kept++
		} else {
			kept += int64(p - 1)
		}
	}
	return func(yield func([]int) bool) {
		left := kept * f.Selections().Int64()
		for a := range f.All() {
			if left == 0 || !yield(a) {
				return
			}
			left--
		}
	}
}

func withoutCountsInTables(ctx context.Context, in *median.Instance, epsilon *big.Rat) (suite.Steps, error) {
	misread := *in
	_, table := in.Metric.(*median.Table)
	if table {
		misread.Clients = slices.Clone(in.Clients)
		for c := range misread.Clients {
			misread.Clients[c].Count = 1
		}
	}
	return scheme.New(ctx, &misread, epsilon)
}

// withHalfTheCoin hands the scheme its tosses as a list, since its coin cannot be reached from outside. So it leaves
// alone the runs that are too long to list.
func withHalfTheCoin(ctx context.Context, in *median.Instance, o scheme.Options) (scheme.Outcome, error) {
	if !o.Random || o.Partitions != nil {
		return scheme.Solve(ctx, in, o)
	}
	planning, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	onlyPlan := o
	onlyPlan.Announce = func(scheme.Plan) { cancel() }
	plan, err := scheme.Solve(planning, in, onlyPlan)
	if !errors.Is(err, context.Canceled) || plan.Partitions.Cmp(big.NewInt(100_000)) > 0 {
		return scheme.Solve(ctx, in, o)
	}
	coin := scheme.Parameters{Close: in.Close, Epsilon: o.Epsilon, Printed: o.Printed}.Coin(plan.Support)
	coin.P /= 2
	rng := rand.New(rand.NewPCG(o.Seed, 0))
	for range plan.Partitions.Int64() {
		o.Partitions = append(o.Partitions, coin.Toss(nil, len(in.Facilities), rng))
	}
	return scheme.Solve(ctx, in, o)
}

func withCloseCapped(s steps, a []int, d *big.Rat) (scheme.Choice, bool) {
	l := int64(s.in.Close)
	capped := min(l, 3)
	return s.Steps.Greedy(a, new(big.Rat).Mul(d, big.NewRat(l*l, capped*capped)))
}
