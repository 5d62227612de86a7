package picture

// heading is a line of words at a place of its own.
type heading struct {
	x, y  float64
	words string
	main  bool
}

// Words returns a picture that has nothing but its caption.
func Words(caption ...string) *Picture {
	p := &Picture{Caption: caption}
	p.Frame(0)
	return p
}

// Beside puts pictures side by side, each under its title and its own caption.
func Beside(caption string, titles []string, pictures []*Picture) *Picture {
	const lineHeight, gap = 18, 30
	whole, top := &Picture{Caption: []string{caption}}, 0.0
	for _, p := range pictures {
		top = max(top, lineHeight*float64(len(p.Caption)+1)+16)
	}
	for i, p := range pictures {
		left, first := whole.width, len(whole.Nodes)
		whole.headings = append(whole.headings, heading{left + 12, 24, titles[i], true})
		for line, words := range p.Caption {
			whole.headings = append(whole.headings, heading{left + 12, 24 + lineHeight*float64(line+1), words, false})
		}
		for _, n := range p.Nodes {
			n.X, n.Y = n.X+left, n.Y+top
			whole.Nodes = append(whole.Nodes, n)
		}
		whole.Edges = append(whole.Edges, renumbered(p.Edges, first)...)
		whole.Arrows = append(whole.Arrows, renumbered(p.Arrows, first)...)
		whole.width += max(p.width, 24+8.2*letters(titles[i])) + gap
		whole.height = max(whole.height, top+p.height-lineHeight*float64(len(p.Caption)-1))
	}
	whole.width = max(whole.width-gap, 24+6.8*letters(caption))
	return whole
}

func renumbered(lines []Line, first int) (moved []Line) {
	for _, l := range lines {
		l.From, l.To = l.From+first, l.To+first
		moved = append(moved, l)
	}
	return moved
}
