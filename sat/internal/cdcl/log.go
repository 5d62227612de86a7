package cdcl

import (
	"io"
	"strconv"
)

// logger writes the proof as DRAT text, and keeps the first error.
type logger struct {
	out     io.Writer
	numbers numbering
	pending []byte
	err     error
}

func (g *logger) add(clause []literal) {
	for _, l := range clause {
		if l&1 == 1 {
			g.pending = append(g.pending, '-')
		}
		g.pending = strconv.AppendInt(g.pending, int64(g.numbers.original(int(l.variable()))), 10)
		g.pending = append(g.pending, ' ')
	}
	g.pending = append(g.pending, "0\n"...)
	if len(g.pending) >= 1<<16 {
		g.flush()
	}
}

func (g *logger) remove(clause []literal) {
	g.pending = append(g.pending, "d "...)
	g.add(clause)
}

func (g *logger) flush() {
	if g.err == nil {
		_, g.err = g.out.Write(g.pending)
	}
	g.pending = g.pending[:0]
}

// finish ends the proof with the empty clause.
func (g *logger) finish() error {
	g.add(nil)
	g.flush()
	return g.err
}
