package hitting_test

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/reducheck/reducheck/internal/hitting"
)

func maskOf(members []int) (mask uint) {
	for _, member := range members {
		mask |= 1 << member
	}
	return mask
}

func TestSmallestAgreesWithEnumeration(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		n := 1 + rng.IntN(12)
		lists, masks := make([][]int, rng.IntN(25)), []uint{}
		shortest := min(n, 1+rng.IntN(3))
		for i := range lists {
			lists[i] = slices.Sorted(slices.Values(rng.Perm(n)[:min(n, shortest+rng.IntN(2))]))
			masks = append(masks, maskOf(lists[i]))
		}
		hitsAll := func(set uint) bool { return !slices.ContainsFunc(masks, func(m uint) bool { return m&set == 0 }) }
		want := n
		for set := range uint(1) << n {
			if bits.OnesCount(set) < want && hitsAll(set) {
				want = bits.OnesCount(set)
			}
		}
		got, err := hitting.Smallest(t.Context(), n, lists)
		if err != nil || len(got) != want || !hitsAll(maskOf(got)) {
			t.Fatalf("%v: got %v, want %d members: %v", lists, got, want, err)
		}
	}
}
