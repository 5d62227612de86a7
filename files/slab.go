package files

// slab hands out many small slices from few large allocations. No memory is handed out twice,
// and no slice has room to grow into the next. The zero value is ready for use.
type slab[T any] struct {
	free []T
	// size is that of the last allocation. It doubles, so that a small file takes little.
	size int
}

// largestSlab is the most items of one allocation, but for a slice that is longer by itself.
const largestSlab = 1 << 12

// keep returns a copy of the items, or nil if there are none.
func (s *slab[T]) keep(items []T) []T {
	n := len(items)
	if n == 0 {
		return nil
	}
	if n > len(s.free) {
		s.size = min(2*s.size+n, largestSlab)
		if n > s.size/8 { // It would waste too much of a slab.
			return append(make([]T, 0, n), items...)
		}
		s.free = make([]T, s.size)
	}
	kept := s.free[:n:n]
	s.free = s.free[n:]
	copy(kept, items)
	return kept
}
