// Package external runs HiGHS, CBC or SCIP on a linear program, and reads what it says.
// Nothing here checks that it is true.
package external

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/reducheck/reducheck/internal/proc"
	"github.com/reducheck/reducheck/internal/temporary"
	"github.com/reducheck/reducheck/mip/internal/linear"
)

// Status is what a solver says of a program.
type Status int

// The statuses.
const (
	// GaveUp is any that is not listed here.
	GaveUp Status = iota
	Optimal
	Infeasible
	// NoOptimum is infeasible or unbounded. Solvers say "unbounded" as soon as the relaxation
	// is, so that word does not show that there is a point.
	NoOptimum
	OutOfTime
)

// Answer is a solver's word.
type Answer struct {
	Status Status
	// Words are the solver's own for the status.
	Words string
	// Values has a finite one for each variable, or is nil if the solver has no point.
	Values []float64
}

// dialect is how to talk to one solver.
type dialect struct {
	name string
	// options is the text of the job's file of options.
	options   string
	arguments func(job) []string
	// read takes the lines of the job's solution file.
	read func(j job, lines []string) (Answer, error)
}

// job is one run of a solver, in a folder of its own.
type job struct {
	folder    string
	variables int
	// seconds is the solver's time limit.
	seconds string
	// crashed says that a first run has ended by a signal.
	crashed bool
}

func (j job) model() string    { return filepath.Join(j.folder, "model.lp") }
func (j job) options() string  { return filepath.Join(j.folder, "options.txt") }
func (j job) solution() string { return filepath.Join(j.folder, "solution.txt") }

// Solver is an installed program.
type Solver struct {
	path    string
	dialect dialect
}

// Find takes the name of a solver on the PATH, or a path. The file's name tells which it is.
func Find(program string) (Solver, error) {
	for _, d := range []dialect{highs, cbc, scip} {
		if !strings.Contains(strings.ToLower(filepath.Base(program)), d.name) {
			continue
		}
		path, err := exec.LookPath(program)
		if err != nil {
			return Solver{}, fmt.Errorf("the MIP solver %w: %w", proc.ErrStart, err)
		}
		return Solver{path, d}, nil
	}
	return Solver{}, errors.New("the MIP solver must be highs, cbc or scip, or a path whose file name has one of those")
}

// Name is "highs", "cbc" or "scip".
func (s Solver) Name() string { return s.dialect.name }

// Solve runs the solver on a program that has some variables, none with an empty range. If the
// program's numbers do not suit floats, the error wraps [errors.ErrUnsupported].
func (s Solver) Solve(ctx context.Context, p *linear.Program) (Answer, error) {
	if err := checkSizes(p); err != nil {
		return Answer{}, err
	}
	folder, err := temporary.Folder("reducheck-mip-")
	if err != nil {
		return Answer{}, err
	}
	defer temporary.Remove(folder)
	j := job{folder: folder, variables: len(p.Variables), seconds: timeLimit(ctx)}
	if err := os.WriteFile(j.model(), lpOf(p), 0o600); err != nil {
		return Answer{}, err
	}
	if err := os.WriteFile(j.options(), []byte(s.dialect.options), 0o600); err != nil {
		return Answer{}, err
	}
	const longestLog = 1 << 26
	out, err := proc.Run(ctx, append([]string{s.path}, s.dialect.arguments(j)...), "", longestLog)
	if err == nil && !out.State.Exited() {
		j.crashed = true
		out, err = proc.Run(ctx, append([]string{s.path}, s.dialect.arguments(j)...), "", longestLog)
	}
	if err != nil {
		return Answer{}, err
	}
	text, err := os.ReadFile(j.solution())
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return Answer{}, err
	}
	if len(text) == 0 {
		return Answer{}, fmt.Errorf("it wrote no solution file (%v)%s", out.State, lastLine(out))
	}
	answer, err := s.dialect.read(j, strings.Split(strings.ReplaceAll(string(text), "\r", ""), "\n"))
	// HiGHS ends with an exit code of 1 at its time limit.
	if !out.State.Success() && (err != nil || answer.Status != OutOfTime && answer.Status != GaveUp) {
		return Answer{}, fmt.Errorf("it failed (%v)%s", out.State, lastLine(out))
	}
	if err != nil {
		return Answer{}, fmt.Errorf("its solution file is unreadable: %w", err)
	}
	return answer, nil
}

// timeLimit ends a little before the context does, so that the solver can write its best point.
func timeLimit(ctx context.Context) string {
	deadline, limited := ctx.Deadline()
	if !limited {
		return "100000000"
	}
	return strconv.FormatFloat(max(0.01, 0.8*time.Until(deadline).Seconds()), 'f', 2, 64)
}

func lastLine(out proc.Output) string {
	text := out.Stderr
	if text == "" {
		text = strings.TrimSpace(string(out.Stdout))
	}
	if text == "" {
		return ""
	}
	return fmt.Sprintf(": %.200s", text[strings.LastIndexByte(text, '\n')+1:])
}
