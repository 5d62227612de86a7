package suite

import (
	"context"
	"math/big"

	"github.com/reducheck/reducheck/median/scheme"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify"
)

func (k Kit) lemmaClaims() []verify.Claim {
	guided := func(i verify.Info, g verify.Generator[scene], steps, cases int, measure func(*model) (float64, error)) verify.Claim {
		return tight(i, g, steps, changeScene, k.onScene(func(_ context.Context, m *model) (float64, error) { return measure(m) })).WithBudget(cases)
	}
	stars, traps := mixed(starScene, randomScene), mixed(trapScene, trapScene, randomScene)
	return []verify.Claim{
		guided(info("lemma-1", "Lemma 1", "The ε-support has at most 6ℓ³/ε + ℓ facilities. The ratio is for ℓ ≥ 2, where this is not the sharper bound."),
			stars, 12, 120, func(m *model) (float64, error) { return k.supportSize(m, true) }),
		guided(info("lemma-1/sharper", "after Lemma 1", "The ε-support has at most 6ℓ²/ε + ℓ facilities."),
			stars, 12, 120, func(m *model) (float64, error) { return k.supportSize(m, false) }),
		guided(info("lemma-2", "Lemma 2", "If Opt is in A, its support in B and cost(Opt) ≤ 2D, then R_f is in Opt for each f in Opt. The ratio is how near an open facility comes to entering R_f."),
			mixed(randomScene, randomScene, trapScene), 80, 160, requiredInOptimum),
		guided(info("lemma-3", "Lemma 3", "If c is in V(f0) and d(f0,f1) ≤ d(f0,f2), then d(c,f1) ≤ 3·d(c,f2)."),
			scenes(randomScene), 120, 160, rerouting),
		guided(info("lemma-4", "Lemma 4", "For a good partition and cost(Opt) in [D, 2D], the greedy step costs at most cost(Opt) + εD, and so at most (1 + ε)·cost(Opt)."),
			traps, 360, 60, greedyStep(withinSlack)),
		guided(info("lemma-4/inequality-1", "Lemma 4, (1)", "Σ C(f) plus the marginal costs of the greedy closure is at most cost(Opt). The ratio is that of the marginal costs to Δ(Opt)."),
			mixed(randomScene, randomScene, trapScene), 20, 200, greedyStep(estimateIsLow)),
		guided(info("lemma-4/inequality-2", "Lemma 4, (2)", "For each f in the greedy closure, V(f) pays at most εD/ℓ more than its marginal cost assumes."),
			traps, 360, 60, greedyStep(reroutingIsCheap)),
		k.onModel(info("lemma-4/any-metric", "Lemma 4",
			"Lemmas 2, 3 and 4 and both inequalities hold for tables and Euclidean distances too, and for ℓ up to 8."),
			mixed(metricScene, metricScene, metricScene, otherTrapScene), allLemmas).WithBudget(300),
	}
}

func allLemmas(_ context.Context, c *verify.Case, m *model) error {
	for _, lemma := range []func(*model) (float64, error){requiredInOptimum, rerouting, greedyStep(allBounds)} {
		used, err := lemma(m)
		if err != nil {
			return err
		}
		if used > 0 {
			c.NonTrivial()
		}
	}
	return nil
}

func allBounds(m *model, s setting, choice scheme.Choice) (float64, error) {
	if _, err := estimateIsLow(m, s, choice); err != nil {
		return 0, err
	}
	if _, err := reroutingIsCheap(m, s, choice); err != nil {
		return 0, err
	}
	return withinSlack(m, s, choice)
}

// onScene measures a scene by its model.
func (k Kit) onScene(measure func(context.Context, *model) (float64, error)) inequality[scene] {
	return func(ctx context.Context, s scene) (float64, error) {
		m, err := k.newModel(ctx, s)
		if err != nil {
			return 0, err
		}
		return measure(ctx, m)
	}
}

// supportSize gives a ratio only where more facilities are open than the bound
// allows in a support.
func (k Kit) supportSize(m *model, printed bool) (closest float64, _ error) {
	exact, _ := supportBound(m.Close, m.epsilon, printed).Float64()
	bound := k.SupportBound(scheme.Parameters{Close: m.Close, Epsilon: m.epsilon, Printed: printed})
	if float64(bound) > exact+1e-6 {
		return 0, wrong("the scheme takes the bound to be %d, and it is %.3f", bound, exact)
	}
	for _, closed := range m.closures() {
		support := m.steps.Support(closed.list())
		if int64(len(support)) > bound {
			return 0, wrong("the support of %v is %v, which has over %d facilities", closed.list(), support, bound)
		}
		if len(support) > m.Close && float64(len(m.Facilities)-m.Close) > exact && (!printed || m.Close > 1) {
			closest = max(closest, float64(len(support))/exact)
		}
	}
	return closest, nil
}

func requiredInOptimum(m *model) (closest float64, _ error) {
	for _, s := range m.settings() {
		threshold := m.allowance(s.d, 3*m.Close*m.Close)
		for _, f := range s.optimum.list() {
			r := setOf(m.steps.RequiredSet(s.a.list(), f, s.d).Set)
			if !r.within(s.optimum) {
				return 0, wrong("for Opt = %v, A = %v and D = %s, the required set of f%d is %v", s.optimum.list(), s.a.list(), s.d.RatString(), f, r.list())
			}
			switched := m.switched(r, f)
			for _, g := range s.a.minus(s.optimum).list() {
				closest = max(closest, ratio(switched[g], threshold))
			}
		}
	}
	return closest, nil
}

func rerouting(m *model) (closest float64, _ error) {
	for f0, between := range m.between {
		for _, c := range m.steps.Cell(f0) {
			for f1, near := range between {
				for f2, far := range between {
					d1, d2 := problem.Cost(m.d[c][f1]), problem.Cost(m.d[c][f2])
					if near > far || d1 <= d2 {
						continue
					}
					if d1 > 3*d2 {
						return 0, wrong("client entry %d of V(f%d) is %v from f%d and %v from f%d", c, f0, d1, f1, d2, f2)
					}
					closest = max(closest, share(d1, 3*d2))
				}
			}
		}
	}
	return closest, nil
}

// greedyStep measures the greedy step's choice in each setting of a model.
func greedyStep(measure func(*model, setting, scheme.Choice) (float64, error)) func(*model) (float64, error) {
	return func(m *model) (closest float64, _ error) {
		for _, s := range m.settings() {
			choice, ok := m.steps.Greedy(s.a.list(), s.d)
			closed := setOf(choice.Closed)
			if !ok || closed.size() != m.Close || !closed.within(s.a) {
				return 0, wrong("for Opt = %v, A = %v and D = %s, the step gives no closure in A", s.optimum.list(), s.a.list(), s.d.RatString())
			}
			r, err := measure(m, s, choice)
			if err != nil {
				return 0, wrong("for Opt = %v at %v, A = %v and D = %s, the step closes %v: %v", s.optimum.list(), s.cost, s.a.list(), s.d.RatString(), choice.Closed, err)
			}
			closest = max(closest, r)
		}
		return closest, nil
	}
}

func within(extra problem.Cost, bound *big.Rat) (float64, error) {
	if exceeds(extra, bound) {
		return 0, wrong("that is %v more, and the bound is %s", extra, bound.FloatString(3))
	}
	return ratio(extra, bound), nil
}

func withinSlack(m *model, s setting, choice scheme.Choice) (float64, error) {
	return within(m.cost(setOf(choice.Closed))-s.cost, m.allowance(s.d, 1))
}

func estimateIsLow(m *model, s setting, choice scheme.Choice) (float64, error) {
	if choice.Estimate > s.cost {
		return 0, wrong("its estimate is %v", choice.Estimate)
	}
	if s.a == s.optimum {
		return 0, nil // There was nothing to choose.
	}
	return share(choice.Estimate-m.cost(set{}), s.cost-m.cost(set{})), nil
}

func reroutingIsCheap(m *model, s setting, choice scheme.Choice) (closest float64, _ error) {
	for _, f := range choice.Closed {
		r := setOf(m.steps.RequiredSet(s.a.list(), f, s.d).Set)
		own, err := within(m.paid(setOf(choice.Closed), f)-m.paid(r, f), m.allowance(s.d, m.Close))
		if closest = max(closest, own); err != nil {
			return 0, err
		}
	}
	return closest, nil
}
