package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/reducheck/reducheck/cmd/reducheck/internal/gadgets"
	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/generate"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/reductions"
)

type lifted struct {
	Reduction string `json:"reduction"`
	// Feasible and TargetCost are of the given solution.
	Feasible   bool         `json:"feasible"`
	TargetCost *json.Number `json:"target_cost"`
	// Solution is what it maps back to, if anything, and Cost what that costs.
	Lifted   bool         `json:"lifted"`
	Solution []string     `json:"solution"`
	Cost     *json.Number `json:"cost"`
	Measure  string       `json:"measure"`
	// Witness says that Solution shows the source to be a yes.
	Witness bool `json:"witness"`
}

func (a *app) liftCommand() *cobra.Command {
	var source reducing
	var answerPath string
	cmd := &cobra.Command{
		Use:   "lift REDUCTION FILE SOLUTION",
		Short: "Map a solution of the target back, and evaluate it",
		Long: `Build the gadget of FILE again, map SOLUTION back through it, and evaluate it on both sides.

SOLUTION is the JSON of solve, a list of names, or the output of a MIP, SAT, MaxSAT
or pseudo-Boolean solver on a model that convert or reduce wrote.`,
		Example: `  reducheck solve gadget.json --json > solution.json
  reducheck lift sat-to-capacitated-median formula.cnf solution.json
  reducheck lift 3sat-to-median bench/source.cnf model.sol --answer bench/answer.json`,
		Args: needs(3, 3),
	}
	cmd.RunE = a.runs(func(ctx context.Context, args []string) (err error) {
		if args[1] == "-" && args[2] == "-" {
			return errors.New("only one of FILE and SOLUTION can be standard input")
		}
		if answerPath != "" && source.gap.given() {
			return errors.New("no generated instance is made by the gap-making step; leave out its flags or --answer")
		}
		var answer *generate.Answer
		if answerPath != "" {
			if answer, err = readFrom(ctx, a, answerPath, generate.ReadAnswer); err != nil {
				return err
			}
			// With no such reduction, the names differ.
			named, _ := gadgets.Find(args[0], reductions.ThreeSATToLabelCover(0))
			if answer.Reduction != named.Name {
				return fmt.Errorf("%s: the instance was made by %s, not by %s", answerPath, answer.Reduction, args[0])
			}
			source.blocks = positive(answer.Blocks)
		}
		if beside := filepath.Join(filepath.Dir(args[1]), "answer.json"); answer == nil && strings.HasPrefix(filepath.Base(args[1]), "source.") {
			if _, err := readFrom(ctx, a, beside, generate.ReadAnswer); err == nil {
				a.warn("the generated instance is shuffled; if %s solves that, this result is wrong without --answer %s", nameOf(args[2]), beside)
			}
		}
		reduction, doc, err := source.read(ctx, a, args[0], args[1])
		if err != nil {
			return err
		}
		g, err := reduction.Apply(ctx, doc)
		if err != nil {
			return about(args[1], err)
		}
		r, err := a.lift(ctx, g, args[2], answer)
		if err != nil {
			return about(args[2], err)
		}
		out := lifted{
			Reduction:  reduction.Name,
			Feasible:   r.Target.Cost != problem.Infeasible,
			TargetCost: number(r.Target.Cost, 0),
			Lifted:     r.Source != nil,
			Solution:   []string{},
			Measure:    reduction.Source.Cost,
		}
		if out.Lifted {
			out.Solution, out.Cost, out.Witness = r.Source.Words, number(r.Source.Cost, 0), r.Source.Yes
		}
		if !g.KeepsCosts {
			return show(a, out, func() { a.printWitness(r) })
		}
		return show(a, out, func() { a.printLifted(out) })
	})
	source.add(cmd)
	cmd.Flags().StringVar(&answerPath, "answer", "", "the answer.json `file`, if SOLUTION is one of a generated instance")
	return cmd
}

func (a *app) lift(
	ctx context.Context, g *gadgets.Gadget, path string, answer *generate.Answer,
) (*gadgets.Lifted, error) {
	binaries := 0
	if g.Target.Median != nil {
		binaries = len(g.Target.Median.Facilities)
	}
	given, err := a.readSolution(ctx, path, binaries)
	if err != nil {
		return nil, err
	}
	if answer != nil {
		closed, err := medians.ReadSolution(answer.Outline(), given)
		if err != nil {
			return nil, err
		}
		given = &files.Solution{}
		for _, f := range closed {
			given.Names = append(given.Names, answer.GadgetNames[f])
		}
	}
	return g.Lift(ctx, given)
}

// printWitness is printLifted for a reduction that keeps only the answer.
func (a *app) printWitness(l *gadgets.Lifted) {
	switch {
	case l.Target.Broken != nil:
		a.say("The solution %v, so it stands for no solution of the source.", l.Target.Broken)
	case !l.Target.Yes:
		a.say("The solution does not show that the target is a yes, so it stands for no solution of the source.")
	case l.Source == nil || !l.Source.Yes:
		a.say("The solution shows that the target is a yes, and maps to none of the source: the reduction is wrong.")
	default:
		a.say("solution of the source: %s\nThis shows that the source is a yes.", strings.Join(l.Source.Words, " "))
	}
}

func (a *app) printLifted(l lifted) {
	switch {
	case !l.Feasible:
		a.say("The solution is infeasible in the target, so it stands for no solution of the source.")
	case !l.Lifted:
		a.say("The solution costs %s in the target, and stands for no solution of the source.", *l.TargetCost)
	default:
		a.say("cost in the target: %s\nsolution of the source: %s\n%s: %s", *l.TargetCost, strings.Join(l.Solution, " "), l.Measure, *l.Cost)
		if l.Witness {
			a.say("This shows that the source is a yes.")
		} else {
			a.say("This does not show that the source is a yes.")
		}
	}
}
