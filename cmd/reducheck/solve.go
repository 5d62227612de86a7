package main

import (
	"cmp"
	"context"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/memory"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/median/exact"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify/problems"
)

// The methods that only median instances have.
const (
	byScheme       problems.Method = "epas"
	byRandomScheme problems.Method = "epas-random"
	byLocalSearch  problems.Method = "local"
)

type solved struct {
	Problem  string          `json:"problem"`
	Method   problems.Method `json:"method"`
	Status   string          `json:"status"`
	Value    *json.Number    `json:"value"`
	Bound    *json.Number    `json:"bound"`
	Measure  string          `json:"measure"`
	Solution []string        `json:"solution"`
	Answer   problem.Answer  `json:"answer,omitempty"`
	// Unlisted counts the words of a solution that is left out, for want of memory.
	Unlisted int `json:"unlisted,omitempty"`
	// Ratio is value over bound, which is proven, for a cost that is not optimal.
	Ratio  *float64      `json:"ratio,omitempty"`
	Scheme *schemeRun    `json:"scheme,omitempty"`
	Proof  *writtenProof `json:"proof,omitempty"`
	// MIPSolver names the solver whose word the status is.
	MIPSolver string `json:"mip_solver,omitempty"`
	// Reason says why a median instance with unreachable pairs is infeasible.
	Reason string `json:"reason,omitempty"`
}

func describeSolved(s problems.Solved, method problems.Method, decimals int) solved {
	out := solved{
		Problem: s.Problem, Method: method, Status: "feasible", Measure: s.Measure,
		Value: number(s.Value, decimals), Bound: number(s.Bound, decimals), Solution: list(s.Words), Answer: s.Answer,
		Unlisted: s.Unlisted,
	}
	if s.Exact != nil {
		out.Value = new(json.Number(decimal(s.Exact)))
	}
	switch {
	case s.Unbounded:
		out.Status, out.Value, out.Bound = "unbounded", nil, nil
	case s.Exact != nil && s.Proven:
		out.Status, out.Bound = "optimal", out.Value
	case s.Exact != nil:
		out.Bound = nil
	case s.Bound == problem.Infeasible:
		out.Status = "infeasible"
	case s.Value == problem.Infeasible:
		out.Status = "unknown"
	case s.Value == s.Bound:
		out.Status = "optimal"
	case s.Value > s.Bound && s.Bound > 0:
		out.Ratio = new(math.Ceil(1e6*float64(s.Value)/float64(s.Bound)) / 1e6)
	}
	return out
}

// decimal writes a fraction exactly if a decimal can, and else to 15 places.
func decimal(x *big.Rat) string {
	places, exact := x.FloatPrec()
	if !exact {
		places = 15
	}
	return x.FloatString(places)
}

func (a *app) solveCommand() *cobra.Command {
	var source input
	var external solverFlag
	var mipSolver mipFlag
	var approximation schemeFlags
	var proving proofFlag
	solver := problems.Solver{Method: problems.Exact}
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Solve an instance",
		Long: `Solve an instance of any problem that "reducheck problems" lists. With no threshold, in
the file or as -k, it finds the optimum. On --time or Ctrl-C it prints the best solution
and bound so far.

  exact        branch and bound, or whatever is best for the problem
  brute        try every solution
  sat          ask a SAT solver
  epas         the paper's scheme, with Lemma 5's family of partitions
  epas-random  the paper's scheme, with random partitions
  local        swap local search with restarts, until --time if that is given`,
		Example: `  reducheck solve pmed1.txt
  reducheck solve rl1304.tsp --open 100 --rounding floor
  reducheck solve towns.json --close 2 --method epas-random --eps 0.5
  reducheck solve graph.col --problem dominating-set`,
		Args: needs(1, 1),
	}
	cmd.RunE = a.runs(func(ctx context.Context, args []string) error {
		solver.SAT, solver.MIP = external.solver(), mipSolver.solver
		if err := approximation.suits(cmd, solver.Method); err != nil {
			return err
		}
		var out solved
		doc, err := source.read(ctx, a, args[0])
		if err == nil {
			err = proving.join(&solver, doc, source.problemOf(doc))
		}
		if err == nil {
			source.tellProblem(a, doc)
			out, err = a.solve(ctx, doc, source.problemOf(doc), solver, approximation)
		}
		if out.Status == "" {
			out = solved{Method: solver.Method, Status: "unknown", Solution: []string{}}
		}
		if stopped := cutShort(err) || errors.Is(err, problem.ErrTooLarge) && out.Value != nil; stopped && out.Status != "optimal" {
			a.note("stopped: %s", reason(err))
		} else if err != nil && !stopped {
			return about(args[0], err)
		}
		out.MIPSolver = mipSolver.String()
		if out.Status == "infeasible" {
			out.Reason = whyNoClosure(ctx, doc.Median)
		}
		var unsaved error
		if out.Proof, unsaved = proving.save(a, args[0]); unsaved != nil {
			return unsaved
		}
		// A witness that reaches the threshold is all that some problems are asked for.
		answered := err == nil && out.Answer == problem.Yes && out.Bound == nil
		if out.Status == "feasible" && !answered || out.Status == "unknown" {
			a.exit = exitUndecided
		}
		return show(a, out, func() { a.printSolved(out, doc) })
	})
	source.add(cmd)
	external.add(cmd)
	mipSolver.add(cmd)
	approximation.add(cmd)
	proving.add(cmd)
	choose(cmd, &solver.Method, "method", "how to solve",
		problems.Exact, problems.Brute, problems.BySAT, byScheme, byRandomScheme, byLocalSearch)
	source.addProblem(cmd)
	return cmd
}

func (a *app) solve(
	ctx context.Context, doc *files.Document, asked problems.Entry, solver problems.Solver, approximation schemeFlags,
) (solved, error) {
	method := solver.Method
	if solver.MIP != nil || method != byScheme && method != byRandomScheme && method != byLocalSearch {
		s, err := busy(a, "solving", func() (problems.Solved, error) { return asked.Solve(ctx, solver, doc) })
		if s.Problem == "" {
			return solved{}, err
		}
		return describeSolved(s, method, decimalsOf(doc)), err
	}
	in, err := medians.Take(doc)
	if err != nil {
		return solved{}, fmt.Errorf("--method %s is for median instances: %w", method, err)
	}
	if err := memory.FitSolving(in.Size()); err != nil {
		return solved{}, err
	}
	if method != byLocalSearch {
		return inTime(a, func() (solved, error) { return a.approximate(ctx, in, method, approximation) })
	}
	restarts := 20
	if a.time > 0 {
		restarts = math.MaxInt
	}
	return busy(a, "searching", func() (solved, error) {
		r, err := exact.LocalSearch(ctx, in, restarts, a.seed)
		return describeSolved(problems.SolvedMedian(in, r), method, in.CostDecimals()), err
	})
}

func (a *app) printSolved(s solved, doc *files.Document) {
	rows := [][]string{{"status", s.Status}}
	if s.Reason != "" {
		rows = append(rows, []string{"reason", s.Reason})
	}
	if s.MIPSolver != "" {
		rows = append(rows, []string{"according to", s.MIPSolver})
	}
	if s.Answer != "" {
		rows = append(rows, []string{"answer", string(s.Answer)})
	}
	if s.Value != nil {
		rows = append(rows, []string{s.Measure, s.Value.String()})
	}
	if s.Bound != nil && s.Status != "optimal" {
		rows = append(rows, []string{"bound", s.Bound.String()})
	}
	if s.Ratio != nil {
		rows = append(rows, []string{"proven ratio", fmt.Sprint(*s.Ratio)})
	}
	if s.Scheme != nil {
		rows = append(rows, []string{"partitions", s.Scheme.progress()}, []string{"guarantee", cmp.Or(s.Scheme.Guarantee, "none beyond the bound")})
	}
	if s.Unlisted > 0 {
		const format = "not listed: its %s words take more memory than there is"
		rows = append(rows, []string{"solution", fmt.Sprintf(format, num.Group(s.Unlisted))})
	} else if s.Value != nil {
		label, words := "solution", s.Solution
		if in := doc.Median; in != nil {
			if label = "closed"; len(words) > 20 && 2*len(words) > len(in.Facilities) {
				closed, _ := medians.Notation.FromWords(in, words) // They are its own names.
				label, words = "open", in.Names(parts.Complement(closed, len(in.Facilities)))
			}
		}
		var line strings.Builder
		_ = csv.NewWriter(&line).WriteAll([][]string{words}) // A builder takes all.
		rows = append(rows, []string{label, strings.TrimSuffix(line.String(), "\n")})
	}
	if p := s.Proof; p != nil {
		text := fmt.Sprintf("%s, by %s (%s)", p.File, p.Prover, describeProof(p.Summary))
		rows = append(rows, []string{"proof", text})
	}
	a.table(rows)
}
