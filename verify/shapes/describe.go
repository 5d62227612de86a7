package shapes

import (
	"context"
	"strconv"
	"strings"

	"github.com/reducheck/reducheck/files"
)

// Description is what can be said of an instance without solving it.
type Description struct {
	// Problem is the problem that the data alone suggests, or else the shape.
	Problem    string
	Properties map[string]Property
}

// Describe describes a document of the shape.
func (s *Shape) Describe(ctx context.Context, doc *files.Document) (Description, error) {
	return s.describe(ctx, doc)
}

// Property is the JSON of a number, a word, or true or false.
type Property string

// MarshalJSON returns the property itself.
func (p Property) MarshalJSON() ([]byte, error) { return []byte(p), nil }

func (p Property) String() string { return strings.Trim(string(p), `"`) }

func count(n int) Property      { return Property(strconv.Itoa(n)) }
func truth(b bool) Property     { return Property(strconv.FormatBool(b)) }
func word(text string) Property { return Property(`"` + text + `"`) }

// occurrences counts the items that have the value.
func occurrences[E comparable](items []E, value E) (n int) {
	for _, item := range items {
		if item == value {
			n++
		}
	}
	return n
}

// mapped returns what f makes of each item.
func mapped[E, F any](items []E, f func(E) F) []F {
	results := make([]F, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

// highest returns the largest of some counts, or 0 if there are none.
func highest(counts []int) (most int) {
	for _, n := range counts {
		most = max(most, n)
	}
	return most
}
