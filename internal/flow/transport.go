package flow

import (
	"context"
	"slices"

	"github.com/reducheck/reducheck/internal/num"
)

// ShortageError lists, in increasing order, sources that supply more than all the
// sinks that they can ship to can take.
type ShortageError struct{ Sources []int }

func (*ShortageError) Error() string { return "flow: supply is left that no sink can take" }

// Transport returns an optimal plan, or a *[ShortageError]. A source cannot ship to
// a sink if their length is [Unreached], and each must be able to ship to some sink.
// When no capacity binds, each source ships to the first of its nearest sinks.
//
// It runs successive shortest paths on the sinks alone: the arc from sink h to
// sink g stands for the cheapest move of a source from h to g. It keeps the table
// of lengths only if that is needed and of moderate size.
func Transport(ctx context.Context, supply, capacity []int64, length func(source, sink int) int64) (*Plan, error) {
	m := len(capacity)
	t := transport{
		length: length, scratch: make([]int64, m),
		served: make([][]Shipment, m), room: slices.Clone(capacity), price: make([]int64, m),
	}
	if total := num.Add(supply...); m*len(supply) <= maxKept && slices.ContainsFunc(capacity, func(c int64) bool { return c < total }) {
		t.table, t.known = make([]int64, m*len(supply)), make([]bool, len(supply))
	}
	for i, amount := range supply {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if amount > 0 {
			row := t.row(i)
			j := slices.Index(row, slices.Min(row))
			t.served[j] = append(t.served[j], Shipment{i, j, amount, row[j], -1})
			t.room[j] -= amount
		}
	}
	for j := range t.room {
		for t.room[j] < 0 {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if !t.relieve(j) {
				return nil, t.shortage()
			}
		}
	}

	plan := &Plan{Shipments: slices.Concat(t.served...), Potentials: make([]int64, len(supply)), Prices: t.price}
	for _, s := range plan.Shipments {
		plan.Potentials[s.Source] = s.Length + t.price[s.Sink]
	}
	return plan, nil
}

// maxKept bounds the lengths, and the moves, that are kept between searches.
const maxKept = 1 << 23

type transport struct {
	length         func(source, sink int) int64
	table, scratch []int64
	known          []bool // by source: its row of the table is filled

	served [][]Shipment // by sink
	room   []int64      // by sink; negative while it overflows
	price  []int64

	moves    [][]move // by sink; nil where not known
	kept     int
	stale    []int
	distance []int64
	step     []move // by sink: the move that reaches it
	from     []int
	settled  []bool
}

// row returns the lengths from a source, which may last only to the next call.
func (t *transport) row(source int) []int64 {
	row := t.scratch
	if t.table != nil {
		if row = t.table[source*len(row):][:len(row)]; t.known[source] {
			return row
		}
		t.known[source] = true
	}
	for j := range row {
		row[j] = t.length(source, j)
	}
	return row
}

// move takes units of a source to another sink, for extra more length each.
type move struct {
	source int
	extra  int64
}

// relieve moves overflow from a sink along one shortest path to a sink with
// room, and reports whether there was one.
func (t *transport) relieve(start int) bool {
	end := t.search(start)
	if end < 0 {
		return false
	}
	for j, settled := range t.settled {
		if settled {
			t.price[j] += t.distance[end] - t.distance[j]
		}
	}
	amount := min(-t.room[start], t.room[end])
	for g := end; g != start; g = t.from[g] {
		h := t.from[g]
		amount = min(amount, t.served[h][t.find(h, t.step[g].source)].Amount)
	}
	t.room[start] += amount
	t.room[end] -= amount
	for g := end; g != start; g = t.from[g] {
		t.shift(t.from[g], g, t.step[g], amount)
	}
	return true
}

// shortage explains a search that found no room. The sinks that it reached are full,
// one overflows, and none of the sources in them can move anywhere else.
func (t *transport) shortage() *ShortageError {
	var sources []int
	for j, settled := range t.settled {
		if settled {
			for _, s := range t.served[j] {
				sources = append(sources, s.Source)
			}
		}
	}
	slices.Sort(sources)
	return &ShortageError{slices.Compact(sources)}
}

// search is Dijkstra's algorithm. It returns the nearest sink with room, or −1.
func (t *transport) search(start int) int {
	m := len(t.room)
	if t.moves == nil {
		t.moves, t.distance, t.step = make([][]move, m), make([]int64, m), make([]move, m)
		t.from, t.settled = make([]int, m), make([]bool, m)
	}
	for j := range m {
		t.distance[j], t.settled[j] = Unreached, false
	}
	t.distance[start] = 0
	h := start
	for h >= 0 && t.room[h] <= 0 {
		t.settled[h] = true
		for g, mv := range t.movesFrom(h) {
			if mv.extra == Unreached {
				continue
			}
			if d := t.distance[h] + mv.extra + t.price[g] - t.price[h]; d < t.distance[g] {
				t.distance[g], t.step[g], t.from[g] = d, mv, h
			}
		}
		h = -1
		nearest := int64(Unreached)
		for g, d := range t.distance {
			if !t.settled[g] && (d < nearest || d == nearest && h >= 0 && t.room[g] > 0) {
				h, nearest = g, d
			}
		}
	}
	return h
}

// movesFrom returns the cheapest move from h to each sink, or nothing if h
// serves no source.
func (t *transport) movesFrom(h int) []move {
	if t.moves[h] != nil || len(t.served[h]) == 0 {
		return t.moves[h]
	}
	if t.kept += len(t.room); t.kept > maxKept {
		clear(t.moves)
		t.kept = len(t.room)
	}
	t.moves[h] = slices.Repeat([]move{{extra: Unreached}}, len(t.room))
	for _, s := range t.served[h] {
		t.offerMoves(s)
	}
	return t.moves[h]
}

func (t *transport) offerMoves(s Shipment) {
	moves := t.moves[s.Sink]
	for g, length := range t.row(s.Source) {
		if length-s.Length < moves[g].extra && length != Unreached {
			moves[g] = move{s.Source, length - s.Length}
		}
	}
}

func (t *transport) find(sink, source int) int {
	return slices.IndexFunc(t.served[sink], func(s Shipment) bool { return s.Source == source })
}

// shift carries out a move from h to g.
func (t *transport) shift(h, g int, mv move, amount int64) {
	i := t.find(h, mv.source)
	moved := Shipment{mv.source, g, amount, t.served[h][i].Length + mv.extra, -1}
	if t.served[h][i].Amount -= amount; t.served[h][i].Amount == 0 {
		t.served[h] = slices.Delete(t.served[h], i, i+1)
		t.withdraw(h, mv.source)
	}
	if i := t.find(g, mv.source); i >= 0 {
		t.served[g][i].Amount += amount
		return
	}
	t.served[g] = append(t.served[g], moved)
	if t.moves[g] != nil {
		t.offerMoves(moved)
	}
}

// withdraw finds new cheapest moves from h where the last were of a source that
// has left it.
func (t *transport) withdraw(h, source int) {
	moves := t.moves[h]
	if t.table == nil || len(t.served[h]) == 0 {
		t.kept, t.moves[h] = t.kept-len(moves), nil
		return
	}
	t.stale = t.stale[:0]
	for g, mv := range moves {
		if mv.source == source {
			t.stale, moves[g].extra = append(t.stale, g), Unreached
		}
	}
	for _, s := range t.served[h] {
		row := t.row(s.Source)
		for _, g := range t.stale {
			if row[g]-s.Length < moves[g].extra && row[g] != Unreached {
				moves[g] = move{s.Source, row[g] - s.Length}
			}
		}
	}
}
