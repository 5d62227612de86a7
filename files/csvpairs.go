package files

import (
	"fmt"
	"slices"
	"strings"
)

// longTable turns the rows of a long table into a distance for every pair. A pair with no row has
// no way, as tools leave out what lies beyond a cut-off. But rows also go missing by a slip, and
// that must not pass for a cut-off.
type longTable struct {
	*sheet
	*places
	// pairs has the pair of each row, and columns the two columns that name it.
	pairs   []pair
	columns pair
	// given has the row of each pair, or 0.
	given []int32
}

func (t *longTable) at(p pair) int { return p.client*len(t.Facilities) + p.facility }

func (t *longTable) fill(distance int) {
	cells := len(t.Clients) * len(t.Facilities)
	t.given = make([]int32, cells)
	values := slices.Repeat([]decimal{noWay}, cells)
	for row := 1; row < len(t.pairs) && t.ok(); row++ {
		at, d := t.at(t.pairs[row]), t.way(row, distance)
		if before := t.given[at]; before > 0 && values[at] != d {
			const format = "this pair has another distance in line %d; if two places share a name, use their ids"
			t.failIn(row, distance, fmt.Errorf(format, t.lines[before]))
		}
		t.given[at] = int32(row)
		values[at] = d
	}
	t.places.values = values
	if t.ok() && slices.Contains(t.given, 0) {
		t.refuseRespelling(t.columns.client, "client")
		t.refuseRespelling(t.columns.facility, "facility")
		t.settleSharedPlaces()
	}
}

func (t *longTable) refuseRespelling(column int, what string) {
	first := map[string]int{}
	seen := map[string]bool{}
	for row := 1; row < len(t.rows); row++ {
		name := canonical(t.rows[row][column])
		if seen[name] {
			continue
		}
		seen[name] = true
		bare := strings.Join(strings.Fields(bareName(name)), " ")
		if number := strings.TrimSuffix(bare, ".0"); whole(number) {
			bare = "0" + strings.TrimLeft(number, "0") // Spreadsheets drop zeros, and pandas adds a point.
		}
		above, clash := first[bare]
		if clash && bare != "" {
			const format = "%s %s is spelled %s in line %d, and pairs are missing; give a place one spelling"
			t.failIn(row, column, fmt.Errorf(format, what, quote(name), quote(t.rows[above][column]), t.lines[above]))
			return
		}
		first[bare] = row
	}
}

// shared returns the pairs of a client and a facility with one name.
func (t *longTable) shared() (selves []pair) {
	facilities := map[string]int{}
	for f, facility := range t.Facilities {
		facilities[strings.TrimSuffix(facility.Name, ".0")] = f // pandas may add a point on one side.
	}
	for c, client := range t.Clients {
		if f, ok := facilities[strings.TrimSuffix(client.Name, ".0")]; ok {
			selves = append(selves, pair{c, f})
		}
	}
	return selves
}

// settleSharedPlaces handles clients and facilities that are the same places. Tools leave out the
// distance from a place to itself, and people the way back.
func (t *longTable) settleSharedPlaces() {
	selves := t.shared()
	if !t.areSamePlaces(selves) {
		return
	}
	mirrored, oneWay := t.directions(selves)
	if mirrored == 0 && (oneWay > 0 || t.isTriangle(selves)) {
		t.failAt(0, oneWayOnly)
	}
	for _, self := range selves {
		if t.given[t.at(self)] == 0 {
			t.warnAt(0, "took the distance from %s to itself to be 0", quote(t.Clients[self.client].Name))
			t.places.values[t.at(self)] = decimal{}
		}
	}
}

// areSamePlaces reports whether a shared name is one place. It need not be: two layers of a map
// both number their points from 1.
func (t *longTable) areSamePlaces(selves []pair) bool {
	zeros, others, absent := 0, 0, 0
	for _, self := range selves {
		switch at := t.at(self); {
		case t.given[at] == 0:
			absent++
		case t.places.values[at] == decimal{}:
			zeros++
		case t.places.values[at] != noWay:
			others++
		}
	}
	if !all(selves, func(self pair) bool { return whole(t.Clients[self.client].Name) }) {
		return true
	}
	missing := 0
	for _, row := range t.given {
		missing += one(row == 0)
	}
	return others == 0 && (zeros > 0 || missing == absent || t.isTriangle(selves) || t.mirrorsAgree(selves))
}

// directions counts the pairs of shared places that have a row each way, and those that have one.
func (t *longTable) directions(selves []pair) (mirrored, oneWay int) {
	t.eachTwo(selves, func(there, back int) {
		rows := one(t.given[there] > 0) + one(t.given[back] > 0)
		mirrored += one(rows == 2)
		oneWay += one(rows == 1)
	})
	return mirrored, oneWay
}

// mirrorsAgree reports whether the pairs of shared places mostly come both ways or not at all.
func (t *longTable) mirrorsAgree(selves []pair) bool {
	mirrored, oneWay := t.directions(selves)
	return mirrored > oneWay
}

func (t *longTable) eachTwo(selves []pair, visit func(there, back int)) {
	for i, a := range selves {
		for _, b := range selves[:i] {
			visit(t.at(pair{a.client, b.facility}), t.at(pair{b.client, a.facility}))
		}
	}
}

// isTriangle reports whether there are as many rows as pairs of different places.
func (t *longTable) isTriangle(selves []pair) bool {
	rows := len(t.pairs) - 1
	for _, self := range selves {
		rows -= one(t.given[t.at(self)] > 0)
	}
	n := len(t.Clients) + len(t.Facilities) - len(selves)
	return n > 2 && rows == n*(n-1)/2
}
