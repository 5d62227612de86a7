package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/median/scheme"
	"github.com/reducheck/reducheck/verify/problems"
)

// schemeFlags are the flags of solve's two approximate methods.
type schemeFlags struct {
	epsilon string
	options scheme.Options
}

func (s *schemeFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&s.epsilon, "eps", "0.5", "the scheme's `ε`, such as 0.1 or 1/3")
	flags.Float64Var(&s.options.Failure, "failure", 0.01, "the accepted `probability` that epas-random misses its guarantee")
	flags.BoolVar(&s.options.NoEarlyStop, "no-early-stop", false, "try all partitions, even once 1 + ε is proven by a bound")
	flags.BoolVar(&s.options.Printed, "printed", false, "use the paper's own r and coin, not the sharper ones")
}

// suits checks the flags, before any file is read.
func (s *schemeFlags) suits(cmd *cobra.Command, method problems.Method) error {
	for _, name := range []string{"eps", "failure", "no-early-stop", "printed"} {
		if cmd.Flags().Changed(name) && method != byScheme && method != byRandomScheme {
			return fmt.Errorf("--%s is for --method epas and epas-random", name)
		}
	}
	var ok bool
	if s.options.Epsilon, ok = new(big.Rat).SetString(s.epsilon); !ok || s.options.Epsilon.Sign() <= 0 {
		return fmt.Errorf("--eps must be a positive number, such as 0.1 or 1/3, and is %q", s.epsilon)
	}
	if !(s.options.Failure > 0 && s.options.Failure < 1) {
		return errors.New("--failure must be between 0 and 1")
	}
	s.options.Random = method == byRandomScheme
	return nil
}

type schemeRun struct {
	Epsilon string `json:"epsilon"`
	// Partitions is a decimal string, since it can have thousands of digits.
	Partitions string `json:"partitions_needed"`
	Tried      int64  `json:"partitions_tried"`
	// Guarantee is empty unless the value is within 1 + ε of the optimum.
	Guarantee string `json:"guarantee,omitempty"`
	Caveat    string `json:"caveat,omitempty"`
	needed    *big.Int
}

func (r *schemeRun) progress() string { return num.Group(r.Tried) + " of " + roughly(r.needed) }

func roughly(n *big.Int) string {
	if digits := n.String(); len(digits) > 15 {
		return fmt.Sprintf("about %s.%s·10^%d", digits[:1], digits[1:2], len(digits)-1)
	}
	return num.Group(n.Int64())
}

func (a *app) approximate(
	ctx context.Context, in *median.Instance, method problems.Method, flags schemeFlags,
) (solved, error) {
	options, done := flags.options, func() {}
	options.Seed = a.seed
	options.Announce = func(p scheme.Plan) {
		a.note("The guarantee needs %s partitions, for supports of up to %s, each with %s of D.",
			roughly(p.Partitions), num.Count(p.Support, "facilities"), num.Count(len(p.Guesses), "values"))
		if p.Caveat != "" {
			a.warn("the guarantee needs the triangle inequality, and %s", p.Caveat)
		}
		_, done = a.progress("trying partitions")
	}
	r, err := scheme.Solve(ctx, in, options)
	done()
	out := describeSolved(problems.SolvedMedian(in, r.Result), method, in.CostDecimals())
	run := &schemeRun{Epsilon: flags.epsilon, Partitions: r.Partitions.String(), Tried: r.Tried, Caveat: r.Caveat, needed: r.Partitions}
	switch out.Scheme = run; {
	case err != nil:
		// A run that was cut short has only the ratio that its bound proves.
	case r.Proven:
		run.Guarantee = "within 1 + " + flags.epsilon + " of the proven bound"
	case r.Complete && !r.Fallback && !r.NotMetric:
		run.Guarantee = "within 1 + " + flags.epsilon + " of the optimum, by Theorem 1"
		if method == byRandomScheme {
			run.Guarantee += fmt.Sprintf(", but for a probability of %g", options.Failure)
		}
		if r.Caveat != "" {
			run.Guarantee += ", as far as the distances are metric"
		}
	}
	if run.Guarantee != "" && out.Status == "feasible" {
		out.Status = "approximate"
	}
	return out, err
}
