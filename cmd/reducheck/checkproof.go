package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/internal/packed"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/sat/proof"
	"github.com/reducheck/reducheck/verify"
)

type checkedProof struct {
	Accepted bool `json:"accepted"`
	proof.Summary
	Refusal *proof.Refusal `json:"refusal,omitempty"`
}

func (a *app) checkProofCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check-proof FORMULA PROOF",
		Short: "Check a proof that a formula is unsatisfiable",
		Long: `Check a SAT solver's proof in DRAT or LRAT, as text or binary, plain or compressed.
The exit code is 0 if it refutes the formula, and 1 if it does not.`,
		Example: `  reducheck solve formula.cnf --proof formula.drat
  reducheck check-proof formula.cnf formula.drat`,
		Args: needs(2, 2),
	}
	cmd.RunE = a.runs(func(ctx context.Context, args []string) error {
		if args[0] == "-" && args[1] == "-" {
			return errors.New("the formula and the proof cannot both be standard input")
		}
		doc, err := new(input).read(ctx, a, args[0])
		if err != nil {
			return err
		}
		if doc.Formula == nil {
			return about(args[0], fmt.Errorf("this is %s, and a proof is of a formula", doc.Kind()))
		}
		if info, err := os.Stat(args[1]); err == nil && info.IsDir() {
			return &files.Error{File: args[1], Err: errors.New("this is a folder, not a proof")}
		}
		read := func(_ string, r io.Reader) (checkedProof, error) { return checkProof(ctx, doc.Formula, r) }
		out, err := busy(a, "checking", func() (checkedProof, error) { return readFrom(ctx, a, args[1], read) })
		if err != nil {
			return about(args[1], err)
		}
		if !out.Accepted {
			a.exit = exitRefuted
		}
		return show(a, out, func() {
			if out.Accepted {
				a.say("accepted: %s is unsatisfiable (%s)", nameOf(args[0]), describeProof(out.Summary))
			} else {
				a.say("refused: %s, %v", nameOf(args[1]), out.Refusal)
			}
		})
	})
	return cmd
}

func checkProof(ctx context.Context, f *sat.Formula, r io.Reader) (out checkedProof, err error) {
	content, _, unpacking := packed.Open(r)
	if unpacking != nil {
		out.Refusal = &proof.Refusal{Byte: 1, Cause: unpacking.Error()}
	} else {
		source := &failing{Reader: content}
		out.Summary, err = proof.Check(ctx, f.Clauses, source)
		out.Accepted = err == nil
		if errors.Is(source.err, problem.ErrTooLarge) {
			return out, source.err // That says nothing against the proof.
		}
	}
	if errors.As(err, &out.Refusal) {
		return out, nil
	}
	return out, err
}

// failing remembers the error of the last read.
type failing struct {
	io.Reader
	err error
}

func (f *failing) Read(p []byte) (n int, err error) {
	n, f.err = f.Reader.Read(p)
	return n, f.err
}

func describeProof(s proof.Summary) string {
	format := strings.ToUpper(string(s.Format))
	if s.Binary {
		format = "binary " + format
	}
	return fmt.Sprintf("%s, %s, %s checked", format, num.Count(s.Lemmas, "lemmas"), num.Group(s.Checked))
}

// printProofs says what came of --proofs, if it was given.
func (a *app) printProofs(counts *verify.ProofCounts) {
	if counts != nil {
		a.say("Proofs: %v.", counts)
	}
}

func (a *app) warnOfBadProofs(counts *verify.ProofCounts) {
	if counts.Bad() {
		const format = "%s DID NOT CHECK, so the SAT solver's \"no\" cannot be believed. One of them:\n  %s"
		a.warn(format, strings.ToUpper(num.Count(counts.Failed, "proofs")), counts.Failure)
	}
}
