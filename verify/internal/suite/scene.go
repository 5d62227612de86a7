package suite

import (
	"iter"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/verify"
)

// scene is an instance with all that the scheme's lemmas quantify over. Unless it says otherwise, its metric is
// the shortest paths of a graph, so no change breaks a triangle.
type scene struct {
	Points int `json:"points"`
	// Edges are [u, v, length], and Clients [point, count].
	Edges   [][3]int `json:"edges"`
	Clients [][2]int `json:"clients"`
	// Facilities lists points. Facility i is named "fi", from f0.
	Facilities []int `json:"facilities"`
	Close      int   `json:"close"`
	// Epsilon is a fraction.
	Epsilon [2]int `json:"epsilon"`
	// Outside has bit f set to put facility f in B, unless the optimum closes it.
	Outside int `json:"outside"`
	// Guess is D, in sixteenths of the optimum, from 8 to 16.
	Guess  int        `json:"guess"`
	Metric metricKind `json:"metric,omitempty"`
	// Coordinates, Rounding and Decimals take the place of Edges in a Euclidean scene.
	Coordinates [][]float64     `json:"coordinates,omitempty"`
	Rounding    median.Rounding `json:"rounding,omitempty"`
	Decimals    int             `json:"decimals,omitempty"`
}

func (s scene) instance() *median.Instance {
	in := &median.Instance{Close: s.Close, Metric: s.metric(), Decimals: s.Decimals}
	in.Facilities = make([]median.Facility, 0, len(s.Facilities))
	in.Clients = make([]median.Client, 0, len(s.Clients))
	for f, at := range s.Facilities {
		in.Facilities = append(in.Facilities, median.Facility{Name: "f" + strconv.Itoa(f), At: at})
	}
	for _, c := range s.Clients {
		in.Clients = append(in.Clients, median.Client{At: c[0], Count: int64(c[1])})
	}
	return in
}

// Validate checks the instance, and the ranges of the rest.
func (s scene) Validate() error {
	if s.Close < 1 || s.Close >= len(s.Facilities) || len(s.Facilities) > 30 || min(s.Epsilon[0], s.Epsilon[1]) < 1 || s.Guess < 8 || s.Guess > 16 {
		return wrong("ℓ, ε, the guess or the number of facilities is out of range")
	}
	if s.Metric.isTable() {
		s.Metric = asGraph // A table is made from the graph, which must be sound for that.
	}
	return s.instance().Validate()
}

func (s scene) clone() scene {
	s.Edges, s.Clients, s.Facilities = slices.Clone(s.Edges), slices.Clone(s.Clients), slices.Clone(s.Facilities)
	return s
}

func (s *scene) addPoint(from, length int) int {
	s.Edges, s.Points = append(s.Edges, [3]int{from, s.Points, length}), s.Points+1
	return s.Points - 1
}

func scenes(random func(*rand.Rand, int) scene) verify.Generator[scene] {
	return verify.Generator[scene]{Random: random, Shrink: shrinkScene}
}

func randomParameters(rng *rand.Rand, l int) scene {
	return scene{Points: 1, Close: l, Guess: pick(rng, 8, 16, 8+rng.IntN(9)), Epsilon: pick(rng, [2]int{1, 10}, [2]int{1, 3}, [2]int{1, 2}, [2]int{1, 1}, [2]int{2, 1}, [2]int{5, 2})}
}

// randomScene has short lengths, and so many ties and zero distances.
func randomScene(rng *rand.Rand, size int) scene {
	s, longest := randomParameters(rng, pick(rng, 1, 2, 2, 3)), pick(rng, 3, 8, 30)
	n, crowded := s.Close+1+rng.IntN(2+size/25), rng.IntN(4) > 0
	for range n + rng.IntN(n)/2 {
		s.addPoint(rng.IntN(s.Points), rng.IntN(longest))
	}
	for range rng.IntN(n) {
		s.Edges = append(s.Edges, [3]int{rng.IntN(s.Points), rng.IntN(s.Points), rng.IntN(longest)})
	}
	s.Facilities = rng.Perm(s.Points)[:n]
	for range 1 + rng.IntN(2*n) {
		s.Clients = append(s.Clients, [2]int{rng.IntN(s.Points), pick(rng, 1, 1, 1+rng.IntN(20))})
	}
	// A facility with no clients closes for nothing, which leaves little to test.
	for i := 0; i < n && crowded; i++ {
		s.Clients = append(s.Clients, [2]int{s.addPoint(s.Facilities[i], rng.IntN(longest)/2), pick(rng, 1, 1, 2, 1+rng.IntN(200))})
	}
	s.Outside = rng.IntN(1<<n) & rng.IntN(1<<n)
	return s
}

// trapScene aims at the greedy step, which random instances hardly trouble. Its
// ℓ close facilities each look cheap, as their clients could move to the
// others; closed together they cost more, and ℓ far ones would have been better.
// Each has a facility of B just as near, so that none requires another, and
// ballast sets the threshold of Algorithm 1.
func trapScene(rng *rand.Rand, _ int) scene { return trap(rng, pick(rng, 2, 2, 3)) }

// otherTrapScene is a trap in a table, or with a larger ℓ.
func otherTrapScene(rng *rand.Rand, _ int) scene {
	s := trap(rng, pick(rng, 2, 2, 3, 4))
	if s.Close < 4 || rng.IntN(2) == 0 {
		s.Metric = asTable
	}
	return s
}

func trap(rng *rand.Rand, l int) scene {
	s, half := randomParameters(rng, l), 10
	facility := func(from, length int, outside bool) int {
		if outside {
			s.Outside |= 1 << len(s.Facilities)
		}
		s.Facilities = append(s.Facilities, s.addPoint(from, length))
		if outside {
			s.Clients = append(s.Clients, [2]int{s.Points - 1, 100})
		}
		return s.Points - 1
	}
	for range s.Close {
		f := facility(0, half, false)
		s.Edges = s.Edges[:len(s.Edges)-1]
		between := s.addPoint(0, 1)
		s.Edges, s.Clients = append(s.Edges, [3]int{between, f, half - 1}), append(s.Clients, [2]int{between, 1})
		facility(f, 2*half-rng.IntN(2), true)
	}
	for range s.Close {
		f := facility(0, 100*half, false)
		facility(f, 3+rng.IntN(half), true)
		s.Clients = append(s.Clients, [2]int{f, 1})
	}
	threshold := (half + 2) * 6 * s.Close * s.Close * s.Epsilon[1] / s.Epsilon[0]
	s.Clients = append(s.Clients, [2]int{s.addPoint(s.Facilities[len(s.Facilities)-1], 1), threshold * pick(rng, 5, 9, 10, 11, 15) / 10})
	return s
}

// starScene aims at the support: the clients of each closed facility go to many
// different ones, in about equal shares. More are open than any support may have.
func starScene(rng *rand.Rand, _ int) scene {
	s := randomParameters(rng, pick(rng, 1, 2))
	s.Epsilon = [2]int{6*s.Close*s.Close*10 + 1, 10 * (2 + rng.IntN(13/s.Close))}
	for range s.Close {
		s.Facilities = append(s.Facilities, s.addPoint(0, 100))
	}
	for i := range s.Epsilon[1]/10 - rng.IntN(2) {
		client := s.addPoint(s.Facilities[i%s.Close], 5)
		s.Clients, s.Facilities = append(s.Clients, [2]int{client, 1}), append(s.Facilities, s.addPoint(client, 6))
	}
	for f := range s.Close {
		s.Facilities = append(s.Facilities, s.addPoint(s.Facilities[f], 9))
	}
	for len(s.Facilities) <= s.Close*(s.Epsilon[1]/10+2) {
		s.Facilities = append(s.Facilities, s.addPoint(0, 200))
	}
	return s
}

func mixed(makers ...func(*rand.Rand, int) scene) verify.Generator[scene] {
	return scenes(func(rng *rand.Rand, size int) scene { return pick(rng, makers...)(rng, size) })
}

// changeScene makes one or two small changes.
func changeScene(s scene, rng *rand.Rand) scene {
	s = s.clone()
	nudge := func(n int) int {
		step := 1 + rng.IntN(1+n/pick(rng, 2, 10, 50))
		return min(max(0, n+pick(rng, step, -step)), 1<<20)
	}
	for range 1 + rng.IntN(2) {
		e, c := &s.Edges[rng.IntN(len(s.Edges))], &s.Clients[rng.IntN(len(s.Clients))]
		switch rng.IntN(12) {
		case 0:
			c[0] = rng.IntN(s.Points)
		case 1:
			s.Outside ^= 1 << rng.IntN(len(s.Facilities))
		case 2:
			s.Guess = 8 + rng.IntN(9)
		case 3:
			s.Epsilon[0] = max(1, min(nudge(s.Epsilon[0]), 12*s.Epsilon[1]))
		case 4, 5, 6:
			c[1] = nudge(c[1])
		default:
			e[2] = nudge(e[2])
		}
	}
	return s
}

func shrinkScene(s scene) iter.Seq[scene] {
	var simpler []scene
	edit := func(change func(*scene)) {
		t := s.clone()
		if change(&t); t.Validate() == nil {
			simpler = append(simpler, t)
		}
	}
	lower := func(n int, set func(*scene, int)) {
		for _, to := range slices.Compact([]int{0, 1, n / 2, n - 1}) {
			if to >= 0 && to < n {
				edit(func(t *scene) { set(t, to) })
			}
		}
	}
	for f := range s.Facilities {
		for less := range 2 {
			edit(func(t *scene) {
				t.Facilities, t.Close = slices.Delete(t.Facilities, f, f+1), t.Close-less
				t.Outside = t.Outside>>(f+1)<<f | t.Outside&(1<<f-1)
			})
		}
	}
	for c := range s.Clients {
		edit(func(t *scene) { t.Clients = slices.Delete(t.Clients, c, c+1) })
	}
	for i, e := range s.Edges {
		edit(func(t *scene) { t.contract(e[0], e[1]) })
		edit(func(t *scene) { t.Edges = slices.Delete(t.Edges, i, i+1) })
	}
	lower(s.Close, func(t *scene, n int) { t.Close = n })
	lower(s.Outside, func(t *scene, n int) { t.Outside = n })
	lower(16-s.Guess, func(t *scene, n int) { t.Guess = 16 - n })
	for i, n := range s.Epsilon {
		lower(n, func(t *scene, n int) { t.Epsilon[i] = n })
	}
	for i, c := range s.Clients {
		lower(c[1], func(t *scene, n int) { t.Clients[i][1] = n })
	}
	for i, e := range s.Edges {
		lower(e[2], func(t *scene, n int) { t.Edges[i][2] = n })
	}
	return slices.Values(simpler)
}

// contract makes one point of two, and drops the loops.
func (s *scene) contract(kept, gone int) {
	move := func(point *int) {
		if *point == gone {
			*point = kept
		}
		if *point > gone {
			*point--
		}
	}
	if kept != gone {
		for i := range s.Edges {
			move(&s.Edges[i][0])
			move(&s.Edges[i][1])
		}
		for i := range s.Clients {
			move(&s.Clients[i][0])
		}
		for i := range s.Facilities {
			move(&s.Facilities[i])
		}
		s.Points--
	}
	s.Edges = slices.DeleteFunc(s.Edges, func(e [3]int) bool { return e[0] == e[1] })
}
