package problems

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/rand/v2"

	"github.com/reducheck/reducheck/mip"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify/shapes"
)

// Go picks type arguments when it compiles, and a user picks two problems when
// the program runs. Rather than compile every pair, this file hides the types of
// each problem once, behind Instance and Solution.

// Entry is a problem whose own types are hidden.
type Entry = Definition[Instance, Solution]

// Instance is an instance of any problem. Only its own [Entry] can use it.
type Instance interface {
	sat.Encodable[Solution]
	// Format writes a cost in the units of the instance's file.
	Format(problem.Cost) string
}

// Solution is a solution of any problem. Only its own [Entry] can use it.
type Solution interface{ isSolution() }

type hiddenSolution[S any] struct{ own S }

func (hiddenSolution[S]) isSolution() {}

func hide[S any](s S) Solution   { return hiddenSolution[S]{s} }
func reveal[S any](s Solution) S { return s.(hiddenSolution[S]).own }

func hideOrFail[S any](s S, err error) (Solution, error) { return hide(s), err }

func hideResult[S any](r problem.Result[S], err error) (problem.Result[Solution], error) {
	return problem.Result[Solution]{Solution: hide(r.Solution), Cost: r.Cost, Bound: r.Bound}, err
}

func erase[I sat.Encodable[S], S any](d Definition[I, S]) Entry {
	wrap := func(in I) Instance { return hiddenInstance[S]{in} }
	own := func(in Instance) I { return in.(hiddenInstance[S]).Encodable.(I) }
	e := Entry{
		About:    d.About,
		Form:     shapes.Convert(d.Form, wrap, own),
		Notation: eraseNotation(d.Notation, own),
		solve:    d.solve,
		typed:    d,
	}
	e.unconstrained = d.unconstrained
	e.checker = d.checker
	e.sparing = d.sparing
	if d.accepts != nil {
		e.accepts = func(ctx context.Context, in Instance) error { return d.accepts(ctx, own(in)) }
	}
	if d.choices != nil {
		e.choices = func(in Instance) problem.Choices { return d.choices(own(in)) }
	}
	if d.model != nil {
		e.model = func(in Instance) *mip.Model { return d.model(own(in)) }
	}
	if d.encodes != nil {
		e.encodes = func(in Instance) bool { return d.encodes(own(in)) }
	}
	if d.exact != nil {
		e.exact = func(ctx context.Context, in Instance, starts ...Solution) (problem.Result[Solution], error) {
			var ownStarts []S
			for _, start := range starts {
				ownStarts = append(ownStarts, reveal[S](start))
			}
			return hideResult(d.exact(ctx, own(in), ownStarts...))
		}
	}
	return e
}

func eraseNotation[I, S any](n Notation[I, S], own func(Instance) I) Notation[Instance, Solution] {
	erased := Notation[Instance, Solution]{
		Words: func(in Instance, s Solution) []string { return n.Words(own(in), reveal[S](s)) },
		FromWords: func(in Instance, words []string) (Solution, error) {
			return hideOrFail(n.FromWords(own(in), words))
		},
		Numbers: func(in Instance, s Solution) []int { return n.Numbers(own(in), reveal[S](s)) },
		FromNumbers: func(in Instance, list []int) (Solution, error) {
			return hideOrFail(n.FromNumbers(own(in), list))
		},
		verb: n.verb,
	}
	if n.ordered != nil {
		erased.ordered = func(in Instance) bool { return n.ordered(own(in)) }
	}
	if n.fromValues != nil {
		erased.fromValues = func(in Instance, values map[int]bool) (Solution, error) {
			return hideOrFail(n.fromValues(own(in), values))
		}
	}
	return erased
}

// hiddenInstance passes on every method that speaks of solutions, the optional
// ones too, so that the judges are as quick as on the instance itself.
type hiddenInstance[S any] struct{ sat.Encodable[S] }

func (h hiddenInstance[S]) Cost(s Solution) (problem.Cost, error) {
	return h.Encodable.Cost(reveal[S](s))
}

func (h hiddenInstance[S]) Solutions() problem.Space[Solution] {
	return hiddenSpace[S]{h.Encodable.Solutions()}
}

func (h hiddenInstance[S]) Prepare(ctx context.Context) (problem.Evaluator[Solution], error) {
	evaluate, err := problem.NewEvaluator(ctx, h.Encodable)
	return func(s Solution) (problem.Cost, error) { return evaluate(reveal[S](s)) }, err
}

func (h hiddenInstance[S]) Enumerate(ctx context.Context) (problem.Result[Solution], error) {
	return hideResult(problem.BruteForce(ctx, h.Encodable))
}

func (h hiddenInstance[S]) EnumerationWork() int64 { return problem.BruteForceWork(h.Encodable) }

func (h hiddenInstance[S]) Decide(ctx context.Context) (problem.Result[Solution], error) {
	decider, ok := h.Encodable.(problem.Decider[S])
	if !ok {
		return problem.Unsolved[Solution](), errors.ErrUnsupported
	}
	return hideResult(decider.Decide(ctx))
}

func (h hiddenInstance[S]) Encode(ctx context.Context, bound problem.Cost) (sat.Encoding[Solution], error) {
	encoding, err := h.Encodable.Encode(ctx, bound)
	decode := func(model sat.Assignment) Solution { return hide(encoding.Decode(model)) }
	return sat.Encoding[Solution]{Formula: encoding.Formula, Decode: decode}, err
}

func (h hiddenInstance[S]) Format(cost problem.Cost) string {
	if scaled, ok := h.Encodable.(interface{ Format(problem.Cost) string }); ok {
		return scaled.Format(cost)
	}
	return fmt.Sprint(int64(cost))
}

type hiddenSpace[S any] struct{ problem.Space[S] }

func (h hiddenSpace[S]) All() iter.Seq[Solution] {
	return func(yield func(Solution) bool) {
		h.Space.All()(func(s S) bool { return yield(hide(s)) })
	}
}

func (h hiddenSpace[S]) Random(rng *rand.Rand) Solution { return hide(h.Space.Random(rng)) }

func (h hiddenSpace[S]) Neighbour(s Solution, rng *rand.Rand) Solution {
	return hide(h.Space.Neighbour(reveal[S](s), rng))
}
