package suite

import "math/bits"

// mostFacilities is what a set can hold: more than fit a mask of one word, or an index of one byte.
const mostFacilities = 320

// set is a set of facilities, a bit for each.
type set [mostFacilities / 64]uint64

func setOf(facilities []int) (s set) {
	for _, f := range facilities {
		s = s.with(f)
	}
	return s
}

// setOfMask returns the facilities whose bits are set in a number.
func setOfMask(mask int) set { return set{uint64(mask)} }

// firstFacilities returns the facilities from 0 to n − 1.
func firstFacilities(n int) (s set) {
	for f := range n {
		s = s.with(f)
	}
	return s
}

func (s *set) has(f int) bool { return s[f/64]>>(f%64)&1 == 1 }

func (s set) with(f int) set {
	s[f/64] |= 1 << (f % 64)
	return s
}

func (s set) union(other set) set {
	for i := range s {
		s[i] |= other[i]
	}
	return s
}

func (s set) minus(other set) set {
	for i := range s {
		s[i] &^= other[i]
	}
	return s
}

func (s set) within(other set) bool { return s.minus(other) == set{} }

func (s set) size() (size int) {
	for _, word := range s {
		size += bits.OnesCount64(word)
	}
	return size
}

func (s set) list() []int {
	list := make([]int, 0, s.size())
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			list = append(list, 64*i+bits.TrailingZeros64(word))
		}
	}
	return list
}
