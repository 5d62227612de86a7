// Package gadgets finds the built-in reductions by name, and runs them on
// documents, so that the commands need no type arguments.
package gadgets

import (
	"context"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/reductions"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/problems"
	"github.com/reducheck/reducheck/verify/shapes"
)

// Reduction is one link or a chain of them.
type Reduction struct {
	Name string
	// Source describes the problem that it starts from, whose data has Shape.
	Source problems.About
	Shape  *shapes.Shape
	// CutsBlocks says that it cuts a formula into blocks on its way.
	CutsBlocks bool
	// Apply builds the target of the document's instance.
	Apply func(context.Context, *files.Document) (*Gadget, error)
	// Check tests the reduction on it.
	Check func(context.Context, *files.Document, verify.Options) (*verify.Inspection, error)
}

// Gadget is a reduction applied to one instance.
type Gadget struct {
	Target   *files.Document
	Identity string
	Stages   []reductions.Stage
	Notes    []string
	// Lift maps a solution of the target back, and evaluates it on both sides.
	Lift func(context.Context, *files.Solution) (*Lifted, error)
}

// Scored is a solution with its cost.
type Scored struct {
	Words []string
	Cost  problem.Cost
	// Yes says that the cost is within the instance's threshold.
	Yes bool
}

// Lifted is a solution of the target, and what it maps back to, if anything.
type Lifted struct {
	Target Scored
	Source *Scored
}

func score[I problem.Instance[S], S any](ctx context.Context, d problems.Definition[I, S], in I, s S) (Scored, error) {
	evaluate, err := problem.NewEvaluator(ctx, in)
	if err != nil {
		return Scored{}, err
	}
	cost, err := evaluate(s)
	return Scored{d.Notation.Words(in, s), cost, cost <= in.Threshold()}, err
}

func link[I problem.Instance[S], S any, J problem.Instance[T], T any](
	source verify.Problem[I, S], target verify.Problem[J, T], r reductions.Reduction[I, S, J, T],
) Reduction {
	from, to := problems.DefinitionOf(source), problems.DefinitionOf(target)
	apply := func(ctx context.Context, doc *files.Document) (*Gadget, error) {
		in, err := from.Take(doc)
		if err != nil {
			return nil, err
		}
		g, err := r.Apply(ctx, in)
		if err != nil {
			return nil, err
		}
		lift := func(ctx context.Context, given *files.Solution) (*Lifted, error) {
			solution, err := to.ReadSolution(g.Target, given)
			if err != nil {
				return nil, err
			}
			inTarget, err := score(ctx, to, g.Target, solution)
			if err != nil || inTarget.Cost == problem.Infeasible {
				return &Lifted{Target: inTarget}, err
			}
			back, ok := g.Backward(solution)
			if !ok {
				return &Lifted{Target: inTarget}, nil
			}
			inSource, err := score(ctx, from, in, back)
			return &Lifted{inTarget, &inSource}, err
		}
		return &Gadget{to.Form.Put(g.Target), g.Relation.Statement, g.Stages, g.Notes, lift}, g.Target.Validate()
	}
	check := func(ctx context.Context, doc *files.Document, options verify.Options) (*verify.Inspection, error) {
		in, err := from.Take(doc)
		if err != nil {
			return nil, err
		}
		return verify.Of(source, target, r).Inspect(ctx, in, options)
	}
	cutsBlocks := from.Form.Shape == shapes.Formula && to.Form.Shape != shapes.Formula
	return Reduction{r.Name(), from.About, from.Form.Shape, cutsBlocks, apply, check}
}
