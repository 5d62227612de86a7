package suite

import (
	"context"
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/verify"
)

// recipe stands for a scene of any size and metric. A large scene would take too long to shrink part by part, so
// it is these few numbers that shrink.
type recipe struct {
	Seed       uint64     `json:"seed"`
	Facilities int        `json:"facilities"`
	Close      int        `json:"close"`
	Metric     metricKind `json:"metric,omitempty"`
	// Magnitude is about how many bits are added to each cost.
	Magnitude int `json:"magnitude"`
	// Clustered selects the layout of [scene.layOutClusters].
	Clustered bool `json:"clustered,omitempty"`
}

// highestMagnitude keeps the costs of the largest scene below 2^63.
const highestMagnitude = 34

// Validate checks the ranges.
func (r recipe) Validate() error {
	sized := r.Close >= 1 && r.Close < r.Facilities && r.Facilities <= mostFacilities
	if !sized || r.Magnitude < 0 || r.Magnitude > highestMagnitude {
		return wrong("ℓ, the number of facilities or the magnitude is out of range")
	}
	return nil
}

// logUniform returns a number from least ≥ 1 to most, each order of magnitude being as likely as any other.
func logUniform(rng *rand.Rand, least, most int) int {
	drawn := float64(least) * math.Pow((float64(most)+1)/float64(least), rng.Float64())
	return max(least, min(int(drawn), most))
}

func randomRecipe(rng *rand.Rand, facilities int) recipe {
	return recipe{
		Seed:       uint64(rng.Uint32()),
		Facilities: facilities,
		Close:      pick(rng, logUniform(rng, 1, facilities-1), 1+rng.IntN(facilities-1)),
		Metric:     pick(rng, asGraph, asGraph, asTable, asRoughTable, asPoints, asPoints),
		Magnitude:  pick(rng, 0, rng.IntN(highestMagnitude+1), highestMagnitude),
	}
}

// recipes generates scenes of up to mostFacilities facilities. Most are small, as those cost little.
func recipes() verify.Generator[recipe] {
	const most = mostFacilities
	random := func(rng *rand.Rand, size int) recipe {
		limit := 3 + (most-3)*size/verify.MaxSize
		if rng.IntN(40) == 0 {
			return randomRecipe(rng, most-rng.IntN(most/4))
		}
		return randomRecipe(rng, logUniform(rng, 2, min(limit, most/4)))
	}
	return verify.Generator[recipe]{Random: random, Shrink: shrinkRecipe}
}

func shrinkRecipe(r recipe) iter.Seq[recipe] {
	var simpler []recipe
	offer := func(facilities, closed, magnitude int) {
		// Other sizes give another scene anyway, so a few seeds get their chance.
		for seed := range uint64(8) {
			simpler = append(simpler, recipe{seed, facilities, closed, r.Metric, magnitude, r.Clustered})
		}
	}
	for _, facilities := range []int{r.Facilities / 2, r.Facilities * 3 / 4, r.Facilities - 1} {
		offer(facilities, min(r.Close, facilities-1), r.Magnitude)
	}
	offer(r.Facilities, r.Close/2, r.Magnitude)
	offer(r.Facilities, r.Close-1, r.Magnitude)
	if r.Magnitude > 0 {
		offer(r.Facilities, r.Close, r.Magnitude/2)
	}
	return slices.Values(slices.DeleteFunc(simpler, func(r recipe) bool { return r.Validate() != nil }))
}

func (r recipe) scene() scene {
	rng := rand.New(rand.NewPCG(r.Seed, 0))
	s := randomParameters(rng, r.Close)
	s.Metric = r.Metric
	clients := 1 + rng.IntN(3*r.Facilities)
	if r.Metric != asGraph {
		// Testing the triangles takes |C|·|F|² steps.
		clients = min(clients, 2_000_000/(r.Facilities*r.Facilities))
	}
	lengthBits := pick(rng, 0, r.Magnitude, rng.IntN(r.Magnitude+1))
	longest := pick(rng, 3, 8, 30) << lengthBits
	switch {
	case r.Clustered:
		s.layOutClusters(rng, r.Facilities, max(1, longest/30))
	case r.Metric == asPoints:
		s.layOutPoints(rng, r.Facilities, clients, longest)
	case rng.IntN(3) == 0:
		s.layOutHubs(rng, r.Facilities, clients, longest)
	default:
		s.layOutTree(rng, r.Facilities, clients, longest)
	}
	for c := range s.Clients {
		s.Clients[c][1] = pick(rng, 1, 1, 2, rng.IntN(20)) << (r.Magnitude - lengthBits)
	}
	s.Outside = rng.IntN(1<<30) & rng.IntN(1<<30) % (1 << min(r.Facilities, 30))
	return s
}

// layOutTree puts facilities and clients anywhere on a tree with some more edges.
func (s *scene) layOutTree(rng *rand.Rand, facilities, clients, longest int) {
	for range facilities + rng.IntN(facilities) {
		s.addPoint(rng.IntN(s.Points), rng.IntN(longest))
	}
	for range rng.IntN(facilities) {
		s.Edges = append(s.Edges, [3]int{rng.IntN(s.Points), rng.IntN(s.Points), rng.IntN(longest)})
	}
	s.Facilities = rng.Perm(s.Points)[:facilities]
	if rng.IntN(4) == 0 {
		s.Facilities[rng.IntN(facilities)] = pick(rng, s.Facilities...)
	}
	for range clients {
		s.Clients = append(s.Clients, [2]int{pick(rng, rng.IntN(s.Points), pick(rng, s.Facilities...))})
	}
}

// layOutHubs gives a few facilities all the clients. Each client has its own next choices, which are no nearer to
// its hub than the others. So supports are large, and the loop of Algorithm 1 runs long.
func (s *scene) layOutHubs(rng *rand.Rand, facilities, clients, longest int) {
	for range facilities {
		s.Facilities = append(s.Facilities, s.addPoint(0, longest))
	}
	hubs := rng.Perm(facilities)[:logUniform(rng, 1, min(facilities, 8))]
	for range clients {
		at := s.addPoint(s.Facilities[pick(rng, hubs...)], longest-rng.IntN(2))
		s.Clients = append(s.Clients, [2]int{at})
		for range 1 + rng.IntN(3) {
			s.Edges = append(s.Edges, [3]int{at, pick(rng, s.Facilities...), longest + 1 + rng.IntN(longest)})
		}
	}
}

// layOutClusters puts the facilities along a line in small groups, with clients among them. A facility looks cheap
// to close, as it has a neighbour, but its whole group is not. The line serves as a graph and as coordinates.
func (s *scene) layOutClusters(rng *rand.Rand, facilities, unit int) {
	s.Coordinates = [][]float64{{0}}
	s.Rounding = median.RoundFloor
	extend := func(length int) int {
		s.Coordinates = append(s.Coordinates, []float64{s.Coordinates[s.Points-1][0] + float64(length*unit)})
		return s.addPoint(s.Points-1, length*unit)
	}
	for len(s.Facilities) < facilities {
		extend(logUniform(rng, 10, 200))
		for range min(3+rng.IntN(4), facilities-len(s.Facilities)) {
			s.Clients = append(s.Clients, [2]int{extend(rng.IntN(2))})
			s.Facilities = append(s.Facilities, extend(3+rng.IntN(2)))
			s.Clients = append(s.Clients, [2]int{extend(3 + rng.IntN(2))})
		}
	}
}

// layOutPoints scatters facilities and clients over a grid.
func (s *scene) layOutPoints(rng *rand.Rand, facilities, clients, side int) {
	s.Rounding = pick(rng, median.RoundFloor, median.RoundNearest, median.RoundCeil, median.RoundNone)
	s.Decimals = pick(rng, 0, 0, 1)
	s.Points = facilities + clients
	dimensions := 1 + rng.IntN(3)
	for range s.Points {
		point := make([]float64, dimensions)
		for axis := range point {
			point[axis] = float64(rng.IntN(2*side) - side)
		}
		s.Coordinates = append(s.Coordinates, point)
	}
	s.Facilities = rng.Perm(s.Points)[:facilities]
	for range clients {
		s.Clients = append(s.Clients, [2]int{rng.IntN(s.Points)})
	}
}

// metricScene is small enough for brute force, and keeps the triangle inequality in any of the three forms.
func metricScene(rng *rand.Rand, _ int) scene {
	r := randomRecipe(rng, 3+rng.IntN(7))
	r.Close = 1 + rng.IntN(r.Facilities-1)
	r.Metric = pick(rng, asGraph, asTable, asPoints)
	// With more digits, the rounding of a float64 could break a triangle.
	r.Magnitude = min(r.Magnitude, 16)
	s := r.scene()
	if s.Metric == asPoints {
		s.Rounding = median.RoundCeil
	}
	return s
}

// onRecipe claims something of the model of every recipe's scene.
func (k Kit) onRecipe(i verify.Info, g verify.Generator[recipe], check verify.Check[*model]) verify.Claim {
	return verify.ForAll(i, g, func(ctx context.Context, c *verify.Case, r recipe) error {
		m, err := k.newModel(ctx, r.scene())
		if err != nil {
			return err
		}
		return m.explain(check(ctx, c, m))
	})
}
