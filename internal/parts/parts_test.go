package parts

import (
	"math/rand/v2"
	"testing"
)

func TestCountingComponentsAgreesWithListingThem(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for vertices := 1; vertices < 200; vertices++ {
		edges := make([][2]int, rng.IntN(2*vertices))
		for i := range edges {
			edges[i] = [2]int{rng.IntN(vertices), rng.IntN(vertices)}
		}
		if got, want := CountComponents(vertices, edges), len(Components(vertices, edges)); got != want {
			t.Errorf("%d vertices and %v: %d components, not %d", vertices, edges, got, want)
		}
	}
}
