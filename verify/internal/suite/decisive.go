package suite

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/median/scheme"
	"github.com/reducheck/reducheck/verify"
)

// decisiveClaims replay runs whose outcome hangs on one guess of D, or on one late toss. In most runs many of them
// give the same closure, so that one which is lost or wrong does not show.
func (k Kit) decisiveClaims() []verify.Claim {
	manyGuesses := only(recipes(), clusteredRecipe)
	single := only(recipes(), func(rng *rand.Rand, _ int) recipe {
		r := randomRecipe(rng, logUniform(rng, 2, 24))
		r.Close = 1
		return r
	})
	return []verify.Claim{
		k.onRecipe(info("theorem-1/every-guess", "Theorem 1",
			"Where just one guess of D gives the best greedy step, a run finds that step, for any metric and ℓ."),
			manyGuesses, k.replays(drawDecisiveGuess)).WithBudget(600),
		k.onRecipe(info("theorem-1/late-toss", "Theorem 1",
			"Where a good toss is rare, a run stops at the first one, after up to 200,000 tosses."),
			single, k.replays(drawRareToss)).WithBudget(60),
	}
}

// clusteredRecipe gives a scene whose marginal bound is weak, so that a run has several guesses.
func clusteredRecipe(rng *rand.Rand, _ int) recipe {
	r := randomRecipe(rng, 5+rng.IntN(14))
	r.Close = r.Facilities * (5 + rng.IntN(4)) / 10
	r.Clustered = true
	return r
}

// drawDecisiveGuess looks for an A and an ε with which one guess does better than all others.
func drawDecisiveGuess(r *replay, rng *rand.Rand) (partitions int) {
	guesses := r.kit.Guesses(r.bound, r.startCost)
	wanted := pick(rng, 0, len(guesses)-1, rng.IntN(len(guesses)))
	r.options = scheme.Options{Epsilon: r.epsilon, Partitions: [][]int{r.all.list()}}
	for try := 0; try < 30 && len(guesses) > 1; try++ {
		// With little to spare in A, one required set that is too large or too small changes the step.
		a := setOf(rng.Perm(len(r.Facilities))[:r.Close+rng.IntN(2)])
		// Algorithm 1 is at its border for some D. Only ε·D matters, so the steps for the scene's ε can try it.
		epsilon := r.loopBorder(rng, a)
		if epsilon.Sign() == 0 {
			continue
		}
		near := guesses[min(max(wanted+rng.IntN(3)-1, 0), len(guesses)-1)]
		epsilon.Mul(epsilon, big.NewRat(int64(3*r.Close*r.Close), int64(max(1, near))))
		costs := r.stepCosts(a.list(), guesses, new(big.Rat).Quo(epsilon, r.epsilon))
		best := slices.Index(costs, slices.Min(costs))
		if slices.Contains(costs[best+1:], costs[best]) {
			continue
		}
		r.options = scheme.Options{Epsilon: epsilon, Partitions: [][]int{a.list()}}
		r.decisive = true
		if best == wanted {
			break
		}
	}
	return 1
}

// drawRareToss takes the printed coin, which for ℓ = 1 is ε. A run then stops early once a toss has the cheapest
// facility in A, which takes about 1/ε tosses.
func drawRareToss(r *replay, rng *rand.Rand) (partitions int) {
	epsilon := big.NewRat(1, int64(logUniform(rng, 10, 100_000)))
	r.options = scheme.Options{Epsilon: epsilon, Random: true, Printed: true, Seed: rng.Uint64()}
	return 200_000
}
