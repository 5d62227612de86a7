package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

// standing is the verdict on a solution of a generated instance.
type standing string

const (
	standsOptimal     standing = "optimal"
	standsWorse       standing = "worse"
	standsInfeasible  standing = "infeasible"
	standsMisreported standing = "misreported"
	// standsBetter refutes the answer itself.
	standsBetter standing = "better"
)

type scored struct {
	Verdict  standing `json:"verdict"`
	Feasible bool     `json:"feasible"`
	// Reason says why it is infeasible, or how the solver has denied that there is an optimum.
	Reason  string       `json:"reason,omitempty"`
	Cost    *json.Number `json:"cost"`
	Optimum *json.Number `json:"optimum"`
	Optimal bool         `json:"optimal"`
	// Gap is Cost − Optimum, and RelativeGap that as a share of Optimum.
	Gap         *json.Number `json:"gap"`
	RelativeGap *float64     `json:"relative_gap"`
	// Claimed is the objective that the file states, if it states one.
	Claimed     *float64 `json:"claimed"`
	Misreported bool     `json:"misreported"`
	Closed      []string `json:"closed"`
}

func (a *app) scoreCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "score DIR SOLUTION",
		Short: "Score a solver's answer to a generated instance",
		Long: `Work out the cost of SOLUTION on DIR/instance.json by min-cost flow, check the dual
certificate, and compare the cost with the optimum in DIR/answer.json and with the
objective that SOLUTION states, if it states one.

SOLUTION is any file that cost reads. The exit code is 0 if it is optimal, and 1 if it
is worse, infeasible or misreported. A solver that calls the instance infeasible or
unbounded has misreported; a file from one that stopped with no solution is bad input.`,
		Example: `  reducheck score bench model.sol
  reducheck solve bench/instance.json --json | reducheck score bench -`,
		Args: needs(2, 2),
	}
	cmd.RunE = a.runs(func(ctx context.Context, args []string) error {
		in, optimum, err := a.readBenchmark(ctx, args[0])
		if err != nil {
			return err
		}
		given, err := a.readSolution(ctx, args[1], len(in.Facilities))
		if errors.Is(err, files.ErrNoOptimum) {
			a.exit = exitRefuted
			out := &scored{Verdict: standsMisreported, Misreported: true, Reason: err.Error(), Closed: []string{}}
			out.Optimum = number(optimum, in.CostDecimals())
			return show(a, out, func() { a.say("misreported: %s, and the optimum is %s", out.Reason, *out.Optimum) })
		}
		if err != nil {
			return err
		}
		out, err := busy(a, "assigning", func() (*scored, error) { return scoreSolution(ctx, in, optimum, given) })
		if err != nil {
			return about(args[1], err)
		}
		if out.Verdict != standsOptimal {
			a.exit = exitRefuted
		}
		return show(a, out, func() { a.printScore(out) })
	})
	return cmd
}

// readBenchmark returns the instance in a folder that generate wrote, and its optimum.
func (a *app) readBenchmark(ctx context.Context, dir string) (*median.Instance, problem.Cost, error) {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, 0, fmt.Errorf("%s is a file; score takes the folder that generate wrote", dir)
	}
	instancePath, answerPath := filepath.Join(dir, "instance.json"), filepath.Join(dir, "answer.json")
	var source input
	source.options.Prefer = files.AMedianInstance
	doc, err := source.read(ctx, a, instancePath)
	if err != nil {
		return nil, 0, err
	}
	in, err := medianOf(instancePath, doc)
	if err != nil {
		return nil, 0, err
	}
	optimum, err := a.readOptimum(ctx, in, answerPath)
	return in, optimum, about(answerPath, err)
}

func scoreSolution(
	ctx context.Context, in *median.Instance, optimum problem.Cost, given *files.Solution,
) (*scored, error) {
	closed, err := medians.ReadSolution(in, given)
	if err != nil {
		return nil, err
	}
	out := &scored{Verdict: standsInfeasible, Optimum: number(optimum, in.CostDecimals()), Closed: in.Names(closed)}
	if given.Objective != "" {
		claimed, err := strconv.ParseFloat(given.Objective, 64)
		if err != nil || math.IsNaN(claimed) || math.IsInf(claimed, 0) {
			return nil, fmt.Errorf("it states the objective %.40q, which is not a finite number", given.Objective)
		}
		// Any claim is false until the closure proves to have a cost.
		out.Claimed, out.Misreported = &claimed, true
	}
	if len(closed) != in.Close {
		out.Reason = fmt.Sprintf("it closes %d of the facilities, and the instance asks for %d", len(closed), in.Close)
		return out, nil
	}
	assignment, err := in.Assign(ctx, closed)
	if err != nil {
		return nil, err
	}
	if assignment.Cut != nil {
		out.Reason = in.WhyInfeasible(assignment)
		return out, nil
	}
	out.compare(assignment.Cost, optimum, in.CostDecimals())
	return out, nil
}

// compare fills in the verdict on a feasible solution.
func (s *scored) compare(cost, optimum problem.Cost, decimals int) {
	s.Feasible, s.Optimal = true, cost == optimum
	s.Cost, s.Gap = number(cost, decimals), number(cost-optimum, decimals)
	if optimum > 0 {
		s.RelativeGap = new(float64(cost-optimum) / float64(optimum))
	}
	if s.Claimed != nil {
		// A solver adds in floating point, over variables that are only nearly
		// whole. Its error grows with the cost, but never excuses a whole unit.
		tolerance := min(1e-4+2e-6*float64(cost), 0.25)
		s.Misreported = math.Abs(*s.Claimed*math.Pow10(decimals)-float64(cost)) > tolerance
	}
	switch {
	case cost < optimum:
		s.Verdict = standsBetter
	case s.Misreported:
		s.Verdict = standsMisreported
	case cost > optimum:
		s.Verdict = standsWorse
	default:
		s.Verdict = standsOptimal
	}
}

func (a *app) printScore(s *scored) {
	if !s.Feasible {
		a.say("infeasible: %s", s.Reason)
		return
	}
	gap := s.Gap.String()
	if s.RelativeGap != nil && !s.Optimal {
		gap += fmt.Sprintf(" (%.3g%%)", 100**s.RelativeGap)
	}
	a.say("cost %s, certified by its dual\noptimum %s, gap %s", *s.Cost, *s.Optimum, gap)
	switch s.Verdict {
	case standsMisreported:
		claimed := strconv.FormatFloat(*s.Claimed, 'f', -1, 64)
		a.say("misreported: the file claims the objective %s, and its closure costs %s", claimed, *s.Cost)
	case standsBetter:
		a.say("better than the stated optimum, which is thereby refuted")
	case standsWorse:
		a.say("worse than the optimum")
	default:
		a.say("optimal")
	}
}
