package files_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/median"
)

func medianFile(version int, facilities, clients, rows string) string {
	const format = `{"format": "reducheck/median/%d", "budget": 9.999, "facilities": [%s], "clients": [%s],
"metric": {"kind": "table", "rows": [%s]}}`
	return fmt.Sprintf(format, version, facilities, clients, rows)
}

func TestUnreachablePairsAndFractionsInNativeFiles(t *testing.T) {
	for _, c := range []struct {
		facilities, clients, rows string
		cost, budget              string
		version                   int
	}{
		{`{}, {}`, `{}, {"count": 2}`, `[3, null], [null, 4]`, "11", "9", 2},
		{`{}, {}`, `{"count": 1.5}, {}`, `[3, 7], [5, 4]`, "8.5", "9.9", 2},
		{`{"capacity": 0.25}, {}`, `{}`, `[1, 2.5]`, "2.125", "9.999", 2},
		{`{"capacity": null}, {}`, `{"count": 0}, {"count": 5e-1}`, `[null, null], [0.5, null]`, "0.25", "9.99", 2},
		{`{"capacity": 2.0}, {}`, `{"count": 3.0}`, `[1, 2]`, "4", "9", 1},
	} {
		doc, _, warnings, err := read(medianFile(2, c.facilities, c.clients, c.rows), files.Options{})
		if err != nil || warnings != "" {
			t.Fatalf("%v: %v %s", c, err, warnings)
		}
		in := doc.Median
		cost, budget := in.Format(testenv.Must(in.Cost(nil))), in.Format(*in.Budget)
		if cost != c.cost || budget != c.budget {
			t.Errorf("%v: the cost is %s and the budget %s", c, cost, budget)
		}
		text := native(doc)
		again, _, _, err := read(text, files.Options{})
		if err != nil || native(again) != text || !strings.Contains(text, fmt.Sprint("median/", c.version)) {
			t.Errorf("%v is written as %s: %v", c, text, err)
		}
	}
}

func TestWrongPairsAndAmountsAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		medianFile(1, `{}`, `{}`, `[null]`):              `f:2: metric.rows[0][0]: expected a number, and found null`,
		medianFile(1, `{}`, `{"count": 1.5}`, `[1]`):     `a fraction needs the format "reducheck/median/2"`,
		medianFile(1, `{"capacity": 1.5}`, `{}`, `[1]`):  `a fraction needs the format "reducheck/median/2"`,
		medianFile(2, `{}`, `{"count": -0.5}`, `[1]`):    "clients[0].count: -0.5 is negative",
		medianFile(2, `{}`, `{"count": -1e-30}`, `[1]`):  "is negative",
		medianFile(2, `{"capacity": -0.5}`, `{}`, `[1]`): "facilities[0].capacity: -0.5 is negative",
		medianFile(2, `{}`, `{"count": 1e30}`, `[1]`):    "could overflow",
		// A distance too long for 64 bits is not a missing one.
		medianFile(2, `{}`, `{}`, `[1e30]`):                "could overflow",
		medianFile(1, `{}`, `{}`, `[9223372036854775807]`): "could overflow",
		`{"format": "reducheck/graph/2"}`:                  "newer than this release",
		`{"format": "reducheck/median/2", "facilities": [], "clients": [],
		"metric": {"kind": "graph", "points": 2, "edges": [[0, 1, null]]}}`: "expected a number",
	} {
		if _, _, _, err := read(text, files.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

// Programs print floats with 17 digits, and no cost has room for those of both factors.
func TestTheWarningBoundsWhatLostDigitsDo(t *testing.T) {
	for seed := range uint64(100) {
		rng := rand.New(rand.NewPCG(seed, 1))
		size, length := math.Pow10(rng.IntN(10)-5), math.Pow10(rng.IntN(10)-4)
		var clients, rows []string
		var want float64
		for range 1 + rng.IntN(30) {
			count, distance := size*rng.Float64(), length*rng.Float64()
			clients = append(clients, fmt.Sprintf(`{"count": %v}`, count))
			rows = append(rows, fmt.Sprintf("[%v]", distance))
			want += count * distance
		}
		var bound float64
		warn := func(w *files.Error) {
			var part float64
			_, figure, _ := strings.Cut(w.Error(), "off by up to ")
			if _, err := fmt.Sscan(figure, &part); err != nil || !errors.Is(w, files.ErrRounded) {
				t.Fatalf("seed %d: %v", seed, w)
			}
			bound += part
		}
		text := medianFile(2, `{}`, strings.Join(clients, ","), strings.Join(rows, ","))
		in := testenv.Must(files.Read("f", strings.NewReader(text), files.Options{Warn: warn})).Median
		got := float64(testenv.Must(in.Cost(nil))) / math.Pow10(in.CostDecimals())
		if math.Abs(got-want) > bound || bound > want/1000 {
			t.Errorf("seed %d: got %v within %v, want %v", seed, got, bound, want)
		}
	}
}

func TestRoundingKeepsATightFitAndATinyClient(t *testing.T) {
	third := `{"count": 0.66666666666666666}`
	text := medianFile(2, `{"capacity": 1.99999999999999998}, {}`, third+","+third+","+third+`, {"count": 1e-40}`,
		`[1000, null], [1000, null], [1000, null], [null, 1]`)
	doc, _, warnings, err := read(text, files.Options{})
	if err != nil || !strings.Contains(warnings, "demands and capacities are rounded") {
		t.Fatal(err, warnings)
	}
	if a := testenv.Must(doc.Median.Assign(t.Context(), nil)); a.Cut != nil {
		t.Error(doc.Median.WhyInfeasible(a))
	}
	if a := testenv.Must(doc.Median.Assign(t.Context(), median.Closure{1})); a.Cut == nil {
		t.Error("the tiny client needs no facility")
	}
}
