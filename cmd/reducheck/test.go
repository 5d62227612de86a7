package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/external"
)

// tested is the JSON of test and replay.
type tested struct {
	Verdict    verify.Verdict `json:"verdict"`
	Reason     string         `json:"reason,omitempty"`
	Cases      int            `json:"cases"`
	NonTrivial int            `json:"nontrivial"`
	Yes        int            `json:"yes"`
	No         int            `json:"no"`
	Scope      string         `json:"scope,omitempty"`
	Seed       uint64         `json:"seed"`
	// Counterexample is the source, as the command was given it.
	Counterexample *string                `json:"counterexample"`
	Details        *verify.Counterexample `json:"details,omitempty"`
	FirstUndecided *verify.OpenCase       `json:"first_undecided,omitempty"`
	Saved          string                 `json:"saved,omitempty"`
}

// leastCases is what a search that is bounded by time alone needs, to hold:
// enough for a filter to have had every tiny and critical graph and formula.
const leastCases = 49

// fewCases is the number below which the output says how to get more.
const fewCases = 400

// hangLimit is how long one answer may take: --timeout, or a share of --time.
func (a *app) hangLimit(timeout duration) time.Duration {
	if timeout == 0 && a.time > 0 {
		return min(10*time.Second, max(1500*time.Millisecond, a.time.value()/2))
	}
	return timeout.value()
}

func (a *app) startTest(program verify.Program, timeout duration) (*external.Test, error) {
	return external.New(program, external.Options{Limit: a.hangLimit(timeout), Warn: func(w *files.Error) { a.warn("%v", w) }})
}

func (a *app) testCommand() *cobra.Command {
	var (
		from, to problemFlag
		program  verify.Program
		solver   solverFlag
		all      exhaustive
		timeout  duration
		path     string
	)
	cmd := &cobra.Command{
		Use:   "test --from P --to Q -- COMMAND...",
		Short: "Test your own reduction, written in any language",
		Long: `Run COMMAND on generated instances of P, and test that each output is an instance of Q
with the same yes/no answer. A counterexample is shrunk, printed and saved.

COMMAND gets the source on standard input, or as a file where an argument is {input}; an
argument {k} becomes the parameter. It prints the target. "reducheck problems" lists
what P and Q can be, and "reducheck problems P" shows the text of an instance.

With --time and no --cases, the search goes on for most of that time.`,
		Example: `  reducheck test --from 3sat --to independent-set -- python3 mine.py
  reducheck test --from vertex-cover --to dominating-set --time 30s -- ./mine {input} {k}
  reducheck test --from clique --to independent-set --lines --exhaustive -- python3 server.py`,
		Args: needs(0, math.MaxInt),
	}
	cmd.RunE = a.runs(func(ctx context.Context, args []string) error {
		program.From, program.To, program.Command = from.Name, to.Name, args
		if !from.given() || !to.given() || len(args) == 0 {
			return fmt.Errorf("the problems or the command are missing; the usage is: reducheck %s", cmd.Use)
		}
		t, err := a.startTest(program, timeout)
		if err != nil {
			return err
		}
		defer t.Close()
		options := a.options(solver)
		options.StopAtFirst, options.CaseTime = true, 3*max(20*time.Second, timeout.value())
		if all.apply(&options); a.time > 0 && a.cases == 0 {
			options.Cases, options.Until = leastCases, time.Now().Add(a.time.value()*8/10)
		}
		report, err := a.runClaims(ctx, options, t.Claim)
		if err != nil {
			return err
		}
		r := report.Claims[0]
		out := tested{r.Verdict, r.Reason, r.Cases, r.NonTrivial, r.Yes, r.No, r.Scope, a.seed, nil, r.Counterexample, r.FirstUndecided, ""}
		if x := r.Counterexample; x != nil {
			x.Program, out.Counterexample = &program, &x.Instance
			out.Saved = cmp.Or(path, freeName(fileName(r.ID), x))
		}
		a.exit = exitCodes[r.Verdict]
		if err := show(a, out, func() { a.printTested(r) }); err != nil || out.Saved == "" {
			return err
		}
		if err := a.save(r.Counterexample, out.Saved); err != nil {
			a.warn("%v", err) // The reduction is refuted all the same.
		}
		return nil
	})
	cmd.Flags().SetInterspersed(false)
	from.add(cmd, "from", "the problem that COMMAND reads")
	to.add(cmd, "to", "the problem that it prints")
	solver.add(cmd)
	all.add(cmd)
	cmd.Flags().BoolVar(&program.Lines, "lines", false, "keep one process alive on JSON lines, which can also state solution maps and a cost relation")
	cmd.Flags().BoolVar(&program.Metric, "metric", false, "require a median target to obey the triangle inequality")
	cmd.Flags().Var(&a.cases, "cases", "cases to run (default 400, or 1000 with --lines)")
	cmd.Flags().Var(&timeout, "timeout", "how long one answer may take before it is a hang (default 10s, or half of --time if less)")
	cmd.Flags().StringVarP(&path, "output", "o", "", "the `file` for a counterexample (default P-to-Q.counterexample.json)")
	return cmd
}

// freeName returns the name, or a numbered one if another counterexample has it.
func freeName(name string, x *verify.Counterexample) string {
	for i, path := 2, name; ; i++ {
		f, err := os.Open(path)
		if err != nil {
			return path
		}
		old, err := verify.ReadCounterexample(path, f)
		if errors.Join(err, f.Close()) == nil && old.Instance == x.Instance {
			return path
		}
		path = fmt.Sprintf("%s-%d.json", name[:len(name)-len(filepath.Ext(name))], i)
	}
}

func (a *app) printTested(r verify.Result) {
	fmt.Fprintf(a.stdout, "%s: %s", r.ID, a.paint(r.Verdict))
	if r.Counterexample != nil {
		a.say(" after %s\n%v", num.Count(r.Cases, "cases"), r.Counterexample)
		return
	}
	a.say(" on %s, of which %s are non-trivial: %s yes and %s no", num.Count(r.Cases, "cases"), num.Group(r.NonTrivial), num.Group(r.Yes), num.Group(r.No))
	switch {
	case r.Scope != "" && r.Cases == r.Planned:
		a.say("The cases are %s.", r.Scope)
	case r.Scope == "":
		a.say("They are %s from a fixed list of small instances, and %s drawn at random with seed %d.", num.Group(r.Cases-r.Random), num.Group(r.Random), a.seed)
	}
	if coverage := r.Coverage(); coverage != "" {
		a.say("Evidence: %s.", coverage)
	}
	if r.FirstUndecided != nil {
		a.printOpen(r)
		a.say("Its target may be too hard for the judges: try --sat-solver, or --exhaustive for small sources only.")
	} else if r.Scope == "" && r.Cases < fewCases {
		a.say("So few cases can miss a rare fault: give it more time or cases, or use --lines, which is far quicker.")
	}
	a.say("Testing is evidence, not proof.")
}
