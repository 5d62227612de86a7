package picture

import "slices"

// box is the room that something takes.
type box struct{ left, top, right, bottom float64 }

// overlap returns how far two boxes reach into each other, in each direction.
func (b box) overlap(c box) (x, y float64) {
	return min(b.right, c.right) - max(b.left, c.left), min(b.bottom, c.bottom) - max(b.top, c.top)
}

func (b box) hits(c box) bool {
	x, y := b.overlap(c)
	return x > 0 && y > 0
}

// textWidth is a little more than the width of the node's label and note.
func (n Node) textWidth() float64 { return max(7.4*letters(n.Label), 6*letters(n.Note)) }

// box returns the room of a node with its words.
func (n Node) box() box {
	width, lines := n.textWidth(), 1.0
	if n.Note != "" {
		lines = 2
	}
	switch n.anchor {
	case toTheLeft:
		return box{n.X - 16 - width, n.Y - 7*lines - 3, n.X + radius, n.Y + 7*lines + 3}
	case toTheRight:
		return box{n.X - radius, n.Y - 7*lines - 3, n.X + 16 + width, n.Y + 7*lines + 3}
	case below:
	}
	half := max(radius, width/2) + 2
	return box{n.X - half, n.Y - radius - 2, n.X + half, n.Y + 15 + 14*lines}
}

// separate pushes apart nodes whose words would collide, each pair by the shorter
// way. Where a crowd does not settle so, it gives all nodes more room.
func (p *Picture) separate() {
	for round := 1; p.pushApart(); round++ {
		if round%20 == 0 {
			for i := range p.Nodes {
				p.Nodes[i].X *= 1.15
				p.Nodes[i].Y *= 1.15
			}
		}
	}
}

func (p *Picture) pushApart() (moved bool) {
	for i := range p.Nodes {
		for j := range i {
			a, b := &p.Nodes[i], &p.Nodes[j]
			x, y := a.box().overlap(b.box())
			if x <= 0 || y <= 0 {
				continue
			}
			moved = true
			if x < y {
				push(&a.X, &b.X, x)
			} else {
				push(&a.Y, &b.Y, y)
			}
		}
	}
	return moved
}

func push(a, b *float64, overlap float64) {
	step := overlap/2 + 1
	if *a < *b {
		step = -step
	}
	*a += step
	*b -= step
}

// placeLabels slides the label of each line along it, to a place that is free. A
// label with no such place is left out, and the caption says so.
func (p *Picture) placeLabels() {
	var taken []box
	for _, n := range p.Nodes {
		taken = append(taken, n.box())
	}
	crowded := false
	place := func(l *Line, best, gap float64) {
		if l.Label == "" {
			return
		}
		// It tries the best place, and then places ever farther off on both sides.
		for step := range 50 {
			l.labelAt = best + 0.04*float64((step+1)/2*(1-2*(step%2)))
			x, y := p.along(*l, l.labelAt, gap)
			half := 3.2*letters(l.Label) + 1
			own := box{x - half, y - 7, x + half, y + 7}
			if l.labelAt > 0.05 && l.labelAt < 0.95 && !slices.ContainsFunc(taken, own.hits) {
				taken = append(taken, own)
				return
			}
		}
		l.Label, crowded = "", true
	}
	for i, a := range p.Arrows {
		best := 0.4
		if p.Nodes[a.From].anchor == toTheLeft {
			best = 0.82
		}
		place(&p.Arrows[i], best, radius)
	}
	for i := range p.Edges {
		place(&p.Edges[i], 0.3, 0)
	}
	if crowded {
		p.Caption = append(p.Caption, "Some labels of lines had no room, and are left out.")
	}
}
