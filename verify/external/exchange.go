package external

import (
	"context"
	"errors"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/catalog"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/reductions"
	"github.com/reducheck/reducheck/verify"
)

var errNoGap = errors.New(`a "gap" whose low is not below its high is none, so such cases count as trivial`)

// exchange is all talk with the program about one source.
type exchange[I problem.Instance[S], S any, J problem.Instance[T], T any] struct {
	*Test
	from   catalog.Problem[I, S]
	to     catalog.Problem[J, T]
	source I
	text   string
	stderr *string // the last that was not empty
}

func (x exchange[I, S, J, T]) heard(stderr string) {
	if stderr != "" {
		*x.stderr = stderr
	}
}

// reduce gets the target, and sets in r whatever else the program states.
func (x exchange[I, S, J, T]) reduce(ctx context.Context, r *verify.Reduction[I, S, J, T]) (*reductions.Gadget[S, J, T], error) {
	var stated reply
	var text, stderr string
	var err error
	if x.program.Lines {
		stated, stderr, err = x.ask(ctx, request{Op: "reduce", Instance: x.text, K: x.source.Parameter()})
		text = stated.target()
	} else {
		text, stderr, err = x.filter(ctx, x.text, x.from.Kind.Text, x.source.Parameter())
	}
	if x.heard(stderr); err != nil {
		return nil, err
	}
	target, err := readTarget(x.Test, x.to, text)
	if err != nil {
		return nil, err
	}
	if stated.Forward {
		r.Forward = func(_ I, _ J, s S) T { return carry(ctx, x, "forward", x.from.Numbers(s), x.to, target) }
	}
	if stated.Backward {
		r.Backward = func(_ I, _ J, s T) S { return carry(ctx, x, "backward", x.to.Numbers(s), x.from, x.source) }
	}
	if stated.Affine != nil {
		r.Optima = func(_ I, _ J, from, to problem.Cost) error {
			return stated.Affine.affine(from, unit(x.source), to, unit(target))
		}
	}
	if stated.Gap != nil {
		low, high := stated.Gap.gap(unit(target))
		if r.Gap = func(I, J) (_, _ problem.Cost) { return low, high }; low >= high {
			x.warnOnce(&files.Error{File: "reply", Err: errNoGap})
		}
	}
	if stated.MaxParameter != nil {
		r.Parameter = func(int) int { return *stated.MaxParameter }
	}
	return &reductions.Gadget[S, J, T]{Target: target}, nil
}

// carry has the program map a solution to one of the given instance.
func carry[I problem.Instance[S], S any, J problem.Instance[T], T any, K problem.Instance[U], U any](
	ctx context.Context, x exchange[I, S, J, T], op string, solution []int, p catalog.Problem[K, U], in K,
) U {
	r, stderr, err := x.ask(ctx, request{Op: op, Instance: x.text, K: x.source.Parameter(), Solution: &solution})
	if x.heard(stderr); err == nil && r.Solution == nil {
		err = verify.Failf("unreadable-output", `the reply to %q has no "solution"`, op)
	}
	if err != nil {
		panic(verify.Stop{Err: err})
	}
	image, err := p.FromNumbers(in, *r.Solution)
	if err != nil {
		panic(verify.Stop{Err: verify.Failf(op, "the %s image of %v is %v, which is no solution: %v", op, solution, *r.Solution, err)})
	}
	return image
}
