package suite

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/median/scheme"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify"
)

func (k Kit) schemeClaims() []verify.Claim {
	brackets := verify.Generator[[2]problem.Cost]{Random: func(rng *rand.Rand, size int) [2]problem.Cost {
		low := problem.Cost(rng.IntN(1 + size*rng.IntN(2)))
		return [2]problem.Cost{low, low + problem.Cost(rng.IntN(2+10*size))}
	}}
	return []verify.Claim{
		verify.ForAll(info("guesses", "Theorem 4", "Every optimum within the bracket lies in [D, 2D] for one of the guesses, 0 included."), brackets, k.guessesCover),
		k.onModel(info("theorem-1/explicit", "Theorem 1", "With Lemma 5's family and no early stop, the scheme is within 1 + ε of brute force."),
			mixed(randomScene, trapScene, wideScene), k.approximates(false)).WithBudget(900),
		k.onModel(info("theorem-1/random", "Theorem 1", "With random partitions, a failure probability of 10^−12 and no early stop, the scheme is within 1 + ε of brute force."),
			mixed(randomScene, randomScene, trapScene, wideScene), k.approximates(true)).WithBudget(450),
		tight(info("theorem-1/one-partition", "Theorem 1", "Given just one good partition, with more than an optimum in A, the scheme keeps the best greedy step over its guesses, and is within 1 + ε of brute force."),
			mixed(trapScene, trapScene, randomScene), 60, changeScene, k.onScene(k.needsOnePartition)).WithBudget(150),
		k.onModel(info("theorem-1/early-stop", "Theorem 1", "A run stops early only once its cost is within 1 + ε of a true lower bound, and says that it has proven this exactly then."),
			mixed(randomScene, trapScene), k.stopsWhenProven).WithBudget(900),
		k.onModel(info("theorem-1/any-metric", "Theorem 1",
			"For tables and Euclidean distances too, and for ℓ up to 8, the scheme is within 1 + ε of brute force."),
			scenes(metricScene), k.approximatesEitherWay).WithBudget(150),
		k.replayClaim(),
		k.limitsClaim(),
	}
}

func (k Kit) guessesCover(_ context.Context, c *verify.Case, bracket [2]problem.Cost) error {
	guesses := k.Guesses(bracket[0], bracket[1])
	if bracket[1] > 2*bracket[0] {
		c.NonTrivial()
	}
	for optimum := bracket[0]; optimum <= min(bracket[1], bracket[0]+10_000); optimum++ {
		if !slices.ContainsFunc(guesses, suits(optimum)) {
			return wrong("none of the guesses %v suits an optimum of %v", guesses, optimum)
		}
	}
	return nil
}

// wideScene has over (ℓ + r)² facilities, so that Lemma 5's family must hash.
func wideScene(rng *rand.Rand, _ int) scene {
	s := scene{Points: 1, Close: 1, Epsilon: [2]int{7, 2}, Guess: 16}
	for range 10 + rng.IntN(8) {
		s.Facilities = append(s.Facilities, s.addPoint(rng.IntN(s.Points), 1+rng.IntN(30)))
		s.Clients = append(s.Clients, [2]int{s.Points - 1, 1 + rng.IntN(9)})
	}
	return s
}

// approximate runs the scheme, and checks its closure, its bound and its guesses.
func (k Kit) approximate(ctx context.Context, m *model, options scheme.Options) (out scheme.Outcome, optimum problem.Cost, err error) {
	options.Epsilon = m.epsilon
	out, err = k.Approximate(ctx, m.in, options)
	if err != nil {
		return out, 0, err
	}
	_, optimum = m.optima()
	switch closed := setOf(out.Solution); {
	case out.Fallback || closed.size() != m.Close || m.cost(closed) != out.Cost:
		err = wrong("the partitions gave no closure of ℓ facilities at its true cost")
	case exceeds(out.Cost-optimum, m.allowance(rational(optimum), 1)):
		err = wrong("the scheme closes %v at %v, and the optimum is %v", out.Solution, out.Cost, optimum)
	case out.Bound > optimum:
		err = wrong("the scheme's bound is %v, and the optimum is %v", out.Bound, optimum)
	case !slices.ContainsFunc(out.Guesses, suits(optimum)):
		err = wrong("none of the guesses %v suits the optimum of %v", out.Guesses, optimum)
	}
	return out, optimum, err
}

func suits(optimum problem.Cost) func(problem.Cost) bool {
	return func(d problem.Cost) bool { return d <= optimum && optimum-d <= d }
}

// canMiss reports whether some closure is not within 1 + ε of the optimum.
func (m *model) canMiss(optimum problem.Cost) bool {
	slack := m.allowance(rational(optimum), 1)
	return slices.ContainsFunc(m.closures(), func(s set) bool { return exceeds(m.cost(s)-optimum, slack) })
}

func (k Kit) approximates(random bool) func(context.Context, *verify.Case, *model) error {
	return func(ctx context.Context, c *verify.Case, m *model) error {
		options := scheme.Options{Random: random, Failure: 1e-12, Seed: c.Rand.Uint64(), NoEarlyStop: true}
		// The printed coin takes millions of tosses on all but a few scenes.
		options.Printed = c.Rand.IntN(2) == 0 && (!random || m.Close == 1 && m.Epsilon == [2]int{1, 3})
		out, optimum, err := k.approximate(ctx, m, options)
		if err != nil {
			return err
		}
		if m.canMiss(optimum) {
			c.NonTrivial()
		}
		r := m.plannedSupport(options.Printed)
		switch chance := (coinCase{m.Close, [2]int64{int64(m.Epsilon[0]), int64(m.Epsilon[1])}, options.Printed}).chance(r); {
		case out.Support != r:
			return wrong("the scheme takes r to be %d, and it is %d", out.Support, r)
		case !out.Complete || out.Partitions.Cmp(big.NewInt(out.Tried)) != 0:
			return wrong("the scheme tried %d of its %v partitions", out.Tried, out.Partitions)
		case random && math.Pow(1-chance, float64(out.Tried)) > options.Failure:
			return wrong("%d tosses are too few, as each is good with probability %g", out.Tried, chance)
		case !random && out.Partitions.Cmp(scheme.Family{N: len(m.Facilities), L: m.Close, R: r}.Size()) != 0:
			return wrong("%v partitions are not those of Lemma 5", out.Partitions)
		}
		return nil
	}
}

func (k Kit) approximatesEitherWay(ctx context.Context, c *verify.Case, m *model) error {
	// The tosses that 10^−12 takes double with each facility.
	random := len(m.Facilities) <= 6 && c.Rand.IntN(2) == 0
	return k.approximates(random)(ctx, c, m)
}

// needsOnePartition keeps the scheme from the partition with nothing but an
// optimum in A, which on small instances both families have.
func (k Kit) needsOnePartition(ctx context.Context, m *model) (closest float64, _ error) {
	for _, s := range m.settings() {
		if s.a == s.optimum {
			continue
		}
		out, _, err := k.approximate(ctx, m, scheme.Options{Partitions: [][]int{s.a.list()}, NoEarlyStop: true})
		if err != nil {
			return 0, err
		}
		best := problem.Infeasible
		for _, d := range out.Guesses {
			if choice, ok := m.steps.Greedy(s.a.list(), rational(d)); ok {
				best = min(best, m.cost(setOf(choice.Closed)))
			}
		}
		if out.Cost != best {
			return 0, wrong("for A = %v the scheme reaches %v, and the best of its greedy steps %v", s.a.list(), out.Cost, best)
		}
		closest = max(closest, ratio(out.Cost-s.cost, m.allowance(rational(s.cost), 1)))
	}
	return closest, nil
}

func (k Kit) stopsWhenProven(ctx context.Context, c *verify.Case, m *model) error {
	out, optimum, err := k.approximate(ctx, m, scheme.Options{})
	if err != nil {
		return err
	}
	if !out.Complete && m.canMiss(optimum) {
		c.NonTrivial()
	}
	if proven := !exceeds(out.Cost-out.Bound, m.allowance(rational(out.Bound), 1)); proven != out.Proven || !proven && !out.Complete {
		return wrong("the cost is %v and the bound %v, yet proven is %v and complete is %v", out.Cost, out.Bound, out.Proven, out.Complete)
	}
	return nil
}
