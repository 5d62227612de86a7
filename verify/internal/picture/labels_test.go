package picture

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

func TestNoTwoLabelsCollide(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 40 {
		p := &Picture{Caption: []string{"a test"}}
		n := p.Add(2+rng.IntN(60), Round, func(i int) string { return fmt.Sprint("a long name ", i) })
		for range rng.IntN(2 * n) {
			p.Edges = append(p.Edges, Line{From: rng.IntN(n / 2), To: n/2 + rng.IntN(n-n/2), Label: "12,345"})
		}
		if trial%2 == 0 {
			p.Spread()
		} else {
			p.Columns(func(i int) bool { return i < n/2 })
		}
		var boxes []box
		for _, node := range p.Nodes {
			boxes = append(boxes, node.box())
		}
		for _, e := range p.Edges {
			x, y := p.along(e, e.labelAt, 0)
			if e.Label != "" {
				boxes = append(boxes, box{x - 18, y - 6, x + 18, y + 6})
			}
		}
		for i, b := range boxes {
			if b.left < 0 || b.top < 0 || b.right > p.width || b.bottom > p.height {
				t.Fatalf("trial %d: label %d is off the page", trial, i)
			}
			for j, other := range boxes[:i] {
				if b.hits(other) {
					t.Fatalf("trial %d: labels %d and %d collide", trial, j, i)
				}
			}
		}
	}
}
