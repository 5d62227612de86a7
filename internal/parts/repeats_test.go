package parts_test

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/reducheck/reducheck/internal/parts"
)

func TestRepeatsAgreeWithComparingAllPairs(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 3000 {
		spread := []int{1, 1, 100_000}[trial%3]
		edges := make([][2]int, rng.IntN(12))
		for i := range edges {
			edges[i] = [2]int{spread * rng.IntN(7), spread * rng.IntN(7)}
		}
		if trial%2 == 0 {
			slices.SortFunc(edges, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
		}
		want := make([]bool, len(edges))
		for i, e := range edges {
			want[i] = slices.Contains(edges[:i], e) || slices.Contains(edges[:i], [2]int{e[1], e[0]})
		}
		if !slices.Contains(want, true) {
			want = nil
		}
		if got := parts.Repeats(edges); !slices.Equal(got, want) {
			t.Fatalf("%v: got %v, want %v", edges, got, want)
		}
	}
}

func TestCheckDistinctNamesTheFirstRepeat(t *testing.T) {
	for _, n := range []int{2, 3, 64, 5000} {
		if err := parts.CheckDistinct("names[%d]", n, strconv.Itoa); err != nil {
			t.Fatal(err)
		}
		err := parts.CheckDistinct("names[%d]", 2*n, func(i int) string { return strconv.Itoa(i % n) })
		if err == nil || !strings.Contains(err.Error(), "names["+strconv.Itoa(n)+"]") {
			t.Errorf("of %d names, twice over: %v", n, err)
		}
	}
}

func TestRepeatsAmongManyEdgesAreThoseOfAMap(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	// These give no repeat, a few, and too many for the filter.
	for _, vertices := range []int{1 << 30, 2000, 100} {
		edges := make([][2]int, 20_000)
		want := make([]bool, len(edges))
		seen := map[[2]int]bool{}
		for i := range edges {
			u, v := rng.IntN(vertices), rng.IntN(vertices)
			edges[i] = [2]int{u, v}
			want[i] = seen[[2]int{u, v}] || seen[[2]int{v, u}]
			seen[edges[i]] = true
		}
		if !slices.Contains(want, true) {
			want = nil
		}
		if !slices.Equal(parts.Repeats(edges), want) {
			t.Errorf("the repeats differ among %d vertices", vertices)
		}
	}
}
