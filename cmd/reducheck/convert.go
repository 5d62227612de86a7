package main

import (
	"cmp"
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
	"github.com/reducheck/reducheck/verify/shapes"
)

// exporting is the flags that say how to write an instance.
type exporting struct {
	path, format, budget string
	closure              closureFlags
}

// extensions names the formats of package files that are not named as their extension is.
var extensions = map[files.Format]string{
	files.Native:         "json",
	files.DIMACSGraph:    "col",
	files.DIMACSDigraph:  "col",
	files.WeightedDIMACS: "col",
	files.ORLibraryCover: "scp",
	files.TSPLIBTour:     "tsp",
	files.AIGER:          "aag",
}

func extensionOf(format files.Format) string { return cmp.Or(extensions[format], string(format)) }

func outputFormats() []string {
	formats := []string{"json", "col", "scp"}
	for _, f := range model.Formats() {
		formats = append(formats, string(f))
	}
	return append(formats, "stp", "tsp", "coo", "aag")
}

// writePlain writes the instance itself, and no model of it, in the format of an extension.
func writePlain(w io.Writer, doc *files.Document, extension string) error {
	text := shapes.Of(doc).Text
	// Of the formats that share an extension, the shape's own comes first.
	formats := slices.Concat([]files.Format{text}, files.Formats(), []files.Format{files.Format(extension)})
	format := formats[slices.IndexFunc(formats, func(f files.Format) bool { return extensionOf(f) == extension })]
	out := &watched{Writer: w}
	err := files.Write(out, doc, format)
	if err != nil && !out.used && format != text {
		return fmt.Errorf("%w; its own format is .%s", err, extensionOf(text))
	}
	return err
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
	isModel := slices.Contains(model.Formats(), model.Format(e.format))
	if !isModel || doc.Data != nil || e.format == "cnf" && doc.Median == nil {
		content := func(w io.Writer) error { return writePlain(w, doc, e.format) }
		return a.write(e.path, a.stoppable(ctx, content), input)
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
	onlyIntegers := slices.Contains([]model.Format{model.WCNF, model.OPB, model.MinCostFlow}, model.Format(e.format))
	if decimals := in.CostDecimals(); decimals > 0 && onlyIntegers {
		a.warn("%s has only integers, so its costs are 10^%d times those of %s", e.format, decimals, nameOf(input))
	}
	format := model.Format(e.format)
	content := func(w io.Writer) error { return model.Write(ctx, w, in, format, closed) }
	err = a.write(e.path, a.stoppable(ctx, content), input)
	if err != nil {
		return err
	}
	if warning := model.Warning(in, format); warning != "" {
		a.warn("%s", warning)
	}
	return nil
}

func (a *app) convertCommand() *cobra.Command {
	var source input
	var to exporting
	cmd := &cobra.Command{
		Use:   "convert FILE -o OUT",
		Short: "Write an instance in another format",
		Long: `Write an instance in the format that the extension of OUT names.

  .json        native
  .mps .lp     a mixed-integer program, also of a median instance
  .wcnf .opb   a MaxSAT or pseudo-Boolean program, also of one
  .cnf         a formula; or of a median instance, "is the cost at most --budget?"
  .min         the DIMACS min-cost flow problem of the closure --closed
  .csv         a row for each client and facility
  .pmed .scp   OR-Library's p-median and set cover formats
  .col         a DIMACS graph, also with arcs or weights
  .stp .tsp    SteinLib's and TSPLIB's formats
  .coo .aag    a QUBO or Ising model as dimod writes it; a circuit in ASCII AIGER`,
		Example: `  reducheck convert instance.json -o model.mps
  reducheck convert instance.json --budget 250 -o question.cnf
  reducheck convert instance.json --closed f1,f7 -o flow.min
  reducheck convert scp41.txt --problem set-packing -k 5 -o packing.json`,
		Args: needs(1, 1),
	}
	cmd.RunE = a.runs(func(ctx context.Context, args []string) error {
		if to.path == "" {
			return errors.New("say where to write with -o OUT")
		}
		doc, err := source.readAsProblem(ctx, a, args[0])
		if err == nil {
			err = to.write(ctx, a, doc, args[0])
		}
		if err != nil || to.path == "-" {
			return err
		}
		return show(a, map[string]string{"output": to.path, "format": to.format}, func() { a.say("Wrote %s.", to.path) })
	})
	source.add(cmd)
	source.addProblem(cmd)
	to.add(cmd)
	return cmd
}
