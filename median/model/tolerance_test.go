package model_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/median/model"
	"github.com/reducheck/reducheck/problem"
)

// cityAndVillages has one large demand beside small ones. With an odd seed the city's own
// facility lacks room for a few of its clients, which all pairs alone do not make safe.
func cityAndVillages(seed, points int, city int64) *median.Instance {
	random := rand.New(rand.NewPCG(uint64(seed), 3))
	g := &median.Graph{Points: points}
	in := &median.Instance{Close: 1 + random.IntN(3), Metric: g}
	for point := range points {
		count, capacity := 1+random.Int64N(4), 2+random.Int64N(5)
		if point < 2 || random.IntN(2) == 0 {
			capacity = 2 * city
		}
		if point == 0 {
			count = city
			if seed%2 == 1 {
				capacity = city - 1 - random.Int64N(4)
			}
		} else {
			g.Edges = append(g.Edges, median.Edge{U: random.IntN(point), V: point, Length: 1 + random.Int64N(40)})
		}
		in.Clients = append(in.Clients, median.Client{At: point, Count: count})
		in.Facilities = append(in.Facilities, median.Facility{Name: fmt.Sprint(point), At: point, Capacity: &capacity})
	}
	return in
}

func TestPeersReachTheOptimumBesideAHugeDemand(t *testing.T) {
	for seed := range testenv.PeerCases(12) {
		in := cityAndVillages(seed, 7, 1_000_000)
		optimum := testenv.Must(problem.BruteForce(t.Context(), in)).Cost
		for _, p := range peers {
			if p.format != model.MPS && p.format != model.LP {
				continue
			}
			got, out := p.solve(t, in)
			read := testenv.Must(files.ReadSolution("solution", strings.NewReader(out), len(in.Facilities)))
			stated := testenv.Must(strconv.ParseFloat(read.Objective, 64))
			if got != optimum || math.Abs(stated-float64(optimum)) > 0.1 {
				t.Errorf("seed %d: %s gives %v and states %v, want %v", seed, p.command, got, stated, optimum)
			}
		}
	}
}

func TestOnlyAnUnsafeModelHasAWarning(t *testing.T) {
	uncapacitated := cityAndVillages(0, 7, 1_000_000)
	for f := range uncapacitated.Facilities {
		uncapacitated.Facilities[f].Capacity = nil
	}
	for name, c := range map[string]struct {
		in        *median.Instance
		warning   string
		magnified bool
	}{
		"small":         {cityAndVillages(0, 7, 100), "", false},
		"uncapacitated": {uncapacitated, "", false},
		"village":       {cityAndVillages(0, 7, 3000), "", true},
		"town":          {cityAndVillages(0, 7, 30_000), "", true},
		"city":          {cityAndVillages(0, 7, 1_000_000), "can send 1,000,000 clients", true},
		"many pairs":    {cityAndVillages(0, 1100, 30_000), "all pairs is too large", true},
	} {
		got := model.Warning(c.in, model.LP)
		if !strings.Contains(got, c.warning) || strings.Contains(got, "tolerance") != (c.warning != "") {
			t.Errorf("%s: the warning is %q", name, got)
		}
		if got := model.Warning(c.in, model.OPB); got != "" {
			t.Errorf("%s: OPB is exact, and has the warning %q", name, got)
		}
		var text strings.Builder
		if err := model.Write(t.Context(), &text, c.in, model.LP, nil); err != nil {
			t.Fatal(err)
		}
		if strings.Contains(text.String(), "Generals") != c.magnified {
			t.Errorf("%s: magnified should be %v", name, c.magnified)
		}
	}
}
