package problems

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/memory"
	"github.com/reducheck/reducheck/mip"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
)

// Method is a way to solve that every problem has.
type Method string

// The methods. Exact is the best that a problem has.
const (
	Exact Method = "exact"
	Brute Method = "brute"
	BySAT Method = "sat"
)

// Solver says how to solve.
type Solver struct {
	Method Method
	SAT    sat.Solver
	// MIP, if set, optimises a problem that is a model for solvers, such as mip or qubo. It needs
	// the method Exact.
	MIP mip.Solver
}

// Solved is what is known of an instance. A solver that is cut short returns it
// along with the context's error.
type Solved struct {
	// Problem is empty if solving did not begin.
	Problem string
	// Measure says what Value counts.
	Measure string
	// Value is that of Words, and Bound the best that is not ruled out. Either is
	// [problem.Infeasible] if there is no such solution.
	Value, Bound problem.Cost
	Words        []string
	// Unlisted counts the words of a solution that was found, but is too long to list in the
	// memory that there is. Words is then empty.
	Unlisted int
	// Exact, if set, stands in for Value, in a problem whose values may be negative,
	// fractional or very long. Proven says that it is the optimum.
	Exact  *big.Rat
	Proven bool
	// Unbounded says that there are solutions of ever better value.
	Unbounded bool
	// Answer is empty unless a yes/no question was asked.
	Answer problem.Answer
}

// Solve solves a document's instance. A graph or a set system with no k gets its
// best k.
func (d Definition[I, S]) Solve(ctx context.Context, solver Solver, doc *files.Document) (Solved, error) {
	if !d.Form.Shape.Holds(doc) {
		_, err := d.Take(doc)
		return Solved{}, err
	}
	if solver.MIP != nil && d.model == nil {
		return Solved{}, errNoModel(d.Name)
	}
	if solver.MIP != nil && !solver.ownChoice() {
		return Solved{}, errors.New("a MIP solver goes with neither another method nor a SAT solver")
	}
	if err := memory.FitSolving(doc.Size()); err != nil && !d.sparing {
		return Solved{}, err
	}
	return d.solve(ctx, solver, doc)
}

// list sets the words of a solution that has so many, unless those would not fit in memory.
func (s *Solved) list(count int, words func() []string) {
	const bytesEach = 256 // A word is copied several times on its way out.
	if int64(count) > memory.Limit()/bytesEach {
		s.Unlisted = count
		return
	}
	s.Words = words()
}

func errNoModel(name string) error {
	return fmt.Errorf("a MIP solver takes models such as mip and qubo, and this is an instance of %s", name)
}

// quickWork is the brute-force work of about a second.
const quickWork = 200_000_000

// ownChoice reports whether the user has left the choice of a judge open.
func (s Solver) ownChoice() bool {
	_, embedded := s.SAT.(sat.Gini)
	return embedded && s.Method == Exact
}

// minimize finds an optimum by the solver's method, or else by the given one.
func minimize[I sat.Encodable[S], S any](
	ctx context.Context, s Solver, in I, best func(context.Context, I) (problem.Result[S], error),
) (problem.Result[S], error) {
	switch s.Method {
	case Brute:
		return problem.BruteForce(ctx, in)
	case BySAT:
		return sat.Minimize(ctx, s.SAT, in)
	}
	return best(ctx, in)
}

// decide finds the answer by the solver's method.
func decide[S any](ctx context.Context, s Solver, in sat.Encodable[S]) (problem.Result[S], error) {
	if s.Method == Brute || s.ownChoice() && problem.BruteForceWork(in) <= quickWork/10 {
		return problem.BruteForce(ctx, in)
	}
	return sat.Decide(ctx, s.SAT, in, in.Threshold())
}

// askingForZero makes a problem's solver look for a solution of cost 0. If there
// is none, the instance is infeasible.
func askingForZero[I sat.Encodable[S], S any](d Definition[I, S]) Definition[I, S] {
	d.solve = func(ctx context.Context, s Solver, doc *files.Document) (Solved, error) {
		if s.MIP != nil {
			return Solved{}, errNoModel(d.Name)
		}
		in, err := d.Take(doc)
		if err != nil {
			return Solved{}, err
		}
		r, err := decide(ctx, s, in)
		out := Solved{Problem: d.Name, Measure: d.Cost, Value: problem.Infeasible, Answer: r.Answer(0)}
		switch out.Answer {
		case problem.Yes:
			out.Value = 0
			// A solution has a word for each of the instance's first parts: its variables or vertices.
			out.list(int(in.Size()[0].Count), func() []string { return d.Notation.Words(in, r.Solution) })
		case problem.No:
			out.Bound = problem.Infeasible
		case problem.Unknown:
		}
		return out, err
	}
	return d
}
