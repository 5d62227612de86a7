package suite

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

// set is a set of facilities, a bit for each.
type set uint32

func setOf(facilities []int) (s set) {
	for _, f := range facilities {
		s |= 1 << f
	}
	return s
}

func (s set) has(f int) bool { return s>>f&1 == 1 }

func (s set) size() int { return bits.OnesCount32(uint32(s)) }

func (s set) list() []int {
	list := []int{}
	for ; s != 0; s &= s - 1 {
		list = append(list, bits.TrailingZeros32(uint32(s)))
	}
	return list
}

// model is the paper's definitions, read straight off a full table. It shares no
// code with the scheme, which is what it is there to judge.
type model struct {
	scene
	steps Steps
	all   set
	// d[c][f] is from a client entry and between[f][g] from a facility.
	d, between [][]int64
	home       []int
}

func (k Kit) newModel(ctx context.Context, s scene) (*model, error) {
	far := make([][]int64, s.Points)
	for u := range far {
		far[u] = make([]int64, s.Points)
		for v := range far {
			if u != v {
				far[u][v] = math.MaxInt64 / 2
			}
		}
	}
	for _, e := range s.Edges {
		far[e[0]][e[1]] = min(far[e[0]][e[1]], int64(e[2]))
		far[e[1]][e[0]] = far[e[0]][e[1]]
	}
	for via, through := range far { // Floyd and Warshall
		for _, row := range far {
			for v, rest := range through {
				row[v] = min(row[v], row[via]+rest)
			}
		}
	}
	m := &model{scene: s, all: 1<<len(s.Facilities) - 1}
	from := func(point int) []int64 {
		row := make([]int64, len(s.Facilities))
		for f, at := range s.Facilities {
			row[f] = far[point][at]
		}
		return row
	}
	for c, client := range s.Clients {
		m.d = append(m.d, from(client[0]))
		m.home = append(m.home, nearest(m.d[c], m.all))
	}
	for _, at := range s.Facilities {
		m.between = append(m.between, from(at))
	}
	var err error
	m.steps, err = k.Steps(ctx, s.instance(), s.epsilon())
	return m, err
}

// nearest returns the first of the nearest facilities in a set, or −1.
func nearest(row []int64, among set) int {
	best := -1
	for f, d := range row {
		if among.has(f) && (best < 0 || d < row[best]) {
			best = f
		}
	}
	return best
}

// paid sums d(c, F∖S) over the clients from the cells of one set that go to
// another.
func (m *model) paid(closed, from, to set) (sum problem.Cost) {
	for c, row := range m.d {
		if from.has(m.home[c]) {
			if g := nearest(row, m.all&^closed); g >= 0 && to.has(g) {
				sum += problem.Cost(int64(m.Clients[c][1]) * row[g])
			}
		}
	}
	return sum
}

func (m *model) cost(closed set) problem.Cost { return m.paid(closed, m.all, m.all) }

func (m *model) closures() (all []set) {
	for closed := range problem.Subsets[median.Closure](len(m.Facilities), m.Close).All() {
		all = append(all, setOf(closed))
	}
	return all
}

// optima returns the optimal closures and their cost.
func (m *model) optima() (best []set, least problem.Cost) {
	least = problem.Infeasible
	for _, closed := range m.closures() {
		if cost := m.cost(closed); cost < least {
			best, least = []set{closed}, cost
		} else if cost == least {
			best = append(best, closed)
		}
	}
	return best, least
}

// allowance returns ε·amount/divisor.
func (m *model) allowance(amount *big.Rat, divisor int) *big.Rat {
	r := big.NewRat(int64(m.Epsilon[0]), int64(m.Epsilon[1]*divisor))
	return r.Mul(r, amount)
}

func rational(c problem.Cost) *big.Rat { return new(big.Rat).SetInt64(int64(c)) }

func exceeds(c problem.Cost, bound *big.Rat) bool { return c > 0 && rational(c).Cmp(bound) > 0 }

func ratio(c problem.Cost, bound *big.Rat) float64 {
	if b, _ := bound.Float64(); c > 0 && b > 0 {
		return float64(c) / b
	}
	return 0
}

func (m *model) support(closed set) (support set) {
	threshold := m.allowance(rational(m.cost(closed)), 6*m.Close*m.Close)
	for _, f := range closed.list() {
		support |= 1 << nearest(m.between[f], m.all&^closed)
		for _, g := range (m.all &^ closed).list() {
			if exceeds(m.paid(closed, 1<<f, 1<<g), threshold) {
				support |= 1 << g
			}
		}
	}
	return support
}

// supportBound is Lemma 1's bound, as printed or sharper.
func (m *model) supportBound(printed bool) float64 {
	factor := 6 * m.Close * m.Close * m.Epsilon[1]
	if printed {
		factor *= m.Close
	}
	return float64(factor)/float64(m.Epsilon[0]) + float64(m.Close)
}

// required is Algorithm 1. Its result does not depend on the order of the loop.
func (m *model) required(a set, f int, d *big.Rat) (initial, final set) {
	initial = 1 << f
	y := nearest(m.between[f], m.all&^a)
	for _, g := range a.list() {
		if y < 0 || m.between[f][g] < m.between[f][y] {
			initial |= 1 << g
		}
	}
	threshold := m.allowance(d, 3*m.Close*m.Close)
	for before := set(0); final != before || final == 0; {
		before, final = final|initial, final|initial
		for _, g := range (a &^ before).list() {
			if exceeds(m.paid(before, 1<<f, 1<<g), threshold) {
				final |= 1 << g
			}
		}
	}
	return initial, final
}

// setting is one optimum with a partition and a guess that meet Lemma 4's
// hypotheses.
type setting struct {
	optimum, a set
	cost       problem.Cost
	d          *big.Rat
}

// settings returns a setting for each of the first few optima.
func (m *model) settings() (all []setting) {
	optima, cost := m.optima()
	for _, optimum := range optima[:min(len(optima), 3)] {
		a := m.all&^m.support(optimum)&^set(m.Outside) | optimum
		all = append(all, setting{optimum, a, cost, big.NewRat(int64(cost)*int64(m.Guess), 16)})
	}
	return all
}
