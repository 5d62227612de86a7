package suite

import (
	"context"
	"math/big"

	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

// model is the paper's definitions, read straight off a full table. It shares no
// code with the scheme, which is what it is there to judge.
type model struct {
	scene
	in      *median.Instance
	epsilon *big.Rat
	steps   Steps
	all     set
	// d[c][f] is from a client entry and between[f][g] from a facility.
	d, between [][]int64
	// home is the nearest facility of each client entry, and cells lists the entries of each home.
	home  []int
	cells [][]int
}

func (k Kit) newModel(ctx context.Context, s scene) (*model, error) {
	m := &model{scene: s, in: s.instance(), all: firstFacilities(len(s.Facilities))}
	m.d, m.between = s.distances()
	m.cells = make([][]int, len(s.Facilities))
	m.home = make([]int, len(m.d))
	for c, row := range m.d {
		home := nearestOutside(row, set{})
		m.home[c] = home
		m.cells[home] = append(m.cells[home], c)
	}
	return m, k.setEpsilon(ctx, m, big.NewRat(int64(s.Epsilon[0]), int64(s.Epsilon[1])))
}

// setEpsilon gives the model an ε, and the scheme's steps for it.
func (k Kit) setEpsilon(ctx context.Context, m *model, epsilon *big.Rat) (err error) {
	m.epsilon = epsilon
	m.steps, err = k.Steps(ctx, m.in, new(big.Rat).Set(epsilon))
	return err
}

// nearestOutside returns the first of the nearest facilities that are not in a set, or −1.
func nearestOutside(row []int64, excluded set) int {
	best := -1
	for f, d := range row {
		if (best < 0 || d < row[best]) && !excluded.has(f) {
			best = f
		}
	}
	return best
}

func (m *model) pays(c, f int) problem.Cost { return problem.Cost(int64(m.Clients[c][1]) * m.d[c][f]) }

// switched returns C(S,f,g) for every g.
func (m *model) switched(closed set, f int) []problem.Cost {
	costs := make([]problem.Cost, len(m.Facilities))
	for _, c := range m.cells[f] {
		g := nearestOutside(m.d[c], closed)
		if g >= 0 {
			costs[g] += m.pays(c, g)
		}
	}
	return costs
}

// paid sums d(c, F∖S) over the clients of V(f).
func (m *model) paid(closed set, f int) (sum problem.Cost) {
	for _, cost := range m.switched(closed, f) {
		sum += cost
	}
	return sum
}

func (m *model) cost(closed set) (sum problem.Cost) {
	for c, f := range m.home {
		if closed.has(f) {
			f = nearestOutside(m.d[c], closed)
		}
		if f >= 0 {
			sum += m.pays(c, f)
		}
	}
	return sum
}

func (m *model) closures() []set {
	space := problem.Subsets[median.Closure](len(m.Facilities), m.Close)
	all := make([]set, 0, space.Count())
	for closed := range space.All() {
		all = append(all, setOf(closed))
	}
	return all
}

// optima returns the optimal closures and their cost.
func (m *model) optima() (best []set, least problem.Cost) {
	least = problem.Infeasible
	for members := range problem.Subsets[median.Closure](len(m.Facilities), m.Close).All() {
		closed := setOf(members)
		cost := m.cost(closed)
		if cost < least {
			best = best[:0]
			least = cost
		}
		if cost == least {
			best = append(best, closed)
		}
	}
	return best, least
}

// allowance returns ε·amount/divisor.
func (m *model) allowance(amount *big.Rat, divisor int) *big.Rat {
	r := big.NewRat(1, int64(divisor))
	r.Mul(r, m.epsilon)
	return r.Mul(r, amount)
}

func rational(c problem.Cost) *big.Rat { return new(big.Rat).SetInt64(int64(c)) }

func exceeds(c problem.Cost, bound *big.Rat) bool { return c > 0 && rational(c).Cmp(bound) > 0 }

func ratio(c problem.Cost, bound *big.Rat) float64 {
	if c <= 0 || bound.Sign() <= 0 {
		return 0
	}
	b, _ := bound.Float64()
	return float64(c) / b
}

func (m *model) support(closed set) (support set) {
	threshold := m.allowance(rational(m.cost(closed)), 6*m.Close*m.Close)
	for _, f := range closed.list() {
		support = support.with(nearestOutside(m.between[f], closed))
		for g, cost := range m.switched(closed, f) {
			if exceeds(cost, threshold) {
				support = support.with(g)
			}
		}
	}
	return support
}

// supportBound is Lemma 1's bound, as printed or sharper.
func supportBound(l int, epsilon *big.Rat, printed bool) *big.Rat {
	closed := big.NewRat(int64(l), 1)
	bound := big.NewRat(6, 1)
	bound.Mul(bound, closed)
	bound.Mul(bound, closed)
	if printed {
		bound.Mul(bound, closed)
	}
	bound.Quo(bound, epsilon)
	return bound.Add(bound, closed)
}

// startOfRequired is R_f before the loop of Algorithm 1.
func (m *model) startOfRequired(a set, f int) set {
	start := set{}.with(f)
	y := nearestOutside(m.between[f], a)
	for g, distance := range m.between[f] {
		if y < 0 || distance < m.between[f][y] {
			start = start.with(g)
		}
	}
	return start
}

// required is Algorithm 1. Its result does not depend on the order of the loop.
func (m *model) required(a set, f int, d *big.Rat) (initial, final set) {
	threshold := m.allowance(d, 3*m.Close*m.Close)
	initial = m.startOfRequired(a, f)
	final = initial
	for before := (set{}); final != before; {
		before = final
		for g, cost := range m.switched(before, f) {
			if exceeds(cost, threshold) && a.has(g) {
				final = final.with(g)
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
		b := m.support(optimum).union(setOfMask(m.Outside))
		all = append(all, setting{optimum, m.all.minus(b).union(optimum), cost, m.guess(cost)})
	}
	return all
}

// guess returns the scene's D for an optimum.
func (m *model) guess(optimum problem.Cost) *big.Rat {
	d := big.NewRat(int64(m.Guess), 16)
	return d.Mul(d, rational(optimum))
}
