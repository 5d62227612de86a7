package sat

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/reducheck/reducheck/internal/proc"
	"github.com/reducheck/reducheck/internal/temporary"
	"github.com/reducheck/reducheck/problem"
)

// Command is a [Solver] that runs a program: its name, then its arguments.
//
// The formula is a DIMACS file, whose path replaces an argument "{input}" or
// else comes last. The answer is read from standard output, as the "s" and "v"
// lines of the SAT competitions, or from the file that replaces an argument
// "{output}", which is how MiniSat gives it. A program that prints no answer or
// no model is run again with such a file as its last argument. One that reaches
// a limit, its own or that of timeout(1), gives an error that wraps [ErrGaveUp].
//
// It is a [Prover] too. The path for the proof replaces an argument "{proof}"
// or else comes after all others, as CaDiCaL and Kissat take it.
type Command []string

// Name returns the program's base name.
func (c Command) Name() string {
	if len(c) == 0 {
		return "(no command)"
	}
	return filepath.Base(c[0])
}

// Solve implements [Solver].
func (c Command) Solve(ctx context.Context, f *Formula) (Assignment, bool, error) {
	return c.solve(ctx, f, nil)
}

// Prove implements [Prover].
func (c Command) Prove(ctx context.Context, f *Formula, w io.Writer) (Assignment, bool, error) {
	if slices.Contains(c, "{proof}") {
		return c.solve(ctx, f, w)
	}
	if len(c) > 0 && !slices.Contains(c, "{output}") {
		model, satisfiable, err := append(c.withInput(), "{proof}").solve(ctx, f, w)
		if !incomplete(err) {
			return model, satisfiable, err
		}
		// The program may take no second file.
	}
	return c.solve(ctx, f, w)
}

func incomplete(err error) bool { return errors.Is(err, errNoAnswer) || errors.Is(err, errNoModel) }

// solve copies the proof of a "no" to the writer, unless that is nil.
func (c Command) solve(ctx context.Context, f *Formula, proof io.Writer) (Assignment, bool, error) {
	r, err := c.run(ctx, f, proof)
	if incomplete(err) && !slices.Contains(c, "{output}") && !slices.Contains(c, "{proof}") {
		// The program may want a file for its result. If not, the first error is the one to tell.
		again, errAgain := append(c.withInput(), "{output}").run(ctx, f, proof)
		if !incomplete(errAgain) {
			r, err = again, errAgain
		}
	}
	if err != nil {
		return nil, false, fmt.Errorf("SAT solver %s: %w", c.Name(), err)
	}
	return r.model, r.answer == problem.Yes, nil
}

func (c Command) run(ctx context.Context, f *Formula, proof io.Writer) (reply, error) {
	if len(c) == 0 {
		return reply{}, proc.ErrStart
	}
	dir, err := temporary.Folder("reducheck-sat-")
	if err != nil {
		return reply{}, err
	}
	defer temporary.Remove(dir)
	input, output := filepath.Join(dir, "formula.cnf"), filepath.Join(dir, "answer")
	proofPath := filepath.Join(dir, "proof")
	var dimacs bytes.Buffer
	if err := errors.Join(f.WriteDIMACS(&dimacs), os.WriteFile(input, dimacs.Bytes(), 0o600)); err != nil {
		return reply{}, err
	}

	out, err := proc.Run(ctx, c.arguments(input, output, proofPath), "", 1<<26+16*f.Variables)
	if err != nil {
		return reply{}, err
	}
	result, err := os.ReadFile(output)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return reply{}, err
	}
	if len(result) == 0 {
		result = out.Stdout
	}
	r, err := parseReply(string(result), f.Variables)
	if err == nil {
		err = r.check(f, out)
	}
	if err == nil && r.answer == problem.No && proof != nil {
		err = copyProof(proof, proofPath)
	}
	return r, err
}

func copyProof(w io.Writer, path string) error {
	noProof := fmt.Errorf("wrote no proof: %w", errors.ErrUnsupported)
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return noProof
	}
	if err != nil {
		return err
	}
	defer file.Close()
	// MiniSat takes a second file to be for its result.
	const result = "UNSAT"
	content := bufio.NewReader(file)
	if start, _ := content.Peek(len(result)); string(start) == result { // A shorter file is not that.
		return noProof
	}
	_, err = io.Copy(w, content)
	return err
}

// withInput returns a copy that has the argument "{input}".
func (c Command) withInput() Command {
	args := slices.Clone(c)
	if !slices.Contains(args, "{input}") {
		args = append(args, "{input}")
	}
	return args
}

func (c Command) arguments(input, output, proof string) []string {
	args := c.withInput()
	for i, arg := range args {
		switch arg {
		case "{input}":
			args[i] = input
		case "{output}":
			args[i] = output
		case "{proof}":
			args[i] = proof
		}
	}
	return args
}
