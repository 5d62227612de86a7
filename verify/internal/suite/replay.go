package suite

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"sync/atomic"

	"github.com/reducheck/reducheck/median/scheme"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify"
)

// replayClaim follows a run of the scheme step by step. Its closure alone says little: where brute force can judge
// it, even a run with the wrong coin comes upon the optimum.
func (k Kit) replayClaim() verify.Claim {
	const statement = "For any options, metric, size and ℓ, a run has the plan of the formulas, and ends as the " +
		"greedy steps do on Lemma 5's family, on the coin's tosses from its seed, or on the given partitions."
	return k.onRecipe(info("theorem-1/replay", "Theorem 1", statement),
		recipes(), k.replays(drawAnyOptions)).WithBudget(600)
}

// countdown is a context that, once started, ends after it has been asked a number of times. Unlike a deadline, it
// cuts a run short at the same place on every machine.
type countdown struct {
	context.Context //nolint:containedctx // It is a context itself.
	cancel          func()
	left            atomic.Int64
}

func (c *countdown) tick() {
	if c.left.Add(-1) == 0 {
		c.cancel()
	}
}

func (c *countdown) Err() error {
	c.tick()
	return c.Context.Err()
}

func (c *countdown) Done() <-chan struct{} {
	c.tick()
	return c.Context.Done()
}

// replay is one run, with what it should be made of.
type replay struct {
	*model
	kit     Kit
	options scheme.Options
	// bound and startCost bracket the optimum.
	bound, startCost problem.Cost
	out              scheme.Outcome
	cutShort         bool
	// decisive says that the outcome hangs on one guess of D.
	decisive bool
}

// replays returns the check of a run. The function draw sets its options, and returns how many partitions it may try.
func (k Kit) replays(draw func(*replay, *rand.Rand) int) verify.Check[*model] {
	return func(ctx context.Context, c *verify.Case, m *model) error {
		bound, start, err := k.MarginalBound(m.in, ctx)
		if err != nil {
			return err
		}
		r := &replay{model: m, kit: k, bound: bound, startCost: m.cost(setOf(start))}
		partitions := draw(r, c.Rand)
		err = r.check(ctx, partitions)
		if r.decisive || r.out.Tried > 1 && !r.out.Fallback {
			c.NonTrivial()
		}
		failure, ok := errors.AsType[*verify.Failure](err)
		if ok {
			return failure.With("options", fmt.Sprintf("%+v", r.options))
		}
		return err
	}
}

func (r *replay) check(ctx context.Context, partitions int) error {
	if err := r.kit.setEpsilon(ctx, r.model, new(big.Rat).Set(r.options.Epsilon)); err != nil {
		return err
	}
	if err := r.run(ctx, partitions); err != nil {
		return err
	}
	if err := r.checkPlan(); err != nil {
		return err
	}
	return r.checkOutcome()
}

func drawAnyOptions(r *replay, rng *rand.Rand) (partitions int) {
	r.options = scheme.Options{
		Random:      rng.IntN(2) == 0,
		Failure:     pick(rng, 0, 1e-12, 0.5, 0.9, 0.999),
		Seed:        pick(rng, rng.Uint64(), uint64(rng.IntN(3))),
		Printed:     rng.IntN(3) == 0,
		NoEarlyStop: rng.IntN(2) == 0,
	}
	if rng.IntN(3) == 0 {
		for range 1 + rng.IntN(3) {
			r.options.Partitions = append(r.options.Partitions, shuffled(rng, r.somePartition(rng)))
		}
	}
	r.options.Epsilon = r.drawEpsilon(rng)
	if coinOf(r.parameters(), 1) == 1 {
		r.options.Printed = false // That coin is refused.
	}
	return logUniform(rng, 1, 2+600/len(r.Facilities))
}

func (r *replay) drawEpsilon(rng *rand.Rand) *big.Rat {
	l := int64(r.Close)
	epsilon := new(big.Rat)
	choice := rng.IntN(6)
	switch {
	case r.bound > 0 && r.options.Partitions != nil && choice < 4: // Algorithm 1 is at its border for the first D.
		epsilon.Mul(r.loopBorder(rng, setOf(r.options.Partitions[0])), big.NewRat(3*l*l, int64(r.bound)))
	case r.bound > 0 && choice == 0: // The early stop is at its border for one closure.
		epsilon.Quo(border(rng, []problem.Cost{r.startCost - r.bound}), rational(r.bound))
	case choice == 1: // r is so small that the family hashes, and that the printed coin fills A.
		epsilon.SetFrac64(pick(rng, 6*l*l, l*l*l), int64(1+rng.IntN(4)))
	case choice == 2:
		epsilon.SetFrac64(int64(logUniform(rng, 1, 1<<40)), int64(logUniform(rng, 1, 1<<40)))
	}
	if epsilon.Sign() == 0 {
		return r.epsilon
	}
	return epsilon
}

// run lets the scheme try about the given number of partitions.
func (r *replay) run(ctx context.Context, partitions int) error {
	limited, cancel := context.WithCancel(ctx)
	defer cancel()
	counter := &countdown{Context: limited, cancel: cancel}
	var announced []scheme.Plan
	options := r.options
	options.Announce = func(plan scheme.Plan) {
		announced = append(announced, plan)
		counter.left.Store(int64(partitions) + 1)
	}
	var err error
	r.out, err = r.kit.Approximate(counter, r.in, options)
	r.cutShort = errors.Is(err, context.Canceled) && limited.Err() != nil && ctx.Err() == nil
	if err != nil && !r.cutShort {
		return err
	}
	if !reflect.DeepEqual(announced, []scheme.Plan{r.out.Plan}) {
		return wrong("the run announced %+v, and followed %+v", announced, r.out.Plan)
	}
	return nil
}

func (r *replay) parameters() scheme.Parameters {
	return scheme.Parameters{Close: r.Close, Epsilon: r.options.Epsilon, Printed: r.options.Printed}
}

// plannedSupport is the r of a run: Lemma 1's bound, and unless that is the printed one, at most what is open.
func (m *model) plannedSupport(printed bool) int64 {
	r := floor(supportBound(m.Close, m.epsilon, printed))
	if printed {
		return r
	}
	return min(r, int64(len(m.Facilities)-m.Close))
}

func (r *replay) family() scheme.Family {
	return scheme.Family{N: len(r.Facilities), L: r.Close, R: r.out.Support}
}

func (r *replay) checkPlan() error {
	plan := r.out.Plan
	support := r.plannedSupport(r.options.Printed)
	if plan.Support != support {
		return wrong("the scheme takes r to be %d, and it is %d", plan.Support, support)
	}
	if r.out.Bound != r.bound {
		return wrong("the scheme's bound is %v, and the marginal bound is %v", r.out.Bound, r.bound)
	}
	if err := checkGuesses(plan.Guesses, r.bound, r.startCost); err != nil {
		return err
	}
	metric := r.Metric == asGraph || r.isMetric()
	if (plan.Caveat == "") != metric || plan.NotMetric != (!metric && r.Metric.isTable()) {
		return wrong("whether the distances are metric is %v, and the plan is %+v", metric, plan)
	}
	want := big.NewInt(int64(len(r.options.Partitions)))
	switch {
	case r.options.Partitions != nil:
	case r.options.Random:
		chance := logChance(coinOf(r.parameters(), plan.Support), r.Close, plan.Support)
		return checkTrials(plan.Partitions, chance, cmp.Or(r.options.Failure, 0.01))
	default:
		want = construct(r.family()).size()
	}
	if plan.Partitions.Cmp(want) != 0 {
		return wrong("the scheme plans %v partitions, and there are %v", plan.Partitions, want)
	}
	return nil
}

// partitions yields those that the run should try, in order.
func (r *replay) partitions() iter.Seq[[]int] {
	if r.options.Partitions != nil {
		return slices.Values(r.options.Partitions)
	}
	if !r.options.Random {
		return r.kit.Partitions(r.family())
	}
	coin := scheme.Coin{P: coinOf(r.parameters(), r.out.Support)}
	rng := rand.New(rand.NewPCG(r.options.Seed, 0))
	return func(yield func([]int) bool) {
		for range math.MaxInt {
			if !yield(r.kit.Toss(coin, nil, len(r.Facilities), rng)) {
				return
			}
		}
	}
}

// proves reports whether a cost is within 1 + ε of the bound.
func (r *replay) proves(cost problem.Cost) bool {
	return cost != problem.Infeasible && !exceeds(cost-r.bound, r.allowance(rational(r.bound), 1))
}

// stepCosts returns what the greedy step's closure costs when D is each guess times a factor.
func (m *model) stepCosts(a []int, guesses []problem.Cost, factor *big.Rat) []problem.Cost {
	costs := slices.Repeat([]problem.Cost{problem.Infeasible}, len(guesses))
	for i, d := range guesses {
		choice, ok := m.steps.Greedy(a, new(big.Rat).Mul(rational(d), factor))
		if ok {
			costs[i] = m.cost(setOf(choice.Closed))
		}
	}
	return costs
}

// expected returns the outcome, but for its plan and closure. Of a run that was cut short it takes the length.
func (r *replay) expected() (want scheme.Outcome) {
	want.Cost = problem.Infeasible
	for a := range r.partitions() {
		if r.cutShort && want.Tried == r.out.Tried || want.Tried > r.out.Tried {
			break
		}
		if len(a) >= r.Close {
			want.Cost = min(want.Cost, slices.Min(r.stepCosts(a, r.out.Guesses, rational(1))))
			want.Proven = r.proves(want.Cost)
		}
		want.Tried++
		want.Complete = r.out.Partitions.IsInt64() && r.out.Partitions.Int64() == want.Tried
		if want.Complete || !r.options.NoEarlyStop && want.Proven {
			break
		}
	}
	want.Fallback = want.Cost == problem.Infeasible
	if want.Fallback || r.cutShort {
		want.Cost = min(want.Cost, r.startCost)
	}
	want.Proven = r.proves(want.Cost)
	return want
}

func (r *replay) checkOutcome() error {
	closed := setOf(r.out.Solution)
	if closed.size() != r.Close || !slices.Equal(closed.list(), r.out.Solution) || r.cost(closed) != r.out.Cost {
		return wrong("%v is no closure of ℓ facilities in order that costs %v", r.out.Solution, r.out.Cost)
	}
	account := func(o scheme.Outcome) string {
		return fmt.Sprintf("%v after %d partitions (complete %v, proven %v, fallback %v)",
			o.Cost, o.Tried, o.Complete, o.Proven, o.Fallback)
	}
	got, want := account(r.out), account(r.expected())
	if got != want {
		return wrong("the run reaches %s, and its steps reach %s", got, want)
	}
	return nil
}
