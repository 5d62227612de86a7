// Package parts handles the numbered, named parts of an instance: vertices,
// sets, elements, facilities.
package parts

import (
	"fmt"
	"hash/maphash"
	"math/bits"
	"slices"
	"strconv"

	"github.com/reducheck/reducheck/problem"
)

// Name returns names[i] or, if there are no names, prefix and i+1. Default
// names count from 1, as DIMACS and OR-Library files do.
func Name(names []string, prefix string, i int) string {
	if len(names) > 0 {
		return names[i]
	}
	return prefix + strconv.Itoa(i+1)
}

// CheckNames accepts no names at all, or n distinct non-empty ones.
func CheckNames(path string, names []string, n int) error {
	if len(names) == 0 {
		return nil
	}
	if len(names) != n {
		return problem.At(path).Because("%d names for %d parts", len(names), n)
	}
	return CheckDistinct(path+"[%d]", n, func(i int) string { return names[i] })
}

// CheckDistinct accepts n distinct non-empty names. The path has one %d.
func CheckDistinct(path string, n int, name func(int) string) error {
	// This hash table holds indexes plus one, in a fifth of the memory of a map of the names.
	slots := make([]int32, 1<<bits.Len(uint(2*n)))
	mask := uint64(len(slots) - 1)
	for i := range n {
		s := name(i)
		if s == "" {
			return problem.At(path, i).Because("the name is empty")
		}
		at := maphash.String(nameSeed, s) & mask
		for ; slots[at] != 0; at = (at + 1) & mask {
			if name(int(slots[at])-1) == s {
				return problem.At(path, i).Because("the name %q is used twice", s)
			}
		}
		slots[at] = int32(i + 1)
	}
	return nil
}

var nameSeed = maphash.MakeSeed()

// Mark checks that subset lists k distinct indexes below n, and returns which
// ones it holds. The noun is the plural for the parts.
func Mark(subset []int, n, k int, noun string) ([]bool, error) {
	if len(subset) != k {
		return nil, fmt.Errorf("the solution must have %d of the %s, and has %d", k, noun, len(subset))
	}
	marked := make([]bool, n)
	for _, i := range subset {
		if i < 0 || i >= n {
			return nil, fmt.Errorf("the solution has index %d, and there are %d %s", i, n, noun)
		}
		if marked[i] {
			return nil, fmt.Errorf("the solution has index %d of the %s twice", i, noun)
		}
		marked[i] = true
	}
	return marked, nil
}

// Flags returns which of the indexes below n the subset holds.
func Flags(subset []int, n int) []bool {
	flags := make([]bool, n)
	for _, i := range subset {
		flags[i] = true
	}
	return flags
}

// Complement returns the indexes below n that the subset lacks, in order.
func Complement(subset []int, n int) []int {
	rest := make([]int, 0, n-len(subset))
	for i, in := range Flags(subset, n) {
		if !in {
			rest = append(rest, i)
		}
	}
	return rest
}

// Resize returns a subset of exactly k of the indexes below n: the first k of
// the given one or, if that is too small, all of it and the first others.
func Resize(subset []int, n, k int) []int {
	if len(subset) >= k {
		return subset[:k]
	}
	subset = slices.Concat(subset, Complement(subset, n)[:k-len(subset)])
	slices.Sort(subset)
	return subset
}

// Classes splits indexes into classes that can be joined. Each index points to a lower one of
// its class, and the lowest to itself.
type Classes []int

// NewClasses puts each index below n in a class of its own.
func NewClasses(n int) Classes { return Complement(nil, n) }

// Lowest returns the lowest index in the class of i.
func (c Classes) Lowest(i int) int {
	for c[i] != i {
		c[i] = c[c[i]]
		i = c[i]
	}
	return i
}

// Join makes one class of those of i and j.
func (c Classes) Join(i, j int) {
	a, b := c.Lowest(i), c.Lowest(j)
	c[max(a, b)] = min(a, b)
}

// Linked splits the indexes below n into the classes that the links join. Each
// class is in increasing order, and the classes are in the order of their first.
func Linked[L ~[]int](n int, links []L) (classes [][]int) {
	joined := NewClasses(n)
	for _, link := range links {
		for _, i := range link {
			joined.Join(link[0], i)
		}
	}
	classOf := make([]int, n)
	for i := range n {
		if joined.Lowest(i) == i {
			classOf[i] = len(classes)
			classes = append(classes, nil)
		}
		class := classOf[joined.Lowest(i)]
		classes[class] = append(classes[class], i)
	}
	return classes
}

// Components returns the vertices of each connected component of a graph.
func Components[E ~[2]int](vertices int, edges []E) [][]int {
	links := make([][]int, len(edges))
	for i := range edges {
		links[i] = edges[i][:]
	}
	return Linked(vertices, links)
}

// CountComponents is len(Components(vertices, edges)), and touches no memory for an isolated vertex.
func CountComponents[E ~[2]int](vertices int, edges []E) int {
	// Each vertex is so far above its parent, and a root is its own.
	above := make([]int, vertices)
	root := func(v int) int {
		for above[v] != 0 {
			above[v] += above[v-above[v]]
			v -= above[v]
		}
		return v
	}
	count := vertices
	for _, e := range edges {
		if a, b := root(e[0]), root(e[1]); a != b {
			above[max(a, b)] = max(a, b) - min(a, b)
			count--
		}
	}
	return count
}
