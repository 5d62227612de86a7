package main

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/verify/shapes"
)

type described struct {
	Problem   string           `json:"problem"`
	Format    files.Format     `json:"format"`
	Size      map[string]int64 `json:"size"`
	Parameter *int             `json:"parameter"`
	// Properties are numbers, words, and true or false.
	Properties map[string]shapes.Property `json:"properties"`
}

func (a *app) infoCommand() *cobra.Command {
	var source input
	cmd := &cobra.Command{
		Use:     "info FILE",
		Short:   "Give the format, sizes and properties of an instance",
		Example: "  reducheck info formula.cnf\n  reducheck info gadget.json --json",
		Args:    needs(1, 1),
	}
	cmd.RunE = a.runs(func(ctx context.Context, args []string) error {
		doc, err := source.readAsProblem(ctx, a, args[0])
		if err != nil {
			return err
		}
		description, err := inTime(a, func() (shapes.Description, error) { return shapes.Of(doc).Describe(ctx, doc) })
		if err != nil {
			return about(args[0], err)
		}
		if source.problem.given() {
			description.Problem = source.problem.Name
		}
		out := described{description.Problem, doc.Format, counts(doc.Size()), doc.Parameter, description.Properties}
		return show(a, out, func() {
			rows := [][]string{{"problem", out.Problem}, {"format", string(doc.Format)}, {"size", doc.Size().String()}}
			if doc.Parameter != nil {
				rows = append(rows, []string{"parameter", fmt.Sprint(*doc.Parameter)})
			}
			for _, key := range slices.Sorted(maps.Keys(out.Properties)) {
				rows = append(rows, []string{strings.ReplaceAll(key, "_", " "), out.Properties[key].String()})
			}
			a.table(rows)
		})
	})
	source.add(cmd)
	source.addProblem(cmd)
	return cmd
}
