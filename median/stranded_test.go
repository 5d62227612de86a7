package median_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

const none = median.Unreachable

// valley has room for all its clients in any two facilities, but not within their reach.
func valley() *median.Instance {
	return &median.Instance{
		Facilities: []median.Facility{
			{Name: "x", Capacity: new(int64(20))}, {Name: "y", Capacity: new(int64(12))}, {Name: "z"},
		},
		Clients: []median.Client{{Name: "a", Count: 15}, {Count: 10}, {Name: "b", Count: 5}, {Name: "empty"}},
		Metric:  &median.Table{Rows: [][]int64{{1, 4, none}, {2, 3, none}, {none, none, 7}, {none, none, none}}},

		CountDecimals: 1,
	}
}

func TestStrandedClientsAreNamed(t *testing.T) {
	for want, closed := range map[string]median.Closure{
		``: {},
		`client "b" can use no open facility that has room`:                                                    {2},
		`clients "a" and "c2" can use no open facility that has room`:                                          {0, 1},
		`client "a" has a demand of 1.5, and the open facilities that it can use have room for 1.2`:            {0},
		`clients "a" and "c2" have a demand of 2.5, and the open facilities that they can use have room for 2`: {1},
	} {
		in := valley()
		if got := in.WhyInfeasible(testenv.Must(in.Assign(t.Context(), closed))); got != want {
			t.Errorf("closing %v: got %q, want %q", closed, got, want)
		}
	}
}

func TestCheckRejectsFalseStrandingAndUnusablePairs(t *testing.T) {
	cut := func(demand, capacity int64, stranded ...int) *median.Assignment {
		return &median.Assignment{
			Cost: problem.Infeasible, Cut: &median.Cut{Demand: demand, Capacity: capacity}, Stranded: stranded,
		}
	}
	closed := median.Closure{1}
	if err := valley().Check(closed, cut(25, 20, 0, 1)); err != nil {
		t.Fatal(err)
	}
	for name, a := range map[string]*median.Assignment{
		"clients who fit":            cut(15, 20, 0),
		"an entry counted twice":     cut(30, 20, 0, 0),
		"a usable facility left out": cut(30, 20, 0, 1, 2),
		"an entry with no clients":   cut(0, 0, 3),
		"an entry that is not there": cut(25, 20, 0, 1, 4),
		"wrong totals":               cut(25, 19, 0, 1),
		"no entries":                 cut(25, 20),
	} {
		if valley().Check(closed, a) == nil {
			t.Errorf("accepted %s", name)
		}
	}

	a := testenv.Must(valley().Assign(t.Context(), nil))
	if got := valley().Format(a.Cost); got != "7.5" {
		t.Errorf("the cost is %s", got)
	}
	in := valley()
	in.Metric.(*median.Table).Rows[2][2] = none
	if in.Check(nil, a) == nil {
		t.Error("accepted a share on an unreachable pair")
	}
}

func TestAWayRoundAnUnreachablePairIsNotMetric(t *testing.T) {
	in := valley()
	if err := in.CheckTriangles(t.Context()); err != nil {
		t.Errorf("two regions that are each metric: %v", err)
	}
	in.Metric.(*median.Table).Rows[1][1] = none
	if _, broken := errors.AsType[*median.TriangleError](in.CheckTriangles(t.Context())); !broken {
		t.Error("the second client is a finite way from y, by x and the first")
	}
}

// One more client at the head of a chain of full facilities moves one at each of them,
// so the prices are sums of many distances.
func TestLongChainsOfMovesNeverOverflow(t *testing.T) {
	const n = 40
	for _, length := range []int64{1 << 53, 1 << 56} {
		table := &median.Table{}
		in := &median.Instance{Metric: table}
		for f := range n {
			row := slices.Repeat([]int64{none}, n)
			row[max(0, f-1)], row[f] = 0, length
			table.Rows = append(table.Rows, row)
			in.Clients = append(in.Clients, median.Client{Count: 1})
			in.Facilities = append(in.Facilities, median.Facility{Name: fmt.Sprint(f), Capacity: new(int64(1))})
		}
		cost, err := in.Cost(nil)
		if length == 1<<53 && cost != problem.Cost(n*length) || length == 1<<56 && !errors.Is(err, median.ErrOverflow) {
			t.Errorf("at the length %d: %v, %v", length, cost, err)
		}
	}
}
