package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/problems"
	"github.com/reducheck/reducheck/verify/shapes"
)

var pictureFormats = map[string]shapes.PictureFormat{
	"": shapes.SVG, ".svg": shapes.SVG,
	".dot": shapes.DOT, ".gv": shapes.DOT,
	".tikz": shapes.TikZ, ".tex": shapes.TikZ,
}

func (a *app) drawCommand() *cobra.Command {
	var (
		source     input
		closure    closureFlags
		path, side string
		format     shapes.PictureFormat
	)
	cmd := &cobra.Command{
		Use:   "draw FILE -o OUT.svg",
		Short: "Draw a small instance or counterexample",
		Long: `Draw an instance, or a saved counterexample, as .svg, .dot or .tikz (also .gv and .tex).
A median instance is shown with a closure, by default an optimal one, and its assignment.`,
		Example: `  reducheck draw gadget.json -o gadget.svg
  reducheck draw gadget.json --closed set:T1,set:T3 -o gadget.tikz
  reducheck draw clique-to-sat.counterexample.json --side source -o source.svg`,
		Args: needs(1, 1),
	}
	cmd.RunE = a.runs(func(ctx context.Context, args []string) error {
		format = cmp.Or(format, pictureFormats[strings.ToLower(filepath.Ext(path))])
		if path == "" || format == "" {
			return errors.New("say where to draw with -o and a file that ends in .svg, .dot or .tikz")
		}
		panel, err := a.subject(ctx, &source, args[0], side)
		if err != nil {
			return err
		}
		if closure.given() {
			if _, err := medianOf(args[0], panel.Document); err != nil {
				return err
			}
			panel.Solution, err = closure.read(ctx, a, args[0], panel.Document)
			if err != nil {
				return about(args[0], err)
			}
		}
		text, err := busy(a, "drawing", func() (string, error) { return shapes.Draw(ctx, format, *panel) })
		if err != nil {
			return about(args[0], err)
		}
		write := func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return err
		}
		if err := a.write(path, write, args[0]); err != nil || path == "-" {
			return err
		}
		return show(a, map[string]string{"output": path, "format": string(format)}, func() { a.say("Wrote %s.", path) })
	})
	source.add(cmd)
	closure.add(cmd)
	cmd.Flags().StringVarP(&path, "output", "o", "", "the `file` to write, or - for standard output")
	choose(cmd, &format, "to", "the format, if not that of the extension", shapes.SVG, shapes.DOT, shapes.TikZ)
	choose(cmd, &side, "side", "which side of a counterexample (default the target, if it has one)", "source", "target")
	return cmd
}

// subject reads an instance, or one side of a counterexample.
func (a *app) subject(ctx context.Context, source *input, path, side string) (*shapes.Panel, error) {
	text, err := readFrom(ctx, a, path, files.ReadText)
	if err != nil {
		return nil, err
	}
	if !strings.Contains(text, `"reducheck/counterexample/`) {
		again := *a
		again.stdin = bytes.NewBufferString(text)
		doc, err := source.read(ctx, &again, path)
		return &shapes.Panel{Document: doc}, err
	}
	x, err := verify.ReadCounterexample(nameOf(path), strings.NewReader(text))
	if err != nil {
		return nil, err
	}
	from, panel := problems.Sides(x)
	if side == "source" || side == "" && panel == nil {
		panel = from
	}
	if panel == nil {
		return nil, about(path, errors.New("the counterexample has no such instance to draw"))
	}
	return panel, nil
}
