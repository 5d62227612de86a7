// Package hitting finds a smallest hitting set: the fewest members such that each
// of some lists has one of them. Dominating set and set cover are such problems.
//
// It settles what is forced, drops what is dominated, and solves the independent
// parts one by one. So it is quick on a large instance that is loosely built from
// small ones, and as slow as any exact method on a large random one.
package hitting

import (
	"context"
	"slices"

	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/problem"
)

// Smallest returns a smallest set of members below n that hits every list, in
// increasing order. No list may be empty, and each must be increasing.
func Smallest(ctx context.Context, n int, lists [][]int) ([]int, error) {
	set := greedy(n, lists)
	smaller, found := below(ctx, n, lists, len(set))
	if found {
		set = smaller
	}
	slices.Sort(set)
	return set, ctx.Err()
}

// Within returns a hitting set of at most limit members, or No if there is none. It
// gives up, with Unknown, after about the given number of steps. Its lists are as for
// [Smallest].
func Within(ctx context.Context, n int, lists [][]int, limit, steps int) ([]int, problem.Answer) {
	counted := countdown{ctx, &steps}
	set, found := below(counted, n, lists, limit+1)
	switch {
	case found:
		return set, problem.Yes
	case counted.Err() != nil:
		return nil, problem.Unknown
	}
	return nil, problem.No
}

// countdown is a context that also ends once it has been asked a number of times. The
// search asks at each step.
type countdown struct {
	context.Context //nolint:containedctx // It is one.
	left            *int
}

func (c countdown) Err() error {
	if *c.left <= 0 {
		return context.DeadlineExceeded
	}
	*c.left--
	return c.Context.Err()
}

// greedy takes the member that hits the most lists, until all are hit.
func greedy(n int, lists [][]int) (set []int) {
	occurs, hit := occurrences(n, lists), make([]bool, len(lists))
	gain := make([]int, n)
	for member := range gain {
		gain[member] = len(occurs[member])
	}
	for n > 0 && slices.Max(gain) > 0 {
		best := slices.Index(gain, slices.Max(gain))
		set = append(set, best)
		for _, i := range occurs[best] {
			if hit[i] {
				continue
			}
			hit[i] = true
			for _, member := range lists[i] {
				gain[member]--
			}
		}
	}
	return set
}

// byCounting is a lower bound: no member hits more lists than the busiest does.
func byCounting(n int, lists [][]int) int {
	busiest, counts := 1, make([]int, n)
	for _, list := range lists {
		for _, member := range list {
			counts[member]++
			busiest = max(busiest, counts[member])
		}
	}
	return (len(lists) + busiest - 1) / busiest
}

// below returns a smallest hitting set, if there is one of fewer than limit members.
func below(ctx context.Context, n int, lists [][]int, limit int) (set []int, found bool) {
	if ctx.Err() != nil || byCounting(n, lists) >= limit {
		return nil, false
	}
	set, lists = reduce(ctx, n, lists)
	pieces := split(n, lists)
	// owed is a lower bound on what the pieces that are still unsolved will need.
	owed := 0
	for _, p := range pieces {
		owed += p.least
	}
	for _, p := range pieces {
		owed -= p.least
		own, found := p.branch(ctx, limit-len(set)-owed)
		if !found {
			return nil, false
		}
		for _, member := range own {
			set = append(set, p.members[member])
		}
	}
	return set, len(set) < limit
}

// piece is a connected part, with its members numbered afresh.
type piece struct {
	members []int
	lists   [][]int
	// least is a number of disjoint lists, each of which needs a member of its own.
	least int
}

// branch decides the busiest member both ways. It is in no list alone, as the
// piece is reduced, so leaving it out empties none.
func (p piece) branch(ctx context.Context, limit int) (best []int, found bool) {
	if p.least >= limit {
		return nil, false
	}
	n := len(p.members)
	occurs := occurrences(n, p.lists)
	busiest := 0
	for member := range occurs {
		if len(occurs[member]) > len(occurs[busiest]) {
			busiest = member
		}
	}
	unhit := slices.DeleteFunc(slices.Clone(p.lists), func(list []int) bool { return slices.Contains(list, busiest) })
	best, found = below(ctx, n, unhit, limit-1)
	if found {
		best = append(best, busiest)
		limit = len(best)
	}
	if p.least >= limit {
		return best, found
	}
	other, better := below(ctx, n, without(p.lists, parts.Flags([]int{busiest}, n)), limit)
	if better {
		return other, true
	}
	return best, found
}

// reduce takes the members that are alone in a list, and drops dominated members
// and lists, until nothing changes.
func reduce(ctx context.Context, n int, lists [][]int) (forced []int, left [][]int) {
	for changed := true; changed && ctx.Err() == nil; {
		taken := make([]bool, n)
		for _, list := range lists {
			if len(list) == 1 && !taken[list[0]] {
				taken[list[0]] = true
				forced = append(forced, list[0])
			}
		}
		before := len(lists)
		lists = slices.DeleteFunc(slices.Clone(lists), func(list []int) bool {
			return slices.ContainsFunc(list, func(member int) bool { return taken[member] })
		})
		needless := dominatedMembers(lists, occurrences(n, lists))
		lists = withoutImplied(n, without(lists, needless))
		changed = len(lists) < before || slices.Contains(needless, true)
	}
	return forced, lists
}

// dominatedMembers marks members all of whose lists have one other member that stays.
func dominatedMembers(lists, occurs [][]int) []bool {
	dominated := make([]bool, len(occurs))
	for member, own := range occurs {
		if len(own) > 0 {
			dominated[member] = slices.ContainsFunc(lists[own[0]], func(other int) bool {
				return other != member && !dominated[other] && isSubset(own, occurs[other])
			})
		}
	}
	return dominated
}

// withoutImplied drops the lists that are hit whenever some other list is.
func withoutImplied(n int, lists [][]int) (kept [][]int) {
	occurs := occurrences(n, lists)
	implied := make([]bool, len(lists))
	for i, list := range lists {
		if implied[i] {
			continue
		}
		rarest := slices.MinFunc(list, func(a, b int) int { return len(occurs[a]) - len(occurs[b]) })
		for _, j := range occurs[rarest] {
			implied[j] = implied[j] || j != i && isSubset(list, lists[j])
		}
	}
	for i, list := range lists {
		if !implied[i] {
			kept = append(kept, list)
		}
	}
	return kept
}

// split returns the connected parts.
func split(n int, lists [][]int) []piece {
	var pieces []piece
	pieceOf, place := make([]int, n), make([]int, n)
	for _, members := range parts.Linked(n, lists) {
		for i, member := range members {
			pieceOf[member], place[member] = len(pieces), i
		}
		pieces = append(pieces, piece{members: members})
	}
	// Short lists go first, since more of those are disjoint.
	lists = slices.SortedStableFunc(slices.Values(lists), func(a, b []int) int { return len(a) - len(b) })
	used := make([]bool, n)
	for _, list := range lists {
		p := &pieces[pieceOf[list[0]]]
		disjoint := !slices.ContainsFunc(list, func(member int) bool { return used[member] })
		renumbered := make([]int, len(list))
		for i, member := range list {
			renumbered[i] = place[member]
			used[member] = used[member] || disjoint
		}
		if disjoint {
			p.least++
		}
		p.lists = append(p.lists, renumbered)
	}
	return slices.DeleteFunc(pieces, func(p piece) bool { return len(p.lists) == 0 })
}

// occurrences returns, for each member, the indexes of its lists.
func occurrences(n int, lists [][]int) [][]int {
	occurs := make([][]int, n)
	for i, list := range lists {
		for _, member := range list {
			occurs[member] = append(occurs[member], i)
		}
	}
	return occurs
}

func without(lists [][]int, gone []bool) [][]int {
	isGone := func(member int) bool { return gone[member] }
	left := slices.Clone(lists)
	for i, list := range lists {
		if slices.ContainsFunc(list, isGone) {
			left[i] = slices.DeleteFunc(slices.Clone(list), isGone)
		}
	}
	return left
}

// isSubset compares two increasing lists.
func isSubset(some, all []int) bool {
	if len(some) > len(all) {
		return false
	}
	for _, item := range some {
		i, found := slices.BinarySearch(all, item)
		if !found {
			return false
		}
		all = all[i+1:]
	}
	return true
}
