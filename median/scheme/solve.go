package scheme

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

// Options choose the form of the scheme.
type Options struct {
	// Epsilon is ε, and must be positive.
	Epsilon *big.Rat
	// Random selects random partitions, and not Lemma 5's family. Failure is then
	// the accepted probability of missing the guarantee, by default 0.01.
	Random  bool
	Failure float64
	Seed    uint64
	// Partitions, if not nil, lists the A of the partitions to try instead of
	// either. The guarantee then needs one with an optimum in A and its support in B.
	Partitions [][]int
	// Printed selects the paper's r and coin. The default is the sharper r of
	// [Parameters.SupportBound], or the number of open facilities if less.
	Printed bool
	// NoEarlyStop goes through all partitions, even when the best closure is
	// already within 1 + ε of a proven bound.
	NoEarlyStop bool
	// Announce, if set, is told the plan before the first partition.
	Announce func(Plan)
}

const defaultFailure = 0.01

// Plan is the work that the guarantee needs.
type Plan struct {
	// Support is r.
	Support    int64
	Partitions *big.Int
	// Guesses are the values of D. Each partition is tried with each.
	Guesses []problem.Cost
	// Caveat, if not empty, says why the triangle inequality, and with it
	// Theorem 1, may not apply.
	Caveat string
	// NotMetric says that it surely does not, and not just by rounding.
	NotMetric bool
}

// Outcome is a closure, with the marginal bound and how it was found.
type Outcome struct {
	problem.Result[median.Closure]
	Plan
	// Tried is the number of partitions that were tried.
	Tried int64
	// Proven says that Cost is at most 1 + ε times Bound.
	Proven bool
	// Complete says that all partitions were tried. With no Caveat, Theorem 1
	// then puts Cost within 1 + ε of the optimum, but for the accepted probability
	// of failure if they were random.
	Complete bool
	// Fallback says that no partition gave a closure, so that Solution is that
	// of [median.Instance.MarginalBound].
	Fallback bool
}

// Solve runs Lemma 4's greedy step for every partition and every guess of D,
// and returns the cheapest closure. If the context ends first, it returns the
// best so far along with the context's error.
func Solve(ctx context.Context, in *median.Instance, options Options) (Outcome, error) {
	out := Outcome{Result: problem.Unsolved[median.Closure](), Plan: Plan{Partitions: new(big.Int)}}
	if err := admit(in, options.Epsilon); err != nil {
		return out, err
	}
	if err := checkFailure(cmp.Or(options.Failure, defaultFailure)); err != nil {
		return out, err
	}
	for _, a := range options.Partitions {
		if _, err := parts.Mark(a, len(in.Facilities), len(a), "facilities"); err != nil {
			return out, fmt.Errorf("a partition: %w", err)
		}
	}
	bound, start, err := in.MarginalBound(ctx)
	if err != nil {
		return out, err
	}
	if out.Bound = bound; in.Close == 0 || in.Close == len(in.Facilities) {
		out.Offer(start, bound) // There is no other closure.
		out.Proven, out.Complete = true, true
		return out, nil
	}
	s, err := New(ctx, in, options.Epsilon)
	if err != nil {
		return out, err
	}
	out.Guesses = Guesses(bound, s.Cost(start))
	partitions, err := s.plan(ctx, &out.Plan, options)
	if err != nil {
		return out, err
	}
	if options.Announce != nil {
		options.Announce(out.Plan)
	}
	stopped := s.run(ctx, &out, partitions, !options.NoEarlyStop)
	if out.Fallback = !out.Found(); out.Fallback || stopped != nil {
		out.Offer(start, s.Cost(start))
	}
	out.Proven = out.Cost <= s.enough(bound)
	return out, errors.Join(stopped, certify(in, out.Result))
}

func certify(in *median.Instance, r problem.Result[median.Closure]) error {
	cost, err := in.Cost(r.Solution)
	if err == nil && cost != r.Cost {
		err = fmt.Errorf("the scheme is at fault: its closure costs %v, not %v", cost, r.Cost)
	}
	return err
}

func (s *Scheme) plan(ctx context.Context, plan *Plan, options Options) (iter.Seq[[]int], error) {
	n, l := len(s.in.Facilities), s.in.Close
	parameters := Parameters{l, s.epsilon, options.Printed}
	if plan.Support = parameters.SupportBound(); !options.Printed {
		plan.Support = min(plan.Support, int64(n-l))
	}
	var err error
	if plan.Caveat, plan.NotMetric, err = caveat(ctx, s.in); err != nil {
		return nil, err
	}
	if options.Partitions != nil {
		plan.Partitions = big.NewInt(int64(len(options.Partitions)))
		return slices.Values(options.Partitions), nil
	}
	if !options.Random {
		family := Family{n, l, plan.Support}
		plan.Partitions = family.Size()
		return family.All(), nil
	}
	coin := parameters.Coin(plan.Support)
	trials, err := coin.Trials(l, plan.Support, cmp.Or(options.Failure, defaultFailure))
	if err != nil {
		return nil, err
	}
	plan.Partitions = trials
	return coin.tosses(n, rand.New(rand.NewPCG(options.Seed, 0))), nil
}

// caveat tests the triangle inequality, where it can fail and that is quick.
func caveat(ctx context.Context, in *median.Instance) (text string, notMetric bool, err error) {
	if _, ok := in.Metric.(*median.Graph); ok {
		return "", false, nil
	}
	_, table := in.Metric.(*median.Table)
	what := "the rounded Euclidean distances"
	if table {
		what = "the distances of the table"
	}
	if n := int64(len(in.Facilities)); num.Mul(int64(len(in.Clients)), n*n) > 1<<28 {
		return what + " may not be metric, and are too many to test", false, nil
	}
	err = in.CheckTriangles(ctx)
	if broken, ok := errors.AsType[*median.TriangleError](err); ok {
		return what + " are not metric: " + broken.Error(), table, nil
	}
	return "", false, err
}

// enough returns ⌊(1 + ε)·bound⌋.
func (s *Scheme) enough(bound problem.Cost) problem.Cost {
	extra := new(big.Int).Mul(s.epsilon.Num(), big.NewInt(int64(bound)))
	if extra.Quo(extra, s.epsilon.Denom()); !extra.IsInt64() {
		return problem.MaxCost
	}
	return min(problem.MaxCost, problem.Cost(num.Add(int64(bound), extra.Int64())))
}

func (s *Scheme) run(ctx context.Context, out *Outcome, partitions iter.Seq[[]int], earlyStop bool) error {
	var thresholds []int64
	for _, d := range out.Guesses {
		thresholds = append(thresholds, s.threshold(big.NewRat(int64(d), 1), 3))
	}
	thresholds = slices.Compact(thresholds) // D enters only through its threshold.
	enough, planned := s.enough(out.Bound), int64(num.Huge)
	if out.Partitions.IsInt64() {
		planned = out.Partitions.Int64()
	}
	for a := range partitions {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, threshold := range thresholds {
			if choice, ok := s.greedy(a, threshold); ok {
				out.Offer(choice.Closed, s.Cost(choice.Closed))
			}
		}
		out.Tried++
		if out.Complete = out.Tried == planned; out.Complete || earlyStop && out.Cost <= enough {
			break
		}
	}
	return nil
}
