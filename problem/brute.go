package problem

import (
	"context"

	"github.com/reducheck/reducheck/internal/num"
)

// Enumerator is an instance with its own, faster way to try every solution.
type Enumerator[S any] interface {
	// Enumerate does what [BruteForce] does.
	Enumerate(context.Context) (Result[S], error)
	// EnumerationWork is what [BruteForceWork] reports.
	EnumerationWork() int64
}

// BruteForce finds an optimal solution by trying them all. It prunes nothing,
// and stops early only at a solution of cost 0.
func BruteForce[S any](ctx context.Context, in Instance[S]) (Result[S], error) {
	best := Unsolved[S]()
	if err := in.Validate(); err != nil {
		return best, err
	}
	if e, ok := in.(Enumerator[S]); ok {
		return e.Enumerate(ctx)
	}
	evaluate, err := NewEvaluator(ctx, in)
	if err != nil {
		return best, err
	}
	for s := range in.Solutions().All() {
		if err := ctx.Err(); err != nil {
			return best, err
		}
		cost, err := evaluate(s)
		if err != nil {
			return best, err
		}
		if cost < 0 {
			return best, ErrNegativeCost
		}
		if best.Offer(s, cost); cost == 0 {
			break
		}
	}
	best.Bound = best.Cost
	return best, nil
}

// BruteForceWork estimates the steps that [BruteForce] takes, each some
// nanoseconds long. Choosing a solver by it, not by the clock, is repeatable.
func BruteForceWork[S any](in Instance[S]) int64 {
	if e, ok := in.(Enumerator[S]); ok {
		return e.EnumerationWork()
	}
	return num.Mul(in.Solutions().Count(), in.Size().Entries()+1)
}
