// Package reductions builds the hardness reductions around co-ℓ-median as
// explicit gadgets, after "To Close Is Easier Than To Open: Dual
// Parameterization To k-Median" (arXiv:2011.08083).
//
//	sat → 3sat → label-cover → coverage ─┬→ capacitated-median   Theorem 6
//	                                     └→ median               Guha and Khuller
//	independent-set ─┬→ median                                   Theorem 3
//	                 └→ capacitated-median
//	nonblocker ────────→ median
//
// There are two ways from 3sat to label-cover. [ThreeSATToLabelCover] keeps the
// answer, and [ThreeSATToGapLabelCover] makes the gap of Theorem 5.
//
// A reduction only makes statements: a size, a parameter, a cost for every
// solution. It solves nothing and evaluates nothing. Package verify tests the
// statements with judges that never see this package.
package reductions

import (
	"cmp"
	"context"
	"fmt"

	"github.com/reducheck/reducheck/internal/memory"
	"github.com/reducheck/reducheck/problem"
)

// Reduction maps instances I, with solutions S, to instances J, with solutions
// T, that have the same answer, unless the [Relation] is one-sided.
type Reduction[I problem.Instance[S], S any, J problem.Instance[T], T any] struct {
	// From and To name the two problems, such as "sat" and "3sat".
	From, To string
	// Origin says where the construction is from.
	Origin string
	// Predict is the size formula and the parameter map. It takes a valid
	// instance, and does not build the target.
	Predict func(context.Context, I) (Plan, error)
	// Build is the instance map. Call it through [Reduction.Apply].
	Build func(context.Context, I) (*Gadget[S, J, T], error)

	chain bool // Build applies the links, which guard themselves.
}

// Plan is what a reduction predicts of its target.
type Plan struct {
	Size      problem.Size
	Parameter int
}

// Gadget is a reduction applied to one instance.
type Gadget[S, J, T any] struct {
	Target J
	// Forward maps a solution of the source to one of the target.
	Forward func(S) T
	// Backward maps a solution of the target to one of the source, or reports
	// false if it stands for none.
	Backward func(T) (S, bool)
	Relation Relation[T]
	// Promises are what the construction claims beyond sizes and costs.
	Promises []Promise
	// Notes are remarks for the reader, such as that a corner case applied.
	Notes []string
	// Stages has an entry for each link of a chain. Apply fills it in.
	Stages []Stage
}

// Promise is a statement about the structure of a gadget. It comes in Parts,
// so that a large gadget can be sampled; Check returns an error if a part is
// false. Checks are not safe for concurrent use.
type Promise struct {
	Statement string
	Parts     int
	Check     func(part int) error
}

// Stage sets what one link predicted beside what it built.
type Stage struct {
	Problem          string
	Predicted, Built Plan
}

// Name returns "FROM-to-TO".
func (r Reduction[I, S, J, T]) Name() string { return r.From + "-to-" + r.To }

// Apply validates the source, predicts the target's size, and builds it. A
// target that would be beyond [problem.MaxEntries], or the memory that the process
// may use, is refused before it is built, with an error that wraps
// [problem.ErrTooLarge]. The gadget refers to the source, which must not change
// afterwards.
func (r Reduction[I, S, J, T]) Apply(ctx context.Context, source I) (*Gadget[S, J, T], error) {
	if r.chain {
		return r.Build(ctx, source)
	}
	if err := source.Validate(); err != nil {
		return nil, &InputError{Problem: r.From, Err: err}
	}
	// Even a size formula may keep a list for each vertex or variable.
	if err := memory.FitSolving(source.Size()); err != nil {
		return nil, fmt.Errorf("the %s instance is %w", r.From, err)
	}
	plan, err := r.Predict(ctx, source)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(plan.Size.Fit(), memory.FitBuilding(plan.Size, source.Size())); err != nil {
		return nil, fmt.Errorf("the %s gadget would be %w", r.To, err)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	g, err := r.Build(ctx, source)
	if err != nil {
		return nil, err
	}
	g.Stages = []Stage{{Problem: r.To, Predicted: plan, Built: Plan{g.Target.Size(), g.Target.Parameter()}}}
	return g, nil
}

// InputError reports an instance that a reduction does not take.
type InputError struct {
	// Problem is the reduction's From. In a chain, a Problem other than the
	// chain's own From means that an earlier link built something malformed.
	Problem string
	Err     error
}

func (e *InputError) Error() string { return fmt.Sprintf("as a %s instance: %v", e.Problem, e.Err) }

func (e *InputError) Unwrap() error { return e.Err }
