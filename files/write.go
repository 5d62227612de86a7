package files

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"github.com/reducheck/reducheck/coverage"
)

// Write writes the document's instance, which must be valid, as [Native], [CNF],
// [DIMACSGraph] or [ORLibraryCover]. Only Native keeps names, and the last has no
// place for k or a goal. The same document always gives the same bytes.
func Write(w io.Writer, doc *Document, format Format) error {
	for _, own := range dataFormats().writers {
		if own.format == format && own.takes(doc) {
			return own.write(w, doc)
		}
	}
	switch {
	case format == Native:
		return writeNative(w, doc)
	case format == CNF && doc.Formula != nil:
		return doc.Formula.WriteDIMACS(w)
	case format == DIMACSGraph && doc.Graph != nil:
		return writeDIMACSGraph(w, doc)
	case format == ORLibraryCover && doc.Coverage != nil:
		return writeORLibraryCover(w, doc.Coverage)
	}
	return fmt.Errorf("%s cannot be written as %s", doc.Kind(), format)
}

var errEmptyDocument = errors.New("the document holds no instance")

func writeDIMACSGraph(w io.Writer, doc *Document) error {
	out := bufio.NewWriter(w)
	if doc.Parameter != nil {
		fmt.Fprintf(out, "c k %d\n", *doc.Parameter)
	}
	fmt.Fprintf(out, "p edge %d %d\n", doc.Graph.Vertices, len(doc.Graph.Edges))
	for _, e := range doc.Graph.Edges {
		fmt.Fprintf(out, "e %d %d\n", e[0]+1, e[1]+1)
	}
	return out.Flush()
}

func writeORLibraryCover(w io.Writer, in *coverage.Instance) error {
	out := bufio.NewWriter(w)
	numbers := func(count int, number func(i int) int) {
		for i := range count {
			if fmt.Fprint(out, " ", number(i)); i%12 == 11 || i == count-1 {
				fmt.Fprintln(out)
			}
		}
	}
	holders := make([][]int, in.Universe)
	for i := range in.Sets {
		for _, e := range in.Members(i) {
			holders[e] = append(holders[e], i+1)
		}
	}
	fmt.Fprintf(out, " %d %d\n", in.Universe, len(in.Sets))
	numbers(len(in.Sets), func(int) int { return 1 })
	for _, sets := range holders {
		if len(sets) == 0 {
			_, _ = out.WriteString(" 0\n") // A header may have declared millions of these.
			continue
		}
		fmt.Fprintf(out, " %d\n", len(sets))
		numbers(len(sets), func(i int) int { return sets[i] })
	}
	return out.Flush()
}
