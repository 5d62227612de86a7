package model_test

import (
	"context"
	"os"

	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/median/model"
)

func ExampleWrite() {
	in := &median.Instance{
		Close:      1,
		Facilities: []median.Facility{{Name: "north"}, {Name: "south"}},
		Clients:    []median.Client{{Count: 4}},
		Metric:     &median.Table{Rows: [][]int64{{1, 3}}},
	}
	_ = model.Write(context.Background(), os.Stdout, in, model.LP, nil)
	// Output:
	// \ co-l-median, by reducheck: yN = 1 closes the N-th facility
	// Minimize
	//  cost: + 0 y1 + 0 y2 + 4 one + 8 x1
	// Subject To
	//  r1: + 1 y1 + 1 y2 = 1
	//  r2: - 1 y1 + 1 x1 >= 0
	// Bounds
	//  one = 1
	// Binaries
	//  y1 y2
	// End
}
