package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/external"
)

// leastCases is what a search that is bounded by time alone needs, to hold:
// enough to have met most families of sources, and large ones.
const leastCases = 49

// hangLimit is how long one answer may take: --timeout, or a share of --time.
func (a *app) hangLimit(timeout duration) time.Duration {
	if timeout == 0 && a.time > 0 {
		return min(10*time.Second, max(1500*time.Millisecond, a.time.value()/2))
	}
	return timeout.value()
}

// startTest prepares the test of a program, which tries the given sources first.
func (a *app) startTest(program verify.Program, timeout duration, first ...string) (*external.Test, error) {
	warn := func(w *files.Error) { a.warn("%v", w) }
	return external.New(program, external.Options{Limit: a.hangLimit(timeout), Warn: warn, First: first})
}

// testFlags are the flags of test.
type testFlags struct {
	from, to          problemOrFileFlag
	first             []string
	program           verify.Program
	solver            solverFlag
	mip               mipFlag
	all               exhaustive
	shard             shardFlag
	timeout, patience duration
	keepGoing         bool
	path              string
}

func (a *app) testCommand() *cobra.Command {
	var f testFlags
	cmd := &cobra.Command{
		Use:   "test --from P --to Q -- COMMAND...",
		Short: "Test your own reduction, written in any language",
		Long: `Run COMMAND on generated instances of P, and test that each output is an instance of Q
with the same yes/no answer. A counterexample is shrunk, printed and saved.

COMMAND gets the source on standard input, or as a file where an argument is {input}; an
argument {k} becomes the parameter. It prints the target, or exits with 77 to skip the source.
"reducheck problems" lists what P and Q can be, and "reducheck problems P" shows the text of an
instance and what can be assumed of it. Either can also be a problem file of your own.

With --claim optimum the source has no threshold, and the optimum of the target must be
--offset plus --slope times the source's. With --variables, every optimum of the target must
read as one of the source. With --claim solutions, the two must have the same solutions.

With --time and no --cases, the search goes on for most of that time.`,
		Example: `  reducheck test --from 3sat --to independent-set -- python3 mine.py
  reducheck test --from vertex-cover --to dominating-set --time 30s -- ./mine {input} {k}
  reducheck test --from clique --to sat --assume 'connected,k>=2' --lines -- python3 server.py
  reducheck test --from vertex-cover --to mip --claim optimum --variables 'x{}' -- python3 model.py
  reducheck test --from pb --to sat --claim solutions --variables first -- python3 encoder.py`,
		Args: needs(0, math.MaxInt),
	}
	cmd.RunE = a.runs(func(ctx context.Context, args []string) error {
		if f.from.String() == "" || f.to.String() == "" || len(args) == 0 {
			return fmt.Errorf("the problems or the command are missing; the usage is: reducheck %s", cmd.Use)
		}
		f.program.From, f.program.To, f.program.Command = f.from.String(), f.to.String(), args
		if f.mip.solver != nil && f.to.Problem().Model == nil {
			return fmt.Errorf("--mip-solver is for targets such as mip and qubo, and not for %s", f.to.Name)
		}
		return a.test(ctx, &f)
	})
	flags := cmd.Flags()
	flags.SetInterspersed(false)
	f.from.add(cmd, "from", "the problem that COMMAND reads, by its name or its problem file")
	f.to.add(cmd, "to", "the problem that it prints")
	choose(cmd, &f.program.Claim, "claim", "what the target must have in common with the source (default answer)",
		verify.SameAnswer, verify.SameOptimum, verify.SameSolutions)
	flags.StringVar(&f.program.Variables, "variables", "",
		"the `pattern` of the target's variable for each choice of the source, such as 'x{}', 'x{}_{}' or first")
	flags.StringVar(&f.program.Slope, "slope", "",
		"the `number` by which the source's optimum is multiplied (default 1)")
	flags.StringVar(&f.program.Offset, "offset", "", "the `number` that is then added to it (default 0)")
	f.solver.addWithProofs(cmd)
	f.mip.add(cmd)
	f.all.add(cmd)
	flags.BoolVar(&f.program.Lines, "lines", false,
		"keep the process alive on JSON lines, which can also state solution maps and a cost relation")
	flags.BoolVar(&f.program.Metric, "metric", false, "require a median target to obey the triangle inequality")
	flags.StringSliceVar(&f.program.Assume, "assume", nil,
		"use only sources that meet these `assumptions`, such as 'no-isolated,k>=1'")
	flags.BoolVar(&f.program.Randomised, "randomised", false,
		"let the target differ between runs; each must still be right")
	flags.BoolVar(&f.keepGoing, "keep-going", false, "report each distinct failure, not only the first")
	flags.StringArrayVar(&f.first, "first", nil, "try the source of this saved counterexample `file` before all others")
	flags.Var(&f.shard, "shard", "run only this share of the cases, for merge")
	flags.Var(&a.cases, "cases", "cases to run (default 400, or 1000 with --lines)")
	flags.Var(&f.timeout, "timeout",
		"how long one answer may take before it is a hang (default 10s, or half of --time if less)")
	flags.Var(&f.patience, "patience", "the longest that the judges get for a case (default 10s, or 1m if exhaustive)")
	flags.StringVarP(&f.path, "output", "o", "",
		"the `file` for a counterexample (default P-to-Q.counterexample.json), or for the results of a shard")
	flags.SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		return pflag.NormalizedName(strings.Replace(name, "randomized", "randomised", 1))
	})
	return cmd
}

func (a *app) testOptions(f *testFlags) verify.Options {
	options := a.options(f.solver)
	options.MIPSolver = f.mip.solver
	f.all.apply(&options)
	options.Shard = f.shard.Shard
	options.KeepGoing = f.keepGoing
	// A shard that stopped early would count as cut short when it is merged.
	options.StopAtFirst = f.shard.Count == 0
	options.Patience = cmp.Or(f.patience.value(), 10*time.Second)
	if options.Exhaustive {
		options.Patience = cmp.Or(f.patience.value(), time.Minute)
	}
	options.CaseTime = 3 * max(20*time.Second, f.timeout.value(), options.Patience)
	if a.time > 0 && a.cases == 0 {
		options.Cases = leastCases
		options.Until = time.Now().Add(a.time.value() * 8 / 10)
	}
	return options
}

func (a *app) test(ctx context.Context, f *testFlags) error {
	if f.shard.Count > 0 {
		if err := writable(f.path); err != nil {
			return err
		}
	}
	var first []string
	for _, path := range f.first {
		saved, err := readFrom(ctx, a, path, verify.ReadCounterexample)
		if err != nil {
			return err
		}
		first = append(first, saved.Instance)
	}
	t, err := a.startTest(f.program, f.timeout, first...)
	if err != nil {
		return err
	}
	defer t.Close()
	options := a.testOptions(f)
	if f.keepGoing || f.shard.Count > 0 {
		// These do not stop at a failure, and would run a mistyped command on every case.
		if err := t.Usable(ctx); err != nil {
			return err
		}
	}
	report, err := a.runClaims(ctx, options, t.Claim)
	if err == nil && report.Verdict == verify.Refuted {
		err = t.Usable(ctx)
	}
	if err != nil {
		return err
	}
	report.Program = &f.program
	r := report.Claims[0]
	for _, x := range r.Counterexamples() {
		x.Program = &f.program
	}
	a.exit = exitOf(report)
	if f.shard.Count > 0 {
		return a.publish(report, "", f.path, "")
	}
	out := describeTested(report)
	keep := a.keepFindings(report, f.path, &out)
	err = show(a, out, func() { a.printTested(report) })
	for _, note := range keep {
		a.note("%s", note)
	}
	return err
}

// keepFindings saves the counterexamples, or else the first case that was set aside.
// It enters the files in out, and returns what to tell the user. A file that cannot
// be written changes no verdict.
func (a *app) keepFindings(report *verify.Report, path string, out *tested) (notes []string) {
	r := report.Claims[0]
	keep := func(x *verify.Counterexample, path, what string) string {
		if err := saveInFolder(x, path); err != nil {
			notes = append(notes, "warning: "+err.Error())
			return ""
		}
		notes = append(notes, fmt.Sprintf("%s. To run it again: reducheck replay %s", what, path))
		return path
	}
	for i, x := range r.Counterexamples() {
		name := freeName(cmp.Or(path, fileName(r.ID)), x)
		if i == 0 && path != "" {
			name = path
		}
		out.Failures[i].Saved = keep(x, name, "Saved")
		out.Saved = out.Failures[0].Saved
	}
	open := r.FirstUndecided
	if r.Counterexample == nil && open != nil {
		x := &verify.Counterexample{
			Claim: r.ID, Seed: report.Seed, Case: open.Case, Instance: open.Instance, Program: report.Program,
			Failure: verify.Failure{Kind: "set-aside", Message: open.Reason},
		}
		name := filepath.Join(filepath.Dir(path), r.ID+".set-aside.json")
		out.SetAsideSaved = keep(x, freeName(name, x), "Saved the first case that was set aside")
	}
	return notes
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
