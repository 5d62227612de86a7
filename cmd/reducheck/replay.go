package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/reducheck/reducheck/verify"
)

func (a *app) replayCommand() *cobra.Command {
	var solver solverFlag
	var mipSolver mipFlag
	var timeout duration
	var trust bool
	cmd := &cobra.Command{
		Use:   "replay FILE [-- COMMAND...]",
		Short: "Run a saved counterexample again",
		Long: `Run the claim of a saved counterexample on its instance. If "test" saved it, this runs
the command that the file names, unless another is given, and the checker of any problem
file that it names. They are shown before they run. On a terminal it asks first, unless
COMMAND or --trust is given. In a script it does not ask: read a stranger's file first.`,
		Example: `  reducheck replay 3sat-to-independent-set.counterexample.json
  reducheck replay 3sat-to-independent-set.counterexample.json -- python3 fixed.py`,
		Args: needs(1, math.MaxInt),
	}
	cmd.RunE = a.runs(func(ctx context.Context, args []string) error {
		saved, err := readFrom(ctx, a, args[0], verify.ReadCounterexample)
		if err != nil {
			return err
		}
		command := args[1:]
		if saved.Program != nil {
			if len(command) > 0 {
				saved.Program.Command = command
			}
			if err := a.consent(ctx, args[0], saved.Program, trust || len(command) > 0); err != nil {
				return about(args[0], err)
			}
		}
		claim, done, err := a.claimOf(saved, command, timeout)
		if err != nil {
			return about(args[0], err)
		}
		defer done()
		options := a.options(solver)
		options.MIPSolver = mipSolver.solver
		again, err := verify.Replay(ctx, options, claim, saved)
		// Two processes may agree by chance, so further pairs are started.
		const pairs = 10
		for pair := 1; pair < pairs && saved.Failure.Kind == "nondeterministic" && again == nil && err == nil; pair++ {
			done()
			again, err = verify.Replay(ctx, options, claim, saved)
		}
		out := tested{Verdict: verify.Holds, Cases: 1, Seed: saved.Seed, Details: again}
		out.Largest, out.Assumed, out.Failures = map[string]int64{}, []string{}, []failure{}
		switch {
		case cutShort(err):
			out.Verdict, out.Reason, out.Cases = verify.Undecided, reason(err), 0
		case err != nil:
			return about(args[0], err)
		case again == nil && claim.Expect != verify.ExpectNone:
			out.Verdict, out.Reason = verify.Undecided, "the instance is no witness"
		case again == nil:
		case again.Failure.Kind != string(claim.Expect):
			out.Verdict = verify.Refuted
		case claim.Expect == verify.ExpectErratum:
			out.Verdict = verify.Erratum
		}
		if a.exit = exitCodes[out.Verdict]; again != nil {
			out.Counterexample = &again.Instance
		}
		return show(a, out, func() {
			if fmt.Fprintf(a.stdout, "%s: %s", claim.ID, a.paint(out.Verdict)); again != nil {
				a.say("\n%v", again)
			} else {
				a.say(" on the saved instance%s", strings.TrimSuffix(": "+out.Reason, ": "))
			}
		})
	})
	solver.add(cmd)
	mipSolver.add(cmd)
	cmd.Flags().Var(&timeout, "timeout", "how long the command may take before it is a hang (default 10s)")
	cmd.Flags().BoolVar(&trust, "trust", false, "run the command that the file names without asking")
	return cmd
}

// claimOf returns the claim that a counterexample is about.
func (a *app) claimOf(saved *verify.Counterexample, command []string, timeout duration) (claim verify.Claim, done func(), err error) {
	if saved.Program == nil {
		claims := allClaims()
		i := slices.IndexFunc(claims, func(c verify.Claim) bool { return c.ID == saved.Claim })
		if i < 0 || len(command) > 0 {
			return claim, nil, errors.New("it names no command and, on its own, none of the claims of verify; one from a Go test is run again by that test")
		}
		return claims[i], func() {}, nil
	}
	t, err := a.startTest(*saved.Program, timeout)
	if err != nil {
		return claim, nil, err
	}
	return t.Claim, t.Close, nil
}
