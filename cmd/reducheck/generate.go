package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/spf13/cobra"

	"github.com/reducheck/reducheck/generate"
)

func familyNames() (names []string) {
	for _, f := range generate.Families() {
		names = append(names, f.Name)
	}
	return names
}

func (a *app) generateCommand() *cobra.Command {
	var (
		request                    = generate.Request{Level: generate.Medium, Sizes: map[string]int{}}
		sizes                      = map[string]*optional{}
		dir, twin                  string
		listed, force, capacitated bool
	)
	cmd := &cobra.Command{
		Use:   "generate FAMILY -o DIR",
		Short: "Make a hard instance with a known optimum",
		Long: `Write DIR/instance.json, a small and truly metric instance; DIR/answer.json, with its
optimum and the evidence; and the source that it was reduced from. A level is a preset
of the family's sizes. --list shows them, and what each family is hard for.

The families are:
  ` + strings.Join(familyNames(), "\n  "),
		Example: `  reducheck generate hidden-hitting-set --level hard --seed 1 -o bench
  reducheck generate label-cover-gap --level easy --twin no -o twin
  reducheck generate tseitin --nodes 100 -o proof`,
		Args: needs(0, 1), ValidArgsFunction: first(familyNames),
	}
	cmd.RunE = a.runs(func(ctx context.Context, args []string) error {
		if listed {
			return show(a, map[string][]generate.Family{"families": generate.Families()}, a.printFamilies)
		}
		if len(args) == 0 || dir == "" {
			return fmt.Errorf("the family or the folder is missing; the usage is: reducheck %s", cmd.Use)
		}
		request.Family, request.Seed, request.NoTwin = args[0], a.seed, twin == "no"
		for name, size := range sizes {
			if size.n != nil {
				request.Sizes[name] = *size.n
			}
		}
		if cmd.Flags().Changed("capacitated") {
			request.Capacitated = &capacitated
		}
		b, err := busy(a, "generating", func() (*generate.Benchmark, error) { return generate.Generate(ctx, request) })
		if err != nil {
			return err
		}
		if err := b.Save(dir, force); errors.Is(err, fs.ErrExist) {
			return fmt.Errorf("%s is not empty; add --force to write into it", dir)
		} else if err != nil {
			return err
		}
		return show(a, struct {
			generate.Answer
			Output string           `json:"output"`
			Size   map[string]int64 `json:"size"`
		}{b.Answer, dir, counts(b.Instance.Size())}, func() {
			a.say("Wrote instance.json, answer.json and %s in %s.\n%v; close %d\nThe optimum is %v. %s", b.Answer.Source, dir, b.Instance.Size(), b.Instance.Close, b.Answer.Value, b.Answer.Why)
		})
	})
	cmd.Flags().StringVarP(&dir, "output", "o", "", "the `folder` to write")
	cmd.Flags().BoolVar(&force, "force", false,
		"write into a folder that is not empty; old files stay until all new ones are whole")
	cmd.Flags().BoolVar(&listed, "list", false, "list the families, what they are hard for, and their sizes")
	cmd.Flags().BoolVar(&capacitated, "capacitated", false, "with capacities, or with =false without (default as the family has it)")
	choose(cmd, &request.Level, "level", "a preset of the sizes", generate.Levels()...)
	choose(cmd, &twin, "twin", "which twin of label-cover-gap (default yes)", "yes", "no")
	for _, f := range generate.Families() {
		for _, s := range f.Sizes {
			if sizes[s.Name] == nil {
				sizes[s.Name] = &optional{}
				cmd.Flags().VarP(sizes[s.Name], s.Name, map[string]string{"k": "k"}[s.Name], "a size of a family; see --list")
			}
		}
	}
	return cmd
}

func (a *app) printFamilies() {
	for _, f := range generate.Families() {
		kind := "uncapacitated"
		if f.Capacitated {
			kind = "capacitated"
		}
		a.say("%s (%s)\n  %s\n  Hard for: %s.\n  Solved by: %s.", f.Name, kind, f.Summary, f.HardFor, f.SolvedBy)
		rows := [][]string{{"", "", "easy", "medium", "hard"}}
		for _, s := range f.Sizes {
			rows = append(rows, []string{"", "--"[:min(2, len(s.Name))] + s.Name, fmt.Sprint(s.Presets[0]), fmt.Sprint(s.Presets[1]), fmt.Sprint(s.Presets[2]), s.Meaning})
		}
		a.table(rows)
		a.say("")
	}
}
