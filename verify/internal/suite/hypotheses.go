package suite

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/problems"
)

// hypothesisClaims show that a hypothesis is needed. Each lists all instances up
// to a size, smallest first, so that the first witness is a smallest one.
func (k Kit) hypothesisClaims() []verify.Claim {
	exists := func(id, origin, statement string) verify.Info {
		return verify.Info{ID: id, Origin: origin, Statement: statement, Expect: verify.ExpectWitness}
	}
	return []verify.Claim{
		verify.ForAll(exists("lemma-2/needs-support", "Lemma 2", "If the support is not in B, a required set can leave the optimum."),
			listed("every line of two or three facilities 1 or 2 apart, with one client and ℓ = 1", lines()), k.leavesOptimum),
		verify.ForAll(exists("lemma-3/needs-triangle", "Lemma 3", "Without the triangle inequality, Lemma 3 fails, even for positive distances."),
			listed("all five distances from 1 to 4", spokes()), breaksRerouting),
		verify.ForAll(exists("theorem-6/needs-promise", "Theorem 6", "On unequal sets, none of them empty, the optimum of the gadget as printed can be a choice that covers less than the best."),
			upTo(problems.Coverage().Generator, 3), favoursSmallSets),
	}
}

func witness(format string, args ...any) error {
	return verify.Failf(string(verify.ExpectWitness), format, args...)
}

func lines() (all []scene) {
	for _, lengths := range [][]int{{1}, {2}, {1, 1}, {1, 2}, {2, 1}, {2, 2}} {
		for at := range len(lengths) + 1 {
			for outside := range 2 << len(lengths) {
				s := scene{Points: 1, Facilities: []int{0}, Clients: [][2]int{{at, 1}}, Close: 1, Epsilon: [2]int{1, 1}, Guess: 16, Outside: outside}
				for _, length := range lengths {
					s.Facilities = append(s.Facilities, s.addPoint(s.Points-1, length))
				}
				all = append(all, s)
			}
		}
	}
	return all
}

// leavesOptimum keeps all other hypotheses of Lemma 2, and a B that is not empty.
func (k Kit) leavesOptimum(ctx context.Context, _ *verify.Case, s scene) error {
	m, err := k.newModel(ctx, s)
	if err != nil {
		return err
	}
	optima, cost := m.optima()
	a := m.all.minus(setOfMask(s.Outside)).union(optima[0])
	for _, f := range optima[0].list() {
		r := m.steps.RequiredSet(a.list(), f, big.NewRat(max(1, int64(cost)), 1))
		if a != m.all && !setOf(r.Set).within(optima[0]) {
			return witness("Opt = %v has the support %v; with A = %v, the required set of f%d is %v", optima[0].list(), m.support(optima[0]).list(), a.list(), f, r.Set)
		}
	}
	return nil
}

// spoke is the five distances that Lemma 3 speaks of.
type spoke struct {
	// Client holds d(c,f0), d(c,f1) and d(c,f2), and Facility d(f0,f1) and d(f0,f2).
	Client   [3]int `json:"from_c"`
	Facility [2]int `json:"from_f0"`
}

func spokes() (all []spoke) {
	family := verify.Product([]int{4, 4, 4, 4, 4}, func(d []int) spoke {
		return spoke{[3]int{d[0] + 1, d[1] + 1, d[2] + 1}, [2]int{d[3] + 1, d[4] + 1}}
	})
	for i := range family.Count {
		all = append(all, family.At(i))
	}
	total := func(s spoke) int { return s.Client[0] + s.Client[1] + s.Client[2] + s.Facility[0] + s.Facility[1] }
	slices.SortStableFunc(all, func(s, t spoke) int { return total(s) - total(t) })
	return all
}

func breaksRerouting(_ context.Context, _ *verify.Case, s spoke) error {
	if s.Client[0] <= min(s.Client[1], s.Client[2]) && s.Facility[0] <= s.Facility[1] && s.Client[1] > 3*s.Client[2] {
		return witness("c is in V(f0) and d(f0,f1) ≤ d(f0,f2), yet d(c,f1) = %d and d(c,f2) = %d", s.Client[1], s.Client[2])
	}
	return nil
}

func favoursSmallSets(ctx context.Context, c *verify.Case, in *coverage.Instance) error {
	if slices.ContainsFunc(in.Sets, func(set []int) bool { return len(set) == 0 }) {
		return nil
	}
	best, err := problem.BruteForce(ctx, in)
	var cheapest coverage.Choice
	least, most := problem.Infeasible, problem.Cost(0)
	other := eachChoice(ctx, c, in, printed(in), func(choice coverage.Choice, covered, cost problem.Cost) error {
		if cost < least || cost == least && covered > most {
			cheapest, least, most = choice, cost, covered
		}
		return nil
	})
	if err := errors.Join(err, other); err != nil {
		return err
	}
	if possible := problem.Cost(in.Universe) - best.Cost; least != problem.Infeasible && most < possible {
		return witness("the cheapest closure is %s at %v, which covers %v; %s covers %v",
			showSets(in, cheapest), least, most, showSets(in, best.Solution), possible)
	}
	return nil
}
