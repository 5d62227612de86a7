// Reducheck builds hardness reductions as explicit gadgets and tries hard to
// refute them. Run "reducheck help" for the commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/reducheck/reducheck/internal/memory"
	"github.com/reducheck/reducheck/internal/proc"
	"github.com/reducheck/reducheck/internal/version"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify"
)

// The exit codes.
const (
	exitOK        = 0
	exitRefuted   = 1
	exitBadInput  = 2
	exitUndecided = 3
)

var exitCodes = map[verify.Verdict]int{verify.Refuted: exitRefuted, verify.Undecided: exitUndecided}

// app is one run of the program: its streams, common flags and exit code.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	exit           int

	json  bool
	time  duration
	seed  uint64
	jobs  positive
	cases positive

	// deadline is when --time runs out, or zero.
	deadline time.Time

	// companions are the files that were read beside an instance. No output may replace one.
	companions []string

	// verbose has verify and merge print every claim, and not the statements.
	verbose bool
}

func main() {
	args, stdout := os.Args[1:], &watched{Writer: os.Stdout}
	proc.AdoptOrphans()
	watchMemory(args, stdout)
	ctx := watchSignals(func() {
		if asksForJSON(args) {
			stdout.endWithError("interrupted twice")
		}
	})
	memory.SpaceCollections()
	code := run(ctx, args, os.Stdin, stdout, os.Stderr)
	cleanUp()
	os.Exit(code)
}

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	out, isWatched := stdout.(*watched)
	if !isWatched {
		out = &watched{Writer: stdout}
	}
	a := &app{stdin: stdin, stdout: out, stderr: stderr}
	root := a.root()
	root.SetArgs(args)
	root.SetOut(out)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)

	code, message := exitBadInput, ""
	switch {
	case errors.Is(out.err, syscall.EPIPE) && (err == nil || errors.Is(err, syscall.EPIPE)):
		// The reader has gone, as head does. That is worth no message.
		return exitBySignal + int(syscall.SIGPIPE)
	case cutShort(err):
		code, message = exitUndecided, "undecided: "+reason(err)+" before there was a result"
	case err != nil:
		message = err.Error()
	case out.err != nil:
		message = "cannot write the output: " + out.err.Error()
	default:
		return a.exit
	}
	fmt.Fprintln(stderr, "reducheck:", printable(message))
	if a.json || asksForJSON(args) {
		out.endWithError(message)
	}
	return code
}

// The help lists the commands of a group in the order in which a user needs them.
func init() { cobra.EnableCommandSorting = false }

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "reducheck",
		Short: "Build hardness reductions as explicit gadgets, and try hard to refute them",
		Long: `reducheck finds the smallest input on which a reduction, a model or an encoding is wrong.
It also builds the reductions of a paper, and hard instances with known optima.

Exit codes: 0 holds or solved, 1 refuted, 2 bad usage or input, 3 undecided.
A FILE may be "-" for standard input.`,
		Example: `  reducheck verify
  reducheck check sat-to-capacitated-median formula.cnf
  reducheck test --from independent-set --to vertex-cover -- python3 mine.py
  reducheck generate hidden-hitting-set --level hard -o bench`,
		Version: version.String(), SilenceUsage: true, SilenceErrors: true,
	}
	root.SetFlagErrorFunc(flagError)
	flags := root.PersistentFlags()
	flags.BoolVar(&a.json, "json", false, "print one JSON object")
	flags.Var(&a.time, "time", "time limit for the whole command, such as 30s or 5m")
	flags.Uint64Var(&a.seed, "seed", 1, "seed of all randomness")
	flags.Var(&a.jobs, "jobs", "workers for verify, test and mutants (default one a core)")
	group := func(title string, commands ...*cobra.Command) {
		root.AddGroup(&cobra.Group{ID: title, Title: title})
		for _, cmd := range commands {
			cmd.GroupID = title
			root.AddCommand(cmd)
		}
	}
	group("Test a reduction of your own:", a.testCommand(), a.problemsCommand(), a.replayCommand(), a.mergeCommand())
	group("Test the paper, and use its reductions:",
		a.verifyCommand(), a.checkCommand(), a.reduceCommand(), a.liftCommand(), a.mutantsCommand())
	group("Make and solve instances:",
		a.generateCommand(), a.scoreCommand(), a.solveCommand(), a.checkProofCommand(), a.costCommand())
	group("Look at and convert files:", a.infoCommand(), a.drawCommand(), a.convertCommand())
	return root
}

// runs makes a command's function of one that takes the limited context.
func (a *app) runs(do func(ctx context.Context, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		ctx := cmd.Context()
		if a.time > 0 {
			var cancel context.CancelFunc
			ctx, cancel = context.WithTimeout(ctx, a.time.value())
			defer cancel()
			a.deadline, _ = ctx.Deadline()
		}
		return do(ctx, args)
	}
}

// cutShort reports whether the error says only that there was no answer.
func cutShort(err error) bool {
	causes := []error{context.Canceled, context.DeadlineExceeded, sat.ErrGaveUp, sat.ErrBadProof, verify.ErrUndecided}
	return slices.ContainsFunc(causes, func(cause error) bool { return errors.Is(err, cause) })
}

func reason(err error) string {
	switch {
	case errors.Is(err, context.Canceled):
		return "interrupted"
	case errors.Is(err, context.DeadlineExceeded):
		return "the time ran out"
	}
	return err.Error()
}
