package coverage

import (
	"context"
	"errors"
	"slices"

	"github.com/reducheck/reducheck/internal/hitting"
	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/problem"
)

// Decide implements [problem.Decider]. A goal of all that can be covered asks for
// a smallest cover. Any other goal needs the sets to fall into small components.
func (in *Instance) Decide(ctx context.Context) (problem.Result[Choice], error) {
	holders := make([][]int, in.Universe)
	for i := range in.Sets {
		for _, e := range in.Members(i) {
			holders[e] = append(holders[e], i)
		}
	}
	holders = slices.DeleteFunc(holders, func(sets []int) bool { return len(sets) == 0 })
	result := problem.Unsolved[Choice]()
	result.Bound = problem.Cost(in.Universe - len(holders))
	if result.Bound > in.Threshold() {
		return result, nil
	}
	if result.Bound < in.Threshold() {
		return in.bestOfComponents(ctx, parts.Linked(len(in.Sets), holders))
	}
	cover, err := hitting.Smallest(ctx, len(in.Sets), holders)
	if err != nil {
		return result, err
	}
	if len(cover) > in.K {
		result.Bound++
	}
	result.Solution = parts.Resize(cover, len(in.Sets), in.K)
	result.Cost, err = in.Cost(result.Solution)
	return result, err
}

// largestComponent is the most sets of which all choices are enumerated.
const largestComponent = 14

// partial is a choice among some of the sets, with the elements that it covers.
type partial struct {
	choice  Choice
	covered int
}

// bestOfComponents shares out the K sets among components that have no element in
// common, by dynamic programming over the components.
func (in *Instance) bestOfComponents(ctx context.Context, components [][]int) (problem.Result[Choice], error) {
	if slices.ContainsFunc(components, func(sets []int) bool { return len(sets) > largestComponent }) {
		return problem.Unsolved[Choice](), errors.ErrUnsupported
	}
	// best[k] is the best choice of k sets from the components so far.
	best := []partial{{}}
	for _, component := range components {
		own, err := in.bestOfEachSize(ctx, component)
		if err != nil {
			return problem.Unsolved[Choice](), err
		}
		next := make([]partial, min(in.K+1, len(best)+len(component)))
		for k := range next {
			taken := max(0, k-len(best)+1)
			gain := func(j int) int { return best[k-j].covered + own[j].covered }
			for j := taken + 1; j <= min(k, len(component)); j++ {
				if gain(j) > gain(taken) {
					taken = j
				}
			}
			next[k] = partial{slices.Concat(best[k-taken].choice, own[taken].choice), gain(taken)}
		}
		best = next
	}
	optimum := problem.Cost(in.Universe - best[in.K].covered)
	slices.Sort(best[in.K].choice)
	return problem.Result[Choice]{Solution: best[in.K].choice, Cost: optimum, Bound: optimum}, nil
}

// bestOfEachSize returns the best choice of 0, 1, 2, … of the given sets.
func (in *Instance) bestOfEachSize(ctx context.Context, sets []int) ([]partial, error) {
	own := Instance{Universe: in.Universe}
	for _, i := range sets {
		own.Sets = append(own.Sets, in.Sets[i])
	}
	best := make([]partial, len(sets)+1)
	for k := range best {
		own.K = k
		result, err := own.Enumerate(ctx)
		if err != nil {
			return nil, err
		}
		best[k].covered = in.Universe - int(result.Cost)
		for _, i := range result.Solution {
			best[k].choice = append(best[k].choice, sets[i])
		}
	}
	return best, nil
}
