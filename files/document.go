package files

import (
	"errors"
	"fmt"

	"github.com/reducheck/reducheck/internal/fraction"
	"github.com/reducheck/reducheck/problem"
)

// Kind says in words what the document holds, such as "a formula".
func (doc *Document) Kind() string {
	switch {
	case doc.Formula != nil:
		return "a formula"
	case doc.Graph != nil:
		return "a graph"
	case doc.LabelCover != nil:
		return "a label cover instance"
	case doc.Coverage != nil:
		return "a set system"
	case doc.Median != nil:
		return "a median instance"
	case doc.Data != nil:
		return doc.Data.Kind()
	}
	return "an empty document"
}

// Size returns the size of its instance.
func (doc *Document) Size() problem.Size {
	switch {
	case doc.Formula != nil:
		return doc.Formula.Size()
	case doc.Graph != nil:
		return doc.Graph.Size()
	case doc.LabelCover != nil:
		return doc.LabelCover.Size()
	case doc.Coverage != nil:
		return doc.Coverage.Size()
	case doc.Median != nil:
		return doc.Median.Size()
	case doc.Data != nil:
		return doc.Data.Size()
	}
	return nil
}

// SetParameter sets the k of a graph or set system, or the ℓ of a median instance.
func (doc *Document) SetParameter(k int) error {
	switch {
	case k < 0:
		return errors.New("the parameter cannot be negative")
	case doc.Data != nil:
		doc.Bound = fraction.Of(k)
	case doc.Coverage != nil && k > len(doc.Coverage.Sets) && doc.Problem == "":
		return fmt.Errorf("cannot choose %d of %d sets", k, len(doc.Coverage.Sets))
	case doc.Coverage != nil:
		doc.Coverage.K = k
	case doc.Median != nil && k > len(doc.Median.Facilities):
		return fmt.Errorf("cannot close %d of %d facilities", k, len(doc.Median.Facilities))
	case doc.Median != nil:
		doc.Median.Close = k
	case doc.Graph == nil:
		return fmt.Errorf("%s has no parameter to set", doc.Kind())
	}
	doc.Parameter = &k
	return nil
}

// SetBudget sets the budget of a median instance to a number in the user's units.
func (doc *Document) SetBudget(number string) error {
	d, ok := parseDecimal(number)
	if doc.Median == nil || !ok {
		return fmt.Errorf("a budget is a number, for a median instance; this is %q, for %s", number, doc.Kind())
	}
	budget, _ := d.scaled(doc.Median.CostDecimals(), true)
	doc.Median.Budget = new(problem.Cost(budget))
	return nil
}
