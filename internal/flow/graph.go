package flow

import "slices"

// Graph is an undirected graph with non-negative edge lengths. Only a [Network]
// changes it; any other graph may be shared by many goroutines.
type Graph struct {
	first []int32 // the arcs of node v are arcs[first[v]:first[v+1]]
	arcs  []arc
	edge  []int32 // by arc
	// shortest is the least length of an edge.
	shortest int64
}

// arc is one direction of an edge. twin is the index of the other.
type arc struct {
	to, twin int32
	length   int64
}

// NewGraph builds the graph whose i-th edge is edge(i).
func NewGraph(nodes, edges int, edge func(i int) (u, v int, length int64)) *Graph {
	g := &Graph{first: make([]int32, nodes+1), arcs: make([]arc, 2*edges), edge: make([]int32, 2*edges), shortest: Unreached / 4}
	for i := range edges {
		u, v, _ := edge(i)
		g.first[u+1]++
		g.first[v+1]++
	}
	for v := range nodes {
		g.first[v+1] += g.first[v]
	}
	next := slices.Clone(g.first)
	for i := range edges {
		u, v, length := edge(i)
		there := next[u]
		next[u]++
		back := next[v]
		next[v]++
		g.arcs[there], g.arcs[back] = arc{int32(v), back, length}, arc{int32(u), there, length}
		g.edge[there], g.edge[back], g.shortest = int32(i), int32(i), min(g.shortest, length)
	}
	for v := range int32(nodes) {
		g.busiestFirst(v)
	}
	return g
}

// busiestFirst puts first the arc to the neighbour of highest degree. A push
// tries it first, and can often pass on much there in one go.
func (g *Graph) busiestFirst(v int32) {
	first, best := g.first[v], g.first[v]
	for at := first; at < g.first[v+1]; at++ {
		if to := g.arcs[at].to; len(g.out(to)) > len(g.out(g.arcs[best].to)) && to != v {
			best = at
		}
	}
	if best != first {
		g.arcs[first], g.arcs[best], g.edge[first], g.edge[best] = g.arcs[best], g.arcs[first], g.edge[best], g.edge[first]
		g.arcs[g.arcs[first].twin].twin, g.arcs[g.arcs[best].twin].twin = first, best
	}
}

func (g *Graph) nodes() int { return len(g.first) - 1 }

func (g *Graph) out(v int32) []arc { return g.arcs[g.first[v]:g.first[v+1]] }

// Search finds shortest paths from one node at a time, reusing its memory.
type Search struct {
	graph    *Graph
	distance []int64
	touched  []int32
	queue    queue
}

// NewSearch returns a search on the graph.
func (g *Graph) NewSearch() *Search {
	return &Search{graph: g, distance: slices.Repeat([]int64{Unreached}, g.nodes())}
}

// From visits the nodes that a path from the start reaches, nearest first,
// until visit returns false. It takes time for the visited nodes only. A
// distance too large for an int64 comes out as Unreached − 1.
func (s *Search) From(start int, visit func(node int, distance int64) bool) {
	for _, v := range s.touched {
		s.distance[v] = Unreached
	}
	s.touched, s.queue = append(s.touched[:0], int32(start)), s.queue[:0]
	s.distance[start] = 0
	s.queue.push(label{node: int32(start)})
	for len(s.queue) > 0 {
		top := s.queue.pop()
		if top.distance > s.distance[top.node] {
			continue
		}
		if !visit(int(top.node), top.distance) {
			return
		}
		for _, a := range s.graph.out(top.node) {
			if d := top.distance + min(a.length, Unreached-1-top.distance); d < s.distance[a.to] {
				if s.distance[a.to] == Unreached {
					s.touched = append(s.touched, a.to)
				}
				s.distance[a.to] = d
				s.queue.push(label{distance: d, node: a.to})
			}
		}
	}
}

// label is a tentative distance. Of equal ones, the earlier sink comes first.
type label struct {
	distance   int64
	sink, node int32
}

func (l label) before(m label) bool {
	return l.distance < m.distance || l.distance == m.distance && l.sink < m.sink
}

// queue is a binary heap. container/heap would allocate for every label.
type queue []label

func (q *queue) push(l label) {
	h := append(*q, l)
	i := len(h) - 1
	for ; i > 0 && l.before(h[(i-1)/2]); i = (i - 1) / 2 {
		h[i] = h[(i-1)/2]
	}
	h[i], *q = l, h
}

func (q *queue) pop() label {
	h := *q
	top, last := h[0], h[len(h)-1]
	h = h[:len(h)-1]
	*q = h
	if len(h) == 0 {
		return top
	}
	i := 0
	for child := 1; child < len(h); child = 2*i + 1 {
		if child+1 < len(h) && h[child+1].before(h[child]) {
			child++
		}
		if !h[child].before(last) {
			break
		}
		h[i], i = h[child], child
	}
	h[i] = last
	return top
}
