package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/median/model"
)

// exporting is the flags that say how to write an instance.
type exporting struct {
	path, format, budget string
	closure              closureFlags
}

// plainFormats are those of package files, by extension. All others are models.
var plainFormats = map[string]files.Format{"json": files.Native, "cnf": files.CNF, "col": files.DIMACSGraph, "scp": files.ORLibraryCover}

func outputFormats() []string {
	formats := []string{"json", "col", "scp"}
	for _, f := range model.Formats() {
		formats = append(formats, string(f))
	}
	return formats
}

func (e *exporting) add(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&e.path, "output", "o", "", "the `file` to write, or - for standard output")
	choose(cmd, &e.format, "to", "the format to write, if not that of the extension", outputFormats()...)
	cmd.Flags().StringVar(&e.budget, "budget", "", "the highest `cost` that counts as a yes, for cnf and json")
	e.closure.add(cmd)
}

func (e *exporting) byExtension() string {
	extension := strings.TrimPrefix(strings.ToLower(filepath.Ext(e.path)), ".")
	if alias, ok := map[string]string{"clq": "col", "mis": "col", "mcf": "min", "dimacs": "cnf"}[extension]; ok {
		return alias
	}
	if slices.Contains(outputFormats(), extension) {
		return extension
	}
	return ""
}

func (e *exporting) write(ctx context.Context, a *app, doc *files.Document, input string) error {
	if e.format == "" {
		e.format = e.byExtension()
	}
	if e.format == "" {
		return fmt.Errorf("the extension of %s names no format; give one, or --to, of %s", e.path, strings.Join(outputFormats(), ", "))
	}
	if e.budget != "" {
		if err := doc.SetBudget(e.budget); err != nil {
			return err
		}
	}
	if format, plain := plainFormats[e.format]; plain && (e.format != "cnf" || doc.Median == nil) {
		return a.write(e.path, func(w io.Writer) error { return files.Write(w, doc, format) }, input)
	}
	in, err := medianOf(input, doc)
	if err != nil {
		return err
	}
	var closed median.Closure
	switch format := model.Format(e.format); {
	case format == model.MinCostFlow:
		closed, err = e.closure.read(ctx, a, input, doc)
	case format == model.CNF && in.Budget == nil:
		err = errors.New("CNF asks whether some closure is within a budget; give it with --budget")
	case format != model.CSV:
		_, err = medians.Take(doc)
	}
	if err != nil {
		return about(input, err)
	}
	if in.Decimals > 0 && slices.Contains([]model.Format{model.WCNF, model.OPB, model.MinCostFlow}, model.Format(e.format)) {
		a.warn("%s has only integers, so its costs are 10^%d times those of %s", e.format, in.Decimals, nameOf(input))
	}
	return a.write(e.path, func(w io.Writer) error { return model.Write(ctx, w, in, model.Format(e.format), closed) }, input)
}

func (a *app) convertCommand() *cobra.Command {
	var source input
	var to exporting
	cmd := &cobra.Command{
		Use:   "convert FILE -o OUT",
		Short: "Write an instance in another format",
		Long: `Write an instance in the format that the extension of OUT names.

  .json        native, for every problem
  .mps .lp     a mixed-integer program of a median instance
  .wcnf .opb   a MaxSAT or pseudo-Boolean program of one
  .cnf         a formula; or of a median instance, "is the cost at most --budget?"
  .min         the DIMACS min-cost flow problem of the closure --closed
  .csv         a row for each client and facility
  .pmed .scp   OR-Library's p-median and set cover formats
  .col         a DIMACS graph`,
		Example: `  reducheck convert instance.json -o model.mps
  reducheck convert instance.json --budget 250 -o question.cnf
  reducheck convert instance.json --closed f1,f7 -o flow.min`,
		Args: needs(1, 1),
	}
	cmd.RunE = a.runs(func(ctx context.Context, args []string) error {
		if to.path == "" {
			return errors.New("say where to write with -o OUT")
		}
		doc, err := source.read(ctx, a, args[0])
		if err == nil {
			err = to.write(ctx, a, doc, args[0])
		}
		if err != nil || to.path == "-" {
			return err
		}
		return show(a, map[string]string{"output": to.path, "format": to.format}, func() { a.say("Wrote %s.", to.path) })
	})
	source.add(cmd)
	to.add(cmd)
	return cmd
}
