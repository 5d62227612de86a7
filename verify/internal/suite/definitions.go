package suite

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify"
)

// onModel claims something of every scene's model.
func (k Kit) onModel(i verify.Info, g verify.Generator[scene], check verify.Check[*model]) verify.Claim {
	return verify.ForAll(i, g, func(ctx context.Context, c *verify.Case, s scene) error {
		m, err := k.newModel(ctx, s)
		if err != nil {
			return err
		}
		return check(ctx, c, m)
	})
}

// definitionClaims hold the scheme's code to the paper's text.
func (k Kit) definitionClaims() []verify.Claim {
	varied := mixed(randomScene, randomScene, randomScene, trapScene)
	return []verify.Claim{
		k.onModel(info("delta", "Section 3", "For every closure, the flow's cost is Σ C(f) + Δ(S), and Δ(S) is Σ C(S,f,g) − Σ C(f) over f in S."), scenes(randomScene), deltaIdentity),
		k.onModel(info("support", "Definition 1", "The ε-support that the scheme computes is that of the definition."), mixed(randomScene, randomScene, randomScene, starScene), supportAsDefined),
		k.onModel(info("algorithm-1", "Algorithm 1", "For any partition, the required set that the scheme computes is that of the algorithm as printed, with f in it."), varied, requiredAsDefined),
		k.onModel(info("greedy-step", "Lemma 4", "For any partition, the greedy step closes ℓ facilities of A with the least finite marginal costs."), varied, greedyAsDefined),
	}
}

func deltaIdentity(ctx context.Context, c *verify.Case, m *model) error {
	flow, err := m.in.Prepare(ctx)
	if err != nil {
		return err
	}
	var base problem.Cost
	for f := range m.Facilities {
		base += m.steps.CellCost(f)
		if i := slices.IndexFunc(m.steps.Cell(f), func(c int) bool { return m.home[c] != f }); i >= 0 {
			return wrong("client entry %d is in the cell of f%d, which is not the first of its nearest", m.steps.Cell(f)[i], f)
		}
	}
	for _, closed := range m.closures() {
		list := closed.list()
		cost, err := flow(list)
		if err != nil {
			return err
		}
		var switched problem.Cost
		for _, f := range list {
			switched -= m.steps.CellCost(f)
			for _, g := range m.all.minus(closed).list() {
				switched += m.steps.Switched(list, f, g)
			}
		}
		if delta := m.steps.Delta(list); base+delta != cost || switched != delta {
			return wrong("closing %v costs %v; Σ C(f) is %v, and Δ is %v or %v", list, cost, base, delta, switched)
		}
		if c.Covered(verify.Exhaustive, 1); cost > base {
			c.NonTrivial()
		}
	}
	return nil
}

func supportAsDefined(_ context.Context, c *verify.Case, m *model) error {
	for _, closed := range m.closures() {
		if err := m.checkSupport(c, closed.list()); err != nil {
			return err
		}
	}
	return nil
}

func (m *model) checkSupport(c *verify.Case, closed []int) error {
	want := m.support(setOf(closed)).list()
	c.Covered(verify.Exhaustive, 1)
	if len(want) > m.Close {
		c.NonTrivial() // The second condition has added to it.
	}
	got := m.steps.Support(closed)
	if !slices.Equal(got, want) {
		return wrong("the support of %v is %v, not %v", closed, want, got)
	}
	return nil
}

// anyPartition returns an A and a D that need not meet any hypothesis.
func (m *model) anyPartition() ([]int, *big.Rat) {
	_, cost := m.optima()
	return m.all.minus(setOfMask(m.Outside)).list(), m.guess(cost)
}

func requiredAsDefined(_ context.Context, c *verify.Case, m *model) error {
	a, d := m.anyPartition()
	return m.checkRequired(c, a, d)
}

func (m *model) checkRequired(c *verify.Case, a []int, d *big.Rat) error {
	inA := setOf(a)
	for _, f := range a {
		initial, final := m.required(inA, f, d)
		if final != initial {
			c.NonTrivial()
		}
		got := m.steps.RequiredSet(a, f, d)
		if setOf(got.Set) != final || len(got.Set) != final.size() || got.Added != final.size()-initial.size() {
			return wrong("for A = %v and D = %s, the required set of f%d is %v, not %v",
				a, d.RatString(), f, final.list(), got.Set)
		}
	}
	return nil
}

// marginal returns m_f, which is Infeasible if R_f has over ℓ facilities.
func (m *model) marginal(a set, f int, d *big.Rat) problem.Cost {
	if _, r := m.required(a, f, d); r.size() <= m.Close {
		return m.paid(r, f) - m.paid(set{}, f)
	}
	return problem.Infeasible
}

func greedyAsDefined(_ context.Context, c *verify.Case, m *model) error {
	a, d := m.anyPartition()
	return m.checkGreedy(c, a, d)
}

func (m *model) checkGreedy(c *verify.Case, a []int, d *big.Rat) error {
	inA := setOf(a)
	marginals := make([]problem.Cost, len(m.Facilities))
	for _, f := range a {
		marginals[f] = m.marginal(inA, f, d)
	}
	order := slices.DeleteFunc(inA.list(), func(f int) bool { return marginals[f] == problem.Infeasible })
	slices.SortStableFunc(order, func(f, g int) int { return cmp.Compare(marginals[f], marginals[g]) })
	got, ok := m.steps.Greedy(a, d)
	if ok != (len(order) >= m.Close) {
		return wrong("for A = %v and D = %s, %d marginal costs are finite, and whether the step gives a closure is %v",
			a, d.RatString(), len(order), ok)
	}
	if !ok {
		return nil
	}
	if len(order) > m.Close {
		c.NonTrivial()
	}
	closed := setOf(order[:m.Close]).list()
	estimate := m.cost(set{})
	for _, f := range closed {
		estimate += marginals[f]
	}
	if !slices.Equal(got.Closed, closed) || got.Estimate != estimate {
		return wrong("for A = %v and D = %s, the step should close %v at an estimate of %v, not %v at %v",
			a, d.RatString(), closed, estimate, got.Closed, got.Estimate)
	}
	return nil
}
