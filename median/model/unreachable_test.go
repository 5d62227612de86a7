package model_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/median/model"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify/problems"
)

// asSurveyed returns a small instance whose counts are tenths or hundredths, and whose
// table, if it has one, lacks some pairs.
func asSurveyed(seed int) *median.Instance {
	rng := rand.New(rand.NewPCG(uint64(seed), 3))
	in := problems.Medians(problems.MedianShape{Facilities: 6, Clients: 6, Capacities: seed%2 == 0}).Random(rng, 100)
	in.Decimals, in.CountDecimals = rng.IntN(2), 1+rng.IntN(2)
	if seed%4 == 0 {
		return in
	}
	table, distances := &median.Table{}, in.Distances()
	for c := range in.Clients {
		row := distances.FromClient(c)
		for f := range row {
			if rng.IntN(3) == 0 {
				row[f] = median.Unreachable
			}
		}
		table.Rows = append(table.Rows, row)
	}
	in.Metric = table
	return in
}

var glpkObjective = regexp.MustCompile(`Objective: +(?:cost = )?(\S+)`)

// byGLPK returns the optimum of a model, or +Inf if it has none.
func byGLPK(t *testing.T, in *median.Instance, format model.Format, closed median.Closure) float64 {
	t.Helper()
	path, report := filepath.Join(t.TempDir(), "model"), filepath.Join(t.TempDir(), "report")
	var text strings.Builder
	testenv.Must(0, model.Write(t.Context(), &text, in, format, closed))
	testenv.Must(0, os.WriteFile(path, []byte(text.String()), 0o600))
	flag := map[model.Format]string{model.LP: "--lp", model.MPS: "--freemps", model.MinCostFlow: "--mincost"}[format]
	testenv.Run(t, "glpsol", flag, path, "-o", report)
	out := string(testenv.Must(os.ReadFile(report)))
	if !strings.Contains(out, "OPTIMAL") {
		return math.Inf(1)
	}
	return testenv.Must(strconv.ParseFloat(glpkObjective.FindStringSubmatch(out)[1], 64))
}

func TestGLPKAgreesOnUnreachablePairsAndFractions(t *testing.T) {
	testenv.Need(t, "glpsol")
	for seed := range testenv.PeerCases(24) {
		in := asSurveyed(seed)
		agrees := func(format model.Format, closed median.Closure, cost problem.Cost, decimals int) {
			got := byGLPK(t, in, format, closed) * math.Pow10(decimals)
			right := math.Abs(got-float64(cost)) < 1e-4 || math.IsInf(got, 1) && cost == problem.Infeasible
			if !right {
				t.Errorf("seed %d: GLPK gives %v on %s, want %v", seed, got, format, cost)
			}
		}
		best := testenv.Must(problem.BruteForce(t.Context(), in))
		agrees(model.LP, nil, best.Cost, in.CostDecimals())
		agrees(model.MPS, nil, best.Cost, in.CostDecimals())
		closed := in.Solutions().Random(rand.New(rand.NewPCG(uint64(seed), 4)))
		if len(closed) < len(in.Facilities) {
			agrees(model.MinCostFlow, closed, testenv.Must(in.Cost(closed)), 0)
		}
	}
}

func TestAllPeersAgreeOnUnreachablePairs(t *testing.T) {
	for seed := range testenv.PeerCases(8) {
		in := asSurveyed(seed)
		in.Decimals, in.CountDecimals = 0, 0
		optimum := testenv.Must(problem.BruteForce(t.Context(), in)).Cost
		t.Run(fmt.Sprint(seed), func(t *testing.T) { agree(t, in, optimum) })
	}
}

func TestDecimalsAloneBringNoWarningOfTolerance(t *testing.T) {
	in := &median.Instance{
		Facilities: []median.Facility{{Name: "a", Capacity: new(int64(90_000_000))}, {Name: "b"}},
		Clients:    []median.Client{{Count: 12_345_678}, {Count: 50_000_000}},
		Metric:     &median.Table{Rows: [][]int64{{1, 2}, {2, 1}}},

		CountDecimals: 6,
	}
	if warning := model.Warning(in, model.LP); warning != "" {
		t.Error(warning)
	}
	in.Clients[0].Count = 7
	if warning := model.Warning(in, model.LP); !strings.Contains(warning, "send 50 clients") {
		t.Errorf("beside a demand of 0.000007, got %q", warning)
	}
}
