package shapes

import (
	"context"
	"math/rand/v2"

	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify"
)

func shuffle[E any](rng *rand.Rand, list []E) {
	rng.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
}

func pick[E any](rng *rand.Rand, items ...E) E { return items[rng.IntN(len(items))] }

func oneIn(rng *rand.Rand, n int) bool { return rng.IntN(n) == 0 }

// grown returns a count from least to most that follows the size, and is now
// and then lower. If most is below least, it is most.
func grown(rng *rand.Rand, size, least, most int) int {
	least = min(least, most)
	n := least + ((most-least)*size+verify.MaxSize/2)/verify.MaxSize
	if oneIn(rng, 4) {
		return least + rng.IntN(n-least+1)
	}
	return n
}

// nearBorder returns a k from 0 to n, mostly next to where the answer changes.
func nearBorder[I problem.Instance[S], S any](rng *rand.Rand, n int, ask func(k int) I) int {
	if n > 16 || oneIn(rng, 6) {
		return pick(rng, 0, n, rng.IntN(n+1), rng.IntN(n+1), rng.IntN(n/2+1))
	}
	answer := func(k int) problem.Answer {
		in := ask(k)
		best, _ := problem.BruteForce(context.Background(), in) // The instance is valid and small.
		return best.Answer(in.Threshold())
	}
	first := answer(0)
	for k := 1; k <= n; k++ {
		if answer(k) != first {
			return k - rng.IntN(2)
		}
	}
	return pick(rng, 0, n)
}

// bits returns the places of the ones in a mask.
func bits(mask int) []int {
	places := []int{}
	for i := 0; mask>>i > 0; i++ {
		if mask>>i&1 == 1 {
			places = append(places, i)
		}
	}
	return places
}

// maxExhaustive keeps the counts of an exhaustive family within 64 bits.
const maxExhaustive = 20
