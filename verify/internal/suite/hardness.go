package suite

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/problems"
)

func (k Kit) hardnessClaims() []verify.Claim {
	promise := info("theorem-5/promise", "Theorem 5", "The hypercube's sets have one size s, there are k·s elements, and an exact cover exists if and only if all tests can pass.")
	promise.BothAnswers = true
	return append(k.soundnessClaims(),
		verify.ForAll(promise, spread(problems.LabelCovers(4, 5)), k.keepsPromise),
		verify.ForAll(info("theorem-6/gadget", "Theorem 6", "Under the promise, the gadget that is built is the paper's, and closing k sets costs covered + 3·uncovered."),
			promised(), k.isPrintedGadget).WithBudget(600),
		verify.ForAll(info("theorem-6/inequality", "Theorem 6", "Under the promise, cost ≤ (1 + 2/e − ε)·|U| gives covered ≥ (1 − 1/e + ε/2)·|U|."),
			promised(), k.approximationCarriesBack).WithBudget(600),
		verify.ForAll(info("theorem-6/unequal-sets", "after Theorem 6", "On any sets the gadget as printed costs 3·D − 2·covered, D being the sum of the closed sizes, and is infeasible if D > |U|."),
			spread(problems.SetSystems(6, 7)), printedCosts).WithBudget(900),
		verify.ForAll(info("gap/coverage", "Feige; Theorem 5", "If all vertices have one degree and no two positions of a test can agree, the best k sets cover exactly (1 − (1 − 1/t)^t)·|U|."),
			only(problems.LabelCover().Generator, stronglyUnsatisfiable), k.hasGap).WithBudget(300),
		verify.ForAll(info("gap/values", "Theorem 6", "For t = 2 to 6, the gadget of one failing test has the optimum 6, 43, 418, 5,173 and 77,906, which climbs toward (1 + 2/e)·|U|."),
			listed("t = 2 to 6", []int{2, 3, 4, 5, 6}), k.hasGapValue),
	)
}

// promised generates instances that keep Theorem 5's promise: sets of one size,
// k of which cover every element once.
func promised() verify.Generator[*coverage.Instance] {
	return only(problems.Coverage().Generator, func(rng *rand.Rand, _ int) *coverage.Instance {
		k, s := 1+rng.IntN(3), 1+rng.IntN(4)
		in, planted := &coverage.Instance{K: k, Universe: k * s}, rng.Perm(k*s)
		in.Sets = slices.Collect(slices.Chunk(planted, s))
		for range 1 + rng.IntN(4) {
			in.Sets = slices.Insert(in.Sets, rng.IntN(len(in.Sets)+1), rng.Perm(k * s)[:s])
		}
		return in
	})
}

// keeps reports whether the sets all have the size |U|/k.
func keeps(in *coverage.Instance) bool {
	for i := range in.Sets {
		if len(in.Members(i))*in.K != in.Universe {
			return false
		}
	}
	return in.Universe > 0
}

// printed is Theorem 6's instance word for word, with its distances in a table.
// It shares nothing with the reduction.
func printed(in *coverage.Instance) *median.Instance {
	n, table := len(in.Sets), &median.Table{}
	out := &median.Instance{Close: in.K, Metric: table}
	for i := range n + in.Universe {
		capacity, clients := in.Universe+2, in.Universe+1
		if i < n {
			capacity, clients = len(in.Members(i)), len(in.Members(i))
		}
		row := make([]int64, n+in.Universe)
		for j := range row {
			switch {
			case i == j:
			case i < n == (j < n):
				row[j] = 2
			case slices.Contains(in.Sets[min(i, j)], max(i, j)-n):
				row[j] = 1
			default:
				row[j] = 3
			}
		}
		out.Facilities = append(out.Facilities, median.Facility{Name: strconv.Itoa(i), Capacity: new(int64(capacity))})
		out.Clients, table.Rows = append(out.Clients, median.Client{Count: int64(clients)}), append(table.Rows, row)
	}
	return out
}

// eachChoice visits every choice of k sets with how many elements it covers and
// what closing those sets costs in a gadget.
func eachChoice(ctx context.Context, c *verify.Case, in *coverage.Instance, gadget *median.Instance, visit func(choice coverage.Choice, covered, cost problem.Cost) error) error {
	evaluate, err := gadget.Prepare(ctx)
	if err != nil {
		return err
	}
	for choice := range in.Solutions().All() {
		uncovered, err := in.Cost(choice)
		if err != nil {
			return err
		}
		cost, err := evaluate(median.Closure(choice))
		if err != nil {
			return err
		}
		c.Covered(verify.Exhaustive, 1)
		if err := visit(choice, problem.Cost(in.Universe)-uncovered, cost); err != nil {
			return err
		}
	}
	return nil
}

func (k Kit) isPrintedGadget(ctx context.Context, c *verify.Case, in *coverage.Instance) error {
	g, err := k.Theorem6.Apply(ctx, in)
	if err != nil || !keeps(in) {
		return err
	}
	got, want := g.Target, printed(in)
	if err := got.Validate(); err != nil {
		return err
	}
	if len(got.Facilities) != len(want.Facilities) || len(got.Clients) != len(want.Clients) || got.Close != want.Close {
		return wrong("the gadget has %v and ℓ = %d, and the paper's has %v and ℓ = %d", got.Size(), got.Close, want.Size(), want.Close)
	}
	distances := got.Distances()
	for i, f := range got.Facilities {
		if f.Capacity == nil || *f.Capacity != *want.Facilities[i].Capacity || got.Clients[i].Count != want.Clients[i].Count ||
			!slices.Equal(distances.FromClient(i), want.Metric.(*median.Table).Rows[i]) {
			return wrong("at %s, the capacity, the clients or the distances are not the paper's", f.Name)
		}
	}
	return eachChoice(ctx, c, in, want, func(choice coverage.Choice, covered, cost problem.Cost) error {
		if covered < problem.Cost(in.Universe) {
			c.NonTrivial()
		}
		if cost != covered+3*(problem.Cost(in.Universe)-covered) {
			return wrong("%s covers %v of %d and costs %v", showSets(in, choice), covered, in.Universe, cost)
		}
		return nil
	})
}

// approximationCarriesBack takes for each closure the largest ε that meets the
// hypothesis. It does so for a rational on either side of 1/e; both sides of
// the conclusion are linear in that number, so 1/e itself is covered.
func (k Kit) approximationCarriesBack(ctx context.Context, c *verify.Case, in *coverage.Instance) error {
	g, err := k.Theorem6.Apply(ctx, in)
	if err != nil || !keeps(in) {
		return err
	}
	one, two, u := big.NewRat(1, 1), big.NewRat(2, 1), int64(in.Universe)
	return eachChoice(ctx, c, in, g.Target, func(choice coverage.Choice, covered, cost problem.Cost) error {
		for _, inverse := range []*big.Rat{big.NewRat(367879, 1e6), big.NewRat(367880, 1e6)} {
			epsilon := new(big.Rat).Mul(two, inverse)
			if epsilon.Add(epsilon, one).Sub(epsilon, big.NewRat(int64(cost), u)); epsilon.Sign() <= 0 {
				continue
			}
			least := new(big.Rat).Quo(epsilon, two)
			least.Add(least, one).Sub(least, inverse).Mul(least, big.NewRat(u, 1))
			if least.Cmp(big.NewRat(int64(covered), 1)) > 0 {
				return wrong("%s costs %v, and covers only %v of %d", showSets(in, choice), cost, covered, u)
			}
			if needed, _ := least.Float64(); int64(covered) < u {
				c.NonTrivial()
				c.Approach(needed / float64(covered))
			}
		}
		return nil
	})
}

func printedCosts(ctx context.Context, c *verify.Case, in *coverage.Instance) error {
	return eachChoice(ctx, c, in, printed(in), func(choice coverage.Choice, covered, cost problem.Cost) error {
		var sizes problem.Cost
		for _, i := range choice {
			sizes += problem.Cost(len(in.Members(i)))
		}
		want := 3*sizes - 2*covered
		if sizes > problem.Cost(in.Universe) {
			want = problem.Infeasible
		}
		if !keeps(in) && sizes > 0 {
			c.NonTrivial()
		}
		if cost != want {
			return wrong("%s costs %v, not %v", showSets(in, choice), cost, want)
		}
		return nil
	})
}

// The claims write solutions as the commands do.
var (
	showSets   = problems.Coverage().Show
	showLabels = problems.LabelCover().Show
)
