package problems

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/fraction"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/median/exact"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/shapes"
)

// Median is co-ℓ-median. As a source it has no capacities. As a target it takes
// any instance, with capacities or without.
func Median() verify.Problem[*median.Instance, median.Closure] { return plainMedian().Problem() }

func plainMedian() Definition[*median.Instance, median.Closure] {
	about := About{
		Name:     "median",
		Aliases:  []string{"k-median", "p-median", "co-l-median"},
		Question: `Can "close" facilities close so that the clients travel at most "budget" in all?`,
		Cost:     "distance",
		Optimum:  "the least distance",
		Example: `{"format": "reducheck/median/1", "close": 1, "budget": 5,
 "facilities": [{"name": "f1"}, {"name": "f2"}],
 "clients": [{"count": 2}, {"count": 1}],
 "metric": {"kind": "table", "rows": [[1, 2], [3, 2]]}}
`,
	}
	return closingFacilities(about, shapes.MedianShape{Facilities: 7, Clients: 6})
}

// closingFacilities defines a problem whose solutions are closures.
func closingFacilities(about About, sources shapes.MedianShape) Definition[*median.Instance, median.Closure] {
	d := Definition[*median.Instance, median.Closure]{
		About:    about,
		Form:     shapes.Medians(sources),
		Notation: indexes((*median.Instance).Names, readClosure),
		encodes:  hasFewPigeonholes,
		exact:    exact.Solve,
		choices:  closureChoices,
	}
	d.Notation.verb = "closing "
	d.Notation.fromValues = closureOf
	d.solve = func(ctx context.Context, s Solver, doc *files.Document) (Solved, error) {
		in, err := d.Take(doc)
		if err != nil {
			return Solved{}, err
		}
		r, err := minimize(ctx, s, in, bestClosure)
		return SolvedMedian(in, r), err
	}
	return d
}

func closureChoices(in *median.Instance) problem.Choices {
	inUnits := func(cost problem.Cost) *big.Rat {
		value, _ := fraction.Parse(in.Format(cost)) // It is a decimal.
		return value
	}
	choices := problem.Choices{
		Kind: problem.Subset, Items: len(in.Facilities), Exactly: &in.Close,
		Sense: problem.Minimize, Measure: "distance",
		Name: func(f int) string { return in.Facilities[f].Name },
		Evaluate: func(closed problem.Choice) (*big.Rat, error) {
			if len(closed) != in.Close {
				return nil, fmt.Errorf("closes %s, where %d must close", num.Count(len(closed), "facilities"), in.Close)
			}
			cost, err := in.Cost(median.Closure(closed))
			if err != nil {
				panic(verify.Stop{Err: verify.Fatal(err)}) // That is no fault of the closure.
			}
			if cost == problem.Infeasible {
				return nil, whyInfeasible(in, median.Closure(closed))
			}
			return inUnits(cost), nil
		},
		Optimize: func(ctx context.Context) (problem.Choice, bool, error) {
			r, err := exact.Solve(ctx, in)
			return slices.Sorted(slices.Values(r.Solution)), r.Found(), err
		},
	}
	if in.Budget != nil {
		choices.Threshold = inUnits(*in.Budget)
	}
	return choices
}

// whyInfeasible says what an infeasible closure does.
func whyInfeasible(in *median.Instance, closed median.Closure) error {
	assignment, err := in.Assign(context.Background(), closed)
	if err == nil && len(assignment.Stranded) > 0 {
		return fmt.Errorf("strands clients: %s", in.WhyInfeasible(assignment))
	}
	return errors.New("leaves too little room for the clients")
}

func bestClosure(ctx context.Context, in *median.Instance) (problem.Result[median.Closure], error) {
	return exact.Solve(ctx, in)
}

// SolvedMedian describes what any solver has found for a median instance.
func SolvedMedian(in *median.Instance, r problem.Result[median.Closure]) Solved {
	out := Solved{Problem: "median", Measure: "cost", Value: r.Cost, Bound: r.Bound, Words: in.Names(r.Solution)}
	if in.Capacitated() {
		out.Problem = "capacitated-median"
	}
	if in.Budget != nil {
		out.Answer = r.Answer(in.Threshold())
	}
	return out
}

// hasFewPigeonholes is false where capacities would give the SAT solver a
// pigeonhole problem of some size.
func hasFewPigeonholes(in *median.Instance) bool {
	return !in.Capacitated() || len(in.Facilities) <= 13 && in.Demand() <= 100
}

// Metric is a Problem.Accepts that tests the triangle inequality. On a graph,
// where it cannot fail unless the shortest paths are wrong, it tests only small
// instances.
func Metric(ctx context.Context, in *median.Instance) error {
	n := int64(len(in.Facilities))
	_, onGraph := in.Metric.(*median.Graph)
	if onGraph && num.Mul(int64(len(in.Clients)), n*n) > 200 {
		return nil
	}
	return in.CheckTriangles(ctx)
}

func readClosure(in *median.Instance, words []string) (median.Closure, error) {
	return subset(words, "facility", len(in.Facilities), func(f int) string { return in.Facilities[f].Name }, "")
}

// closureOf reads a model whose first variables say which facilities close.
func closureOf(in *median.Instance, values map[int]bool) (median.Closure, error) {
	closed := median.Closure{}
	for f := range in.Facilities {
		if values[f+1] {
			closed = append(closed, f)
		}
	}
	if len(closed) == 0 && in.Close > 0 {
		return nil, errors.New("the solution closes no facility; it must be one of a model that convert wrote")
	}
	return closed, nil
}
