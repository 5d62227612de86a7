package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/spf13/cobra"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/verify/problems"
)

// listedProblem is the JSON of one problem.
type listedProblem struct {
	problems.About
	Shape string       `json:"shape"`
	Text  files.Format `json:"text"`
	// Assumptions have names, and Measures take bounds.
	Assumptions []string `json:"assumptions"`
	Measures    []string `json:"measures"`
}

func describeProblem(p problems.Entry) listedProblem {
	return listedProblem{
		About: p.About, Shape: p.Form.Shape.Name, Text: p.Form.Shape.Text,
		Assumptions: p.Form.Conditions, Measures: p.Form.Measures,
	}
}

func (a *app) problemsCommand() *cobra.Command {
	var sample bool
	cmd := &cobra.Command{
		Use:   "problems [NAME]",
		Short: "List the problems, or define one",
		Long: `List the problems that "test" takes as --from and --to. With a NAME or an alias, give that
problem's definition and an example. With --sample, print only an instance, as "test" would
send it; --seed picks another.`,
		Example: `  reducheck problems
  reducheck problems vertex-cover
  reducheck problems vc --sample | python3 mine.py`,
		Args:              needs(0, 1),
		ValidArgsFunction: cobra.FixedCompletions(problemNames(), cobra.ShellCompDirectiveNoFileComp),
	}
	cmd.RunE = a.runs(func(_ context.Context, args []string) error {
		if len(args) == 0 && sample {
			return errors.New("--sample needs a problem, as in: reducheck problems sat --sample")
		}
		if len(args) == 0 {
			return a.listProblems()
		}
		p, err := problems.Find(args[0])
		if err != nil {
			return err
		}
		if sample {
			return a.printSample(p)
		}
		return a.defineProblem(p)
	})
	cmd.Flags().BoolVar(&sample, "sample", false, "print only an instance")
	return cmd
}

func (a *app) listProblems() error {
	var out struct {
		Problems []listedProblem `json:"problems"`
	}
	rows := [][]string{{"NAME", "SHAPE", "ALIASES"}}
	for _, p := range problems.All() {
		out.Problems = append(out.Problems, describeProblem(p))
		rows = append(rows, []string{p.Name, p.Form.Shape.Name, strings.Join(p.Aliases, ", ")})
	}
	return show(a, out, func() {
		a.table(rows)
		a.say("\n\"reducheck problems NAME\" gives a definition and an example.")
	})
}

func (a *app) defineProblem(p problems.Entry) error {
	out := describeProblem(p)
	return show(a, out, func() {
		a.say("%s: %s\n", p.Name, p.Question)
		a.table([][]string{
			{"aliases", strings.Join(p.Aliases, ", ")},
			{"shape", out.Shape},
			{"text", string(out.Text)},
			{"cost", p.Cost},
			{"--assume", strings.Join(out.Assumptions, ", ")},
			{"", fmt.Sprintf("bounds such as %s<=20, on %s", out.Measures[0], strings.Join(out.Measures, ", "))},
		})
		a.say("\nAn instance whose answer is yes:\n%s", indented(p.Example))
	})
}

func (a *app) printSample(p problems.Entry) error {
	// An instance of this size fits on a screen, and is seldom degenerate.
	const size = 35
	g := p.Form.Generator
	text := g.Format(g.Random(rand.New(rand.NewPCG(a.seed, 0)), size))
	return show(a, map[string]string{"name": p.Name, "sample": text}, func() { fmt.Fprint(a.stdout, text) })
}

func indented(text string) string {
	return "    " + strings.ReplaceAll(strings.TrimRight(text, "\n"), "\n", "\n    ")
}
