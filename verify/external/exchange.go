package external

import (
	"context"
	"errors"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/reductions"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/problems"
)

// The problems of a program are picked when it runs, so their types are hidden.
type (
	instance  = problems.Instance
	solution  = problems.Solution
	reduction = verify.Reduction[instance, solution, instance, solution]
	gadget    = reductions.Gadget[solution, instance, solution]
)

var errNoGap = errors.New(`a "gap" whose low is not below its high is none, so such cases count as trivial`)

// exchange is all talk with the program about one source.
type exchange struct {
	*Test
	source instance
	text   string
	stderr string // the last that was not empty
}

func (x *exchange) heard(stderr string) {
	if stderr != "" {
		x.stderr = stderr
	}
}

// reduce gets the target, and sets in r whatever else the program states.
func (x *exchange) reduce(ctx context.Context, r *reduction) (*gadget, error) {
	var stated reply
	var text, stderr string
	var err error
	if x.program.Lines {
		stated, stderr, err = x.ask(ctx, request{Op: "reduce", Instance: x.text, K: x.source.Parameter()})
		text = stated.target()
	} else {
		text, stderr, err = x.filter(ctx, x.text, x.from.Form.Shape.Text, x.source.Parameter())
	}
	x.heard(stderr)
	if err != nil {
		return nil, err
	}
	target, err := x.readTarget(text)
	if err != nil {
		return nil, err
	}
	x.addStatements(ctx, r, stated, target)
	return &gadget{Target: target}, nil
}

func (x *exchange) addStatements(ctx context.Context, r *reduction, stated reply, target instance) {
	if stated.Forward {
		r.Forward = func(_, _ instance, s solution) solution {
			return x.carry(ctx, "forward", x.from.Notation.Numbers(s), x.to, target)
		}
	}
	if stated.Backward {
		r.Backward = func(_, _ instance, s solution) solution {
			return x.carry(ctx, "backward", x.to.Notation.Numbers(s), x.from, x.source)
		}
	}
	if stated.Affine != nil {
		r.Optima = func(_, _ instance, from, to problem.Cost) error {
			return stated.Affine.affine(from, unit(x.source), to, unit(target))
		}
	}
	if stated.Gap != nil {
		low, high := stated.Gap.gap(unit(target))
		r.Gap = func(_, _ instance) (_, _ problem.Cost) { return low, high }
		if low >= high {
			x.warnOnce(&files.Error{File: "reply", Err: errNoGap})
		}
	}
	if stated.MaxParameter != nil {
		r.Parameter = func(int) int { return *stated.MaxParameter }
	}
}

// carry has the program map a solution to one of the given instance.
func (x *exchange) carry(ctx context.Context, op string, numbers []int, p problems.Entry, in instance) solution {
	r, stderr, err := x.ask(ctx, request{Op: op, Instance: x.text, K: x.source.Parameter(), Solution: &numbers})
	x.heard(stderr)
	if err == nil && r.Solution == nil {
		err = verify.Failf("unreadable-output", `the reply to %q has no "solution"`, op)
	}
	if err != nil {
		panic(verify.Stop{Err: err})
	}
	image, err := p.Notation.FromNumbers(in, *r.Solution)
	if err != nil {
		const message = "the %s image of %v is %v, which is no solution: %v"
		panic(verify.Stop{Err: verify.Failf(op, message, op, numbers, *r.Solution, err)})
	}
	return image
}
