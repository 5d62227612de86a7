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
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/verify/problems"
	"github.com/reducheck/reducheck/verify/shapes"
)

// input is the flags that say how to read an instance.
type input struct {
	options files.Options
	// problem, if given, is what the file is an instance of.
	problem     problemFlag
	k           exactNumber
	close, open optional
	complement  bool
	entry       positive
	// clients and facilities are the paths of the files that list them.
	clients, facilities string
}

func (in *input) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.VarP(&in.k, "k", "k", "the number of vertices or sets to choose, or the value that a solution must reach")
	flags.Var(&in.close, "close", "ℓ, the number of facilities to close")
	flags.Var(&in.open, "open", "the number of facilities to keep open")
	flags.BoolVar(&in.complement, "complement", false, "take the complement of a graph, so that cliques become independent sets")
	flags.Var(&in.entry, "entry", "which instance of a file that has several, from 1")
	columns := &in.options.Columns
	for name, column := range map[string]*string{
		"client": &columns.Client, "facility": &columns.Facility, "distance": &columns.Distance,
		"demand": &columns.Demand, "capacity": &columns.Capacity, "x": &columns.X, "y": &columns.Y,
	} {
		flags.StringVar(column, name+"-column", "", "the `heading` of the "+name+" column of a CSV file")
	}
	flags.StringArrayVar(&in.options.IgnoreColumns, "ignore-column", nil,
		"the `heading` of a column of a CSV file that is not to be read; may be repeated")
	flags.StringVar(&in.clients, "clients", "",
		"a CSV `file` of the clients, if FILE has the facilities or the distances")
	flags.StringVar(&in.facilities, "facilities", "",
		"a CSV `file` of the facilities, if FILE has the clients or the distances")
	whether(cmd, &in.options.Degrees, "degrees", "x and y are longitude and latitude, and distances are kilometres")
	whether(cmd, &in.options.Header, "header", "the first line of a list or a table is a header")
	whether(cmd, &in.options.Comments, "comments", `lines of a list that start like "#blue" are comments`)
	choose(cmd, &in.options.Format, "format", "the format of FILE, if its content leaves doubt", files.Formats()...)
	choose(cmd, &in.options.Rounding, "rounding", "how Euclidean distances become integers", median.RoundFloor, median.RoundNearest, median.RoundCeil, median.RoundNone)
}

// addProblem adds --problem, for a command that is not told the problem in another way.
func (in *input) addProblem(cmd *cobra.Command) {
	const usage = "the problem, if FILE fits several (default independent-set of a graph, coverage of a set system)"
	in.problem.add(cmd, "problem", usage)
}

// problemOf returns the problem that is asked of a document.
func (in *input) problemOf(doc *files.Document) problems.Entry {
	if in.problem.given() {
		return in.problem.Entry
	}
	return problems.Of(doc)
}

// tellProblem says which problem is asked of a file that fits several, where the help
// names no default.
func (in *input) tellProblem(a *app, doc *files.Document) {
	if !in.problem.given() && doc.Format == files.TSPLIB && doc.Parameter == nil {
		a.note("a TSPLIB file is read as a median instance; for a tour, add --problem tsp")
	}
	if in.problem.given() || doc.Data == nil || doc.Problem != "" {
		return
	}
	asked := problems.Of(doc).Name
	var others []string
	for _, p := range problems.All() {
		if _, err := p.Form.Open().Take(doc, p.Name); err == nil && p.Name != asked {
			others = append(others, p.Name)
		}
	}
	if len(others) > 0 {
		a.note("solving %s; with --problem, this file is also one of %s", asked, strings.Join(others, ", "))
	}
}

// readFrom gives read a file or standard input. It stops waiting when the
// context ends, since a read cannot be interrupted.
func readFrom[T any](ctx context.Context, a *app, path string, read func(name string, r io.Reader) (T, error)) (T, error) {
	type result struct {
		value T
		err   error
	}
	done := make(chan result, 1)
	go func() {
		var r result
		if path == "-" {
			r.value, r.err = read(nameOf(path), a.stdin)
		} else if f, err := os.Open(path); err != nil {
			r.err = &files.Error{File: path, Err: errors.Unwrap(err)}
		} else {
			r.value, r.err = read(path, f)
			_ = f.Close() // It was only read.
		}
		done <- r
	}()
	select {
	case r := <-done:
		return r.value, r.err
	case <-ctx.Done():
		var none T
		return none, ctx.Err()
	}
}

func nameOf(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

// read reads an instance, and applies the flags to it.
func (in *input) read(ctx context.Context, a *app, path string) (*files.Document, error) {
	options := in.options
	switch options.Entry = int(in.entry); {
	case in.close.n != nil || in.open.n != nil:
		options.Prefer = files.AMedianInstance
	case in.complement:
		options.Prefer = files.AGraph
	case in.problem.given():
		options.Prefer = in.problem.Form.Shape.Content
	}
	options.Warn = func(w *files.Error) { a.warn("%v", withRemedy(w)) }
	var err error
	if options.Clients, err = readCompanion(ctx, a, in.clients); err != nil {
		return nil, err
	}
	if options.Facilities, err = readCompanion(ctx, a, in.facilities); err != nil {
		return nil, err
	}
	doc, err := readFrom(ctx, a, path, func(name string, r io.Reader) (*files.Document, error) {
		return files.Read(name, r, options)
	})
	if err != nil {
		return nil, withRemedy(err)
	}
	return doc, about(path, in.apply(doc))
}

func readCompanion(ctx context.Context, a *app, path string) (*files.Companion, error) {
	if path == "" {
		return nil, nil
	}
	a.companions = append(a.companions, path)
	text, err := readFrom(ctx, a, path, files.ReadText)
	return &files.Companion{Name: nameOf(path), Text: text}, err
}

// readAsProblem is read, and leaves of the file just what --problem makes of it.
func (in *input) readAsProblem(ctx context.Context, a *app, path string) (*files.Document, error) {
	doc, err := in.read(ctx, a, path)
	if err != nil || !in.problem.given() {
		return doc, err
	}
	form := in.problem.Form
	if form.Shape.Holds(doc) && form.IsOpen(doc) {
		form = form.Open()
	}
	instance, err := form.Take(doc, in.problem.Name)
	if errors.Is(err, shapes.ErrNoParameter) {
		return doc, nil // Only to solve it would take one.
	}
	if err != nil {
		return nil, about(path, err)
	}
	own := form.Put(instance)
	own.Format = doc.Format
	return own, nil
}

// remedies are the flags that settle what a reader leaves in doubt.
var remedies = []struct {
	doubt error
	words string
}{
	{files.ErrWhichColumn, "name them with --client-column, --facility-column, --distance-column, " +
		"--demand-column, --x-column or --y-column"},
	{files.ErrAmbiguous, "say which with --format"},
	{files.ErrWhichEntry, "say which with --entry"},
	{files.ErrUnwantedColumn, "leave it out with --ignore-column, or give --format"},
	{files.ErrWhetherHeader, "say which with --header or --header=false"},
	{files.ErrWhetherComment, "say which with --comments or --comments=false"},
	{files.ErrLikeDegrees, "if x is the longitude and y the latitude, add --degrees"},
}

// withRemedy names the flags that an error or a warning asks for.
func withRemedy(err error) error {
	var words []string
	for _, remedy := range remedies {
		if errors.Is(err, remedy.doubt) {
			words = append(words, remedy.words)
		}
	}
	if words == nil {
		return err
	}
	return fmt.Errorf("%w; %s", err, strings.Join(words, ", or "))
}

func (in *input) apply(doc *files.Document) (err error) {
	shape := shapes.Of(doc)
	switch {
	case in.close.n != nil && in.open.n != nil:
		return errors.New("give --close or --open, not both")
	case (in.close.n != nil || in.open.n != nil) && shape != shapes.Median:
		return fmt.Errorf("--close and --open are for median instances, and this is %s", doc.Kind())
	case in.k.value != nil && shape == shapes.Median:
		return errors.New("-k is for graphs and set systems; give a median instance --close or --open")
	case in.k.value != nil && shape.Parameter == "":
		const format = "-k is for graphs and set systems, and other instances with a threshold; this is %s"
		return fmt.Errorf(format, doc.Kind())
	case in.complement && shape != shapes.Graph:
		return fmt.Errorf("--complement is for graphs, and this is %s", doc.Kind())
	case in.complement:
		doc.Graph, err = doc.Graph.Complement()
		if err != nil {
			return err
		}
	}
	switch {
	case in.open.n != nil && *in.open.n > len(doc.Median.Facilities):
		return fmt.Errorf("cannot open %d of %d facilities", *in.open.n, len(doc.Median.Facilities))
	case in.open.n != nil:
		return doc.SetParameter(len(doc.Median.Facilities) - *in.open.n)
	case in.close.n != nil:
		return doc.SetParameter(*in.close.n)
	case in.k.value != nil:
		return in.setThreshold(doc)
	}
	return nil
}

// setThreshold enters -k. It is a count in most problems, and any number where it
// bounds a weight or an energy.
func (in *input) setThreshold(doc *files.Document) error {
	p := in.problemOf(doc)
	if !p.Form.Shape.Holds(doc) {
		_, err := p.Take(doc)
		return err
	}
	if p.Form.Opening() == nil {
		return fmt.Errorf("%s has no k, so leave out -k", p.Name)
	}
	if doc.Coverage != nil && doc.Problem == "" && p.Name != problems.Of(doc).Name {
		doc.Problem = p.Name // Unlike that of coverage, its k may exceed the number of sets.
	}
	if k, ok := in.k.count(); ok {
		return doc.SetParameter(k)
	}
	doc.Parameter, doc.Bound = nil, in.k.value
	if doc.Data == nil || p.Form.IsOpen(doc) {
		return fmt.Errorf("-k is a count in %s: it must be a whole number, and not negative", p.Name)
	}
	return nil
}

// about names the file that an error is about, and the flag that is missing.
func about(path string, err error) error {
	if _, named := errors.AsType[*files.Error](err); err == nil || named || cutShort(err) {
		return err
	}
	if errors.Is(err, shapes.ErrNoParameter) {
		err = fmt.Errorf("%w; set it with -k, or for a median instance with --close or --open", err)
	}
	return &files.Error{File: nameOf(path), Err: err}
}

// medianOf returns the document's median instance, which need not have an ℓ.
func medianOf(path string, doc *files.Document) (*median.Instance, error) {
	if doc.Median == nil {
		return nil, about(path, fmt.Errorf("this is %s, not a median instance; \"reducheck reduce\" makes one of it", doc.Kind()))
	}
	return doc.Median, nil
}

// medians reads median instances and their closures.
var medians = problems.DefinitionOf(problems.Median())
