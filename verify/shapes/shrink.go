package shapes

import (
	"iter"
	"slices"
)

// simpler makes a shrinker of a list of edits. It keeps the valid results whose
// key is lower, so shrinking ends whatever the edits do.
func simpler[I Data](key func(I) []int, edits func(I, func(I))) func(I) iter.Seq[I] {
	return func(in I) iter.Seq[I] {
		var kept []I
		own := key(in)
		edits(in, func(edited I) {
			if edited.Validate() == nil && slices.Compare(key(edited), own) < 0 {
				kept = append(kept, edited)
			}
		})
		return slices.Values(kept)
	}
}

// cuts yields the list without one stretch: halves first, single items last.
func cuts[E any](list []E) iter.Seq[[]E] {
	return func(yield func([]E) bool) {
		for length := len(list); length > 0; length /= 2 {
			for start := 0; start < len(list); start += length {
				if !yield(slices.Concat(list[:start], list[min(len(list), start+length):])) {
					return
				}
			}
		}
	}
}

func without[E any](list []E, i int) []E { return slices.Concat(list[:i], list[i+1:]) }

func replaced[E any](list []E, i int, item E) []E {
	list = slices.Clone(list)
	list[i] = item
	return list
}

// dropped returns the index of i once gone is removed. Gone itself becomes
// instead, which is −1 or an old index.
func dropped(i, gone, instead int) int {
	if i == gone {
		i = instead
	}
	if i > gone {
		return i - 1
	}
	return i
}

// swapped returns the index of i once u and v have changed places.
func swapped(i, u, v int) int {
	switch i {
	case u:
		return v
	case v:
		return u
	}
	return i
}
