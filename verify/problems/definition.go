package problems

import (
	"context"
	"fmt"
	"strings"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/mip"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/shapes"
)

// About describes a problem to people.
type About struct {
	Name    string   `json:"name"`
	Aliases []string `json:"aliases"`
	// Question is the definition in words.
	Question string `json:"question"`
	// Cost says what the cost of a solution counts, such as "violated clauses". It is empty
	// if a solution only shows a yes or does not.
	Cost string `json:"cost"`
	// Optimum is the textbook's, such as "the fewest colours", or empty if there is none.
	Optimum string `json:"optimum"`
	// Example is the text of a small yes-instance.
	Example string `json:"example"`
}

// Definition is all that is known of a problem with instances I and solutions S.
type Definition[I problem.Instance[S], S any] struct {
	About
	Form     shapes.Form[I]
	Notation Notation[I, S]

	// accepts, encodes, exact, choices and model are the optional fields of [verify.Problem].
	accepts func(context.Context, I) error
	encodes func(I) bool
	exact   func(context.Context, I, ...S) (problem.Result[S], error)
	choices func(I) problem.Choices
	model   func(I) *mip.Model
	// unconstrained is that field of [verify.Problem].
	unconstrained bool
	// checker is set for a problem that a user defines.
	checker *verify.Checker
	// solve solves a document of the problem's shape.
	solve func(context.Context, Solver, *files.Document) (Solved, error)
	// sparing says that solve spends next to nothing on the parts that are declared and not
	// used, and itself refuses what does not fit in memory.
	sparing bool
	// typed is, in an [Entry], the definition that it was made of.
	typed interface {
		Solve(context.Context, Solver, *files.Document) (Solved, error)
	}
}

// Problem returns the problem as package verify needs it.
func (d Definition[I, S]) Problem() verify.Problem[I, S] {
	p, _ := d.Assuming() // Only an assumption can be wrong.
	return p
}

// Assuming is Problem, with only the sources that meet the assumptions.
func (d Definition[I, S]) Assuming(assumptions ...string) (verify.Problem[I, S], error) {
	sources, err := d.Form.Sources(assumptions...)
	if err != nil {
		err = fmt.Errorf("of %s, %w", d.Name, err)
	}
	return verify.Problem[I, S]{
		Name:      d.Name,
		Generator: sources,
		Accepts:   d.accepts,
		Show:      d.Notation.show,
		Encodes:   d.encodes,
		Exact:     d.exact,
		Choices:   d.choices,
		Model:     d.model,
		Open:      d.Form.Opening(),
		Checker:   d.checker,

		Unconstrained: d.unconstrained,
	}, err
}

// Take takes a valid instance out of a document.
func (d Definition[I, S]) Take(doc *files.Document) (I, error) { return d.Form.Take(doc, d.Name) }

// ReadSolution makes a solution of what a solution file holds.
func (d Definition[I, S]) ReadSolution(in I, given *files.Solution) (solution S, err error) {
	if given.Values != nil && d.Notation.fromValues == nil {
		return solution, fmt.Errorf("a solution of %s is a list of names, not a solver's variables", d.Name)
	}
	if given.Values != nil {
		return d.Notation.fromValues(in, given.Values)
	}
	solution, err = d.Notation.FromWords(in, given.Names)
	words := strings.Fields(strings.Join(given.Names, " "))
	if err != nil && len(words) > len(given.Names) {
		// The lines were not names with spaces in them, but lists.
		return d.Notation.FromWords(in, words)
	}
	return solution, err
}
