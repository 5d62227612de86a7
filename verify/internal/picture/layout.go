package picture

import (
	"cmp"
	"math"
	"slices"
	"unicode/utf8"
)

func (p *Picture) neighbours(faintToo bool) [][]int {
	neighbours := make([][]int, len(p.Nodes))
	for _, e := range p.Edges {
		if faintToo || !e.Faint {
			neighbours[e.From] = append(neighbours[e.From], e.To)
			neighbours[e.To] = append(neighbours[e.To], e.From)
		}
	}
	return neighbours
}

// hops returns the number of edges from a node to each other, or −1.
func hops(neighbours [][]int, from int) []int {
	distance := slices.Repeat([]int{-1}, len(neighbours))
	distance[from] = 0
	for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
		for _, v := range neighbours[queue[0]] {
			if distance[v] < 0 {
				distance[v] = distance[queue[0]] + 1
				queue = append(queue, v)
			}
		}
	}
	return distance
}

// TwoSides returns the side of the first square, if the graph is bipartite and
// has two hubs, as the gadgets of set systems do.
func (p *Picture) TwoSides() (left func(int) bool, ok bool) {
	first := slices.IndexFunc(p.Nodes, func(n Node) bool { return n.Symbol == Square })
	hubs := slices.DeleteFunc(slices.Clone(p.Nodes), func(n Node) bool { return n.Symbol != Dot })
	if first < 0 || len(hubs) != 2 {
		return nil, false
	}
	distance := hops(p.neighbours(true), first)
	withinOneSide := func(e Line) bool { return (distance[e.From]+distance[e.To])%2 == 0 }
	return func(i int) bool { return distance[i]%2 == 0 }, !slices.ContainsFunc(p.Edges, withinOneSide)
}

// Columns puts the nodes in two columns, with the hubs at the bottom. So that
// few lines cross, each column in turn is sorted by where its neighbours are.
func (p *Picture) Columns(left func(int) bool) {
	var sides [2][]int
	for i := range p.Nodes {
		if left(i) {
			sides[0] = append(sides[0], i)
			p.Nodes[i].anchor, p.Nodes[i].X = toTheLeft, 0
		} else {
			sides[1] = append(sides[1], i)
			p.Nodes[i].anchor, p.Nodes[i].X = toTheRight, 380
		}
	}
	neighbours := p.neighbours(false)
	height := 42 * float64(max(len(sides[0]), len(sides[1])))
	for round := range 5 {
		side := sides[round%2]
		wanted := make([]float64, len(p.Nodes))
		for _, i := range side {
			if round == 0 || len(neighbours[i]) == 0 {
				wanted[i] = height + float64(p.Nodes[i].Symbol/Dot)
				continue
			}
			for _, j := range neighbours[i] {
				wanted[i] += p.Nodes[j].Y / float64(len(neighbours[i]))
			}
		}
		slices.SortStableFunc(side, func(i, j int) int { return cmp.Compare(wanted[i], wanted[j]) })
		for place, i := range side {
			p.Nodes[i].Y = height * (float64(place) + 0.5) / float64(len(side))
		}
	}
	p.Frame(0)
}

// Spread places the nodes so that their distances match their hops, by stress
// majorization (Gansner, Koren and North, 2004). A hub takes no part but to sit
// a little apart from all.
func (p *Picture) Spread() {
	neighbours := p.neighbours(false)
	wanted := make([][]int, len(p.Nodes))
	farthest := 1
	for i := range p.Nodes {
		wanted[i] = hops(neighbours, i)
		farthest = max(farthest, slices.Max(wanted[i]))
		p.Nodes[i].Y, p.Nodes[i].X = math.Sincos(2.4 * float64(i))
	}
	for range 300 {
		for i := range p.Nodes {
			p.relax(&p.Nodes[i], wanted[i], 1+0.6*float64(farthest))
		}
	}
	p.Frame(130 * math.Sqrt(float64(len(p.Nodes))))
}

// relax moves a node to the mean of the places where the others would have it.
// The nearer ones count for more.
func (p *Picture) relax(a *Node, wanted []int, unconnected float64) {
	var x, y, total float64
	for j, b := range p.Nodes {
		d := float64(wanted[j])
		if d < 0 {
			d = unconnected
		}
		apart := math.Hypot(a.X-b.X, a.Y-b.Y)
		if apart > 0 {
			x += (b.X + d*(a.X-b.X)/apart) / (d * d)
			y += (b.Y + d*(a.Y-b.Y)/apart) / (d * d)
			total += 1 / (d * d)
		}
	}
	if total > 0 {
		a.X, a.Y = x/total, y/total
	}
}

func letters(text string) float64 { return float64(utf8.RuneCountInString(text)) }

// Frame scales the nodes to the given extent, unless that is 0. It makes room for
// all labels, and for the caption.
func (p *Picture) Frame(extent float64) {
	around := p.around()
	span := max(around.right-around.left, around.bottom-around.top)
	if extent > 0 && span > 0 {
		for i := range p.Nodes {
			p.Nodes[i].X *= extent / span
			p.Nodes[i].Y *= extent / span
		}
	}
	p.separate()
	p.placeLabels()
	var leftMargin, rightMargin float64
	for _, n := range p.Nodes {
		leftMargin = max(leftMargin, 30+n.textWidth()*float64(1-n.anchor)/2)
		rightMargin = max(rightMargin, 30+n.textWidth()*float64(1+n.anchor)/2)
	}
	around = p.around()
	for i := range p.Nodes {
		n := &p.Nodes[i]
		n.X += leftMargin - around.left
		n.Y += 30 - around.top
		p.width = max(p.width, n.X+rightMargin)
		p.height = max(p.height, n.Y)
	}
	p.height += 58 + 18*float64(len(p.Caption))
	for _, text := range p.Caption {
		p.width = max(p.width, 24+6.3*letters(text))
	}
}

// around returns the box around the centres of all nodes.
func (p *Picture) around() box {
	b := box{math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)}
	for _, n := range p.Nodes {
		b = box{min(b.left, n.X), min(b.top, n.Y), max(b.right, n.X), max(b.bottom, n.Y)}
	}
	return b
}
