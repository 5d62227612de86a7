package shapes

import (
	"context"
	"errors"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/verify"
)

// Median is facilities and clients with distances, and a number ℓ to close.
var Median = &Shape{
	Name:       "median",
	Text:       files.Native,
	Content:    files.AMedianInstance,
	Parameter:  "the number of facilities to close",
	SmallBound: 2,
	holds:      func(doc *files.Document) bool { return doc.Median != nil },
	describe:   describeMedian,
	draw:       drawMedian,
}

// MedianShape says which instances [Medians] makes.
type MedianShape struct {
	// Facilities and Clients are the most facilities and client entries.
	Facilities, Clients int
	Capacities          bool
	// Rough adds arbitrary tables and rounded Euclidean distances, which need
	// not be metric, and counts and distances of many digits.
	Rough bool
}

// Medians generates instances with ties, zero distances, empty client entries
// and shared points. Up to 12 facilities, the budget is the optimum or one less.
func Medians(shape MedianShape) Form[*median.Instance] {
	shrink := simpler(medianKey, editMedian)
	return Form[*median.Instance]{
		Shape: Median,
		Generator: verify.Generator[*median.Instance]{
			Tiny:   shape.all(1),
			Random: shape.random,
			UpTo:   shape.all,
			Bound:  3,
			Shrink: shrink,
		},
		Put: func(in *median.Instance) *files.Document { return &files.Document{Median: in, Parameter: &in.Close} },
		take: func(doc *files.Document) *median.Instance {
			doc.Median.Close = *doc.Parameter
			return doc.Median
		},
		refuses: withoutParameter(Median),
		threshold: threshold{
			given: func(doc *files.Document) bool { return doc.Median.Budget != nil },
			remove: func(doc *files.Document) {
				doc.Median = new(*doc.Median)
				doc.Median.Budget = nil
			},
		},
	}.saving().searching(shape.search(shrink))
}

func describeMedian(ctx context.Context, doc *files.Document) (Description, error) {
	in := doc.Median
	properties := map[string]Property{"capacitated": truth(in.Capacitated()), "decimals": count(in.Decimals)}
	out := Description{"median", properties}
	if in.Capacitated() {
		out.Problem = "capacitated-median"
	}
	if in.Budget != nil {
		properties["budget"] = Property(in.Format(*in.Budget))
	}
	if in.CountDecimals > 0 {
		properties["demand"] = Property(in.FormatCount(in.Demand()))
	}
	if pairs := in.UnreachablePairs(); pairs > 0 {
		properties["unreachable_pairs"] = count(pairs)
	}
	switch metric := in.Metric.(type) {
	case *median.Graph:
		properties["metric"] = word("graph")
	case *median.Table:
		properties["metric"] = word("table")
	case *median.Euclidean:
		properties["metric"] = word("euclidean")
		properties["rounding"] = word(string(metric.Rounding))
	}
	verdict, err := triangleInequality(ctx, in)
	properties["triangle_inequality"] = word(verdict)
	return out, err
}

func triangleInequality(ctx context.Context, in *median.Instance) (string, error) {
	if _, shortestPaths := in.Metric.(*median.Graph); shortestPaths {
		return "holds", nil
	}
	facilities := int64(len(in.Facilities))
	if num.Mul(int64(len(in.Clients)), facilities*facilities) > 1<<28 {
		return "not tested", nil
	}
	err := in.CheckTriangles(ctx)
	if _, broken := errors.AsType[*median.TriangleError](err); broken {
		return "fails", nil
	}
	return "holds", err
}
