package suite

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify"
)

// largeClaims hold the steps of the scheme to their definitions, as definitionClaims do. That needs no optimum,
// so it reaches far beyond brute force.
func (k Kit) largeClaims() []verify.Claim {
	const reach = " for every kind of metric, up to 320 facilities, any ℓ and costs far beyond 32 bits."
	g := recipes()
	return []verify.Claim{
		k.onRecipe(info("delta/large", "Section 3", "V(f), C(f), Δ(S) and C(S,f,g) are as defined"+reach),
			g, cellsAtLarge).WithBudget(200),
		k.onRecipe(info("support/large", "Definition 1", "The ε-support is as defined"+reach),
			g, k.supportAtLarge).WithBudget(250),
		k.onRecipe(info("algorithm-1/large", "Algorithm 1", "The required set is as printed"+reach),
			g, requiredAtLarge).WithBudget(250),
		k.onRecipe(info("greedy-step/large", "Lemma 4", "The greedy step closes the ℓ cheapest"+reach),
			g, greedyAtLarge).WithBudget(250),
	}
}

// explain adds to a failure what its recipe stands for.
func (m *model) explain(err error) error {
	failure, ok := errors.AsType[*verify.Failure](err)
	if !ok {
		return err
	}
	text, err := json.Marshal(m.scene)
	if err == nil && len(text) <= 2000 {
		failure = failure.With("scene", string(text))
	}
	return failure.With("ε", m.epsilon.RatString())
}

// shuffled lists a set in random order, which no step may depend on.
func shuffled(rng *rand.Rand, s set) []int {
	list := s.list()
	rng.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
	return list
}

// someFacilities draws a number of facilities: any, or those nearest to a client entry, which sends it far.
func (m *model) someFacilities(rng *rand.Rand, count int) set {
	order := rng.Perm(len(m.Facilities))
	if rng.IntN(2) == 0 {
		row := pick(rng, m.d...)
		slices.SortStableFunc(order, func(f, g int) int { return cmp.Compare(row[f], row[g]) })
	}
	return setOf(order[:count])
}

// somePartition draws an A: of any size, or about as large as ℓ, or with at most two facilities left for B.
func (m *model) somePartition(rng *rand.Rand) set {
	n := len(m.Facilities)
	size := pick(rng, 1+rng.IntN(n), m.Close+rng.IntN(n-m.Close), min(n, m.Close+rng.IntN(3)), n-rng.IntN(3))
	return m.someFacilities(rng, max(1, size))
}

// border returns a threshold at one of the positive costs, or just below it. If there is none it returns 0.
//
// A threshold that is slightly wrong shows only when a cost lies between it and the right one. So the claims
// choose ε or D to put the threshold where the least error, up or down, changes a comparison.
func border(rng *rand.Rand, costs []problem.Cost) *big.Rat {
	costs = slices.DeleteFunc(costs, func(c problem.Cost) bool { return c == 0 })
	if len(costs) == 0 {
		return new(big.Rat)
	}
	threshold := rational(pick(rng, pick(rng, costs...), slices.Min(costs), slices.Max(costs)))
	return threshold.Sub(threshold, big.NewRat(int64(rng.IntN(2)), 1<<20))
}

// loopBorder is the border of the costs that the loop of Algorithm 1 first compares.
func (m *model) loopBorder(rng *rand.Rand, a set) *big.Rat {
	var costs []problem.Cost
	for _, f := range a.list() {
		for g, cost := range m.switched(m.startOfRequired(a, f), f) {
			if cost > 0 && a.has(g) {
				costs = append(costs, cost)
			}
		}
	}
	return border(rng, costs)
}

// someGuess draws a D: mostly at the border, and else 0 or beyond 64 bits.
func (m *model) someGuess(rng *rand.Rand, a set) *big.Rat {
	threshold := m.loopBorder(rng, a)
	switch rng.IntN(10) {
	case 0:
		threshold.SetInt64(0)
	case 1:
		threshold.SetInt(new(big.Int).Lsh(big.NewInt(1), uint(63+rng.IntN(8))))
	}
	return threshold.Quo(threshold, m.allowance(rational(1), 3*m.Close*m.Close))
}

func cellsAtLarge(_ context.Context, c *verify.Case, m *model) error {
	for f, cell := range m.cells {
		if !slices.Equal(m.steps.Cell(f), cell) || m.steps.CellCost(f) != m.paid(set{}, f) {
			return wrong("V(f%d) is %v at %v, not %v at %v",
				f, cell, m.paid(set{}, f), m.steps.Cell(f), m.steps.CellCost(f))
		}
	}
	// The steps take a set of any size that leaves a facility open.
	for _, size := range []int{m.Close, m.Close, c.Rand.IntN(len(m.Facilities))} {
		closed := m.someFacilities(c.Rand, size)
		list := shuffled(c.Rand, closed)
		delta := m.cost(closed) - m.cost(set{})
		got := m.steps.Delta(list)
		if got != delta {
			return wrong("Δ(%v) is %v, not %v", list, delta, got)
		}
		for _, f := range list {
			for g, want := range m.switched(closed, f) {
				if want == 0 && c.Rand.IntN(len(m.Facilities)) > 2 {
					continue
				}
				got := m.steps.Switched(list, f, g)
				if got != want {
					return wrong("C(%v, f%d, f%d) is %v, not %v", list, f, g, want, got)
				}
			}
		}
		c.Covered(verify.Sampled, 1)
		if delta > 0 {
			c.NonTrivial()
		}
	}
	return nil
}

func (k Kit) supportAtLarge(ctx context.Context, c *verify.Case, m *model) error {
	for range 2 {
		closed := m.someFacilities(c.Rand, m.Close)
		if err := m.checkSupport(c, shuffled(c.Rand, closed)); err != nil {
			return err
		}
		var costs []problem.Cost
		for _, f := range closed.list() {
			costs = append(costs, m.switched(closed, f)...)
		}
		epsilon := border(c.Rand, costs)
		if epsilon.Sign() == 0 {
			continue
		}
		epsilon.Mul(epsilon, big.NewRat(int64(6*m.Close*m.Close), int64(m.cost(closed))))
		if err := k.setEpsilon(ctx, m, epsilon); err != nil {
			return err
		}
		if err := m.checkSupport(c, shuffled(c.Rand, closed)); err != nil {
			return err
		}
	}
	c.Covered(verify.Sampled, 0)
	return nil
}

func requiredAtLarge(_ context.Context, c *verify.Case, m *model) error {
	for range 2 {
		a := m.somePartition(c.Rand)
		if err := m.checkRequired(c, shuffled(c.Rand, a), m.someGuess(c.Rand, a)); err != nil {
			return err
		}
	}
	return nil
}

func greedyAtLarge(_ context.Context, c *verify.Case, m *model) error {
	for range 3 {
		a := m.somePartition(c.Rand)
		if err := m.checkGreedy(c, shuffled(c.Rand, a), m.someGuess(c.Rand, a)); err != nil {
			return err
		}
	}
	return nil
}
