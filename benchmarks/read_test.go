//go:build unix

package benchmarks

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
	"time"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/testenv"
)

// A sample writes a file with about n numbers of data. Its numbers are random and in no order,
// which is the slowest case for a reader.
type sample func(rng *rand.Rand, n int) string

func lines(header string, count int, line func(i int) string) string {
	var text strings.Builder
	text.WriteString(header)
	for i := range count {
		text.WriteString(line(i) + "\n")
	}
	return text.String()
}

func repeated[T any](count int, item func(i int) T) []T {
	items := make([]T, count)
	for i := range items {
		items[i] = item(i)
	}
	return items
}

// randomGraph returns a connected simple graph with about ten edges a vertex.
func randomGraph(rng *rand.Rand, count int) (vertices int, edges [][2]int) {
	const perVertex = 10
	vertices = count / perVertex
	label, band := rng.Perm(vertices), vertices/(2*perVertex)-1
	for u := range vertices {
		edges = append(edges, [2]int{label[u], label[(u+1)%vertices]})
		for i := range perVertex - 1 {
			edges = append(edges, [2]int{label[u], label[(u+2+i*band+rng.IntN(band))%vertices]})
		}
	}
	rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	return vertices, edges
}

// edgeLines is a graph under a header that may count its vertices and edges.
func edgeLines(header, edge string) sample {
	return func(rng *rand.Rand, n int) string {
		vertices, edges := randomGraph(rng, n/2)
		head := strings.NewReplacer("VERTICES", fmt.Sprint(vertices), "EDGES", fmt.Sprint(len(edges))).Replace(header)
		return lines(head, len(edges), func(i int) string { return fmt.Sprintf(edge, edges[i][0]+1, edges[i][1]+1) })
	}
}

func randomClauses(rng *rand.Rand, n int) (variables int, clauses [][]int) {
	variables = n / 12
	literal := func(int) int { return (1 + rng.IntN(variables)) * (2*rng.IntN(2) - 1) }
	return variables, repeated(n/3, func(int) []int { return repeated(3, literal) })
}

func dimacsCNF(rng *rand.Rand, n int) string {
	variables, clauses := randomClauses(rng, n)
	return lines(fmt.Sprintln("p cnf", variables, len(clauses)), len(clauses), func(i int) string {
		return fmt.Sprint(clauses[i][0], clauses[i][1], clauses[i][2], 0)
	})
}

func tsplib(rng *rand.Rand, n int) string {
	header := fmt.Sprintf("DIMENSION: %d\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n", n/3)
	return lines(header, n/3, func(i int) string {
		return fmt.Sprintf("%d %.3f %.3f", i+1, 1e6*rng.Float64(), 1e6*rng.Float64())
	})
}

func longCSV(rng *rand.Rand, n int) string {
	const facilities = 20
	return lines("client,facility,distance\n", n/3/facilities*facilities, func(i int) string {
		return fmt.Sprintf("c%d,f%d,%.2f", i/facilities, i%facilities, 1e5*rng.Float64())
	})
}

// object is a JSON object. It is written with its keys in the order of the alphabet, so that
// "format" comes after some of the data, and has to be looked for.
type object map[string]any

func compact(build func(*rand.Rand, int) object) sample {
	return func(rng *rand.Rand, n int) string { return string(testenv.Must(json.Marshal(build(rng, n)))) }
}

func indented(build func(*rand.Rand, int) object) sample {
	return func(rng *rand.Rand, n int) string {
		return string(testenv.Must(json.MarshalIndent(build(rng, n), "", "  ")))
	}
}

// asWritten is the file as reducheck writes it.
func asWritten(build func(*rand.Rand, int) object) sample {
	return func(rng *rand.Rand, n int) string {
		doc := testenv.Must(files.Read("file", strings.NewReader(compact(build)(rng, n)), files.Options{}))
		var text bytes.Buffer
		testenv.Must(0, files.Write(&text, doc, files.Native))
		return text.String()
	}
}

func nativeGraph(rng *rand.Rand, n int) object {
	vertices, edges := randomGraph(rng, n/2)
	return object{"format": "reducheck/graph/1", "vertices": vertices, "edges": edges}
}

func nativeCNF(rng *rand.Rand, n int) object {
	variables, clauses := randomClauses(rng, n)
	return object{"format": "reducheck/cnf/1", "variables": variables, "clauses": clauses}
}

func nativeCoverage(rng *rand.Rand, n int) object {
	const size = 50
	universe := n / 10
	set := func(int) []int { return repeated(size, func(int) int { return rng.IntN(universe) }) }
	return object{"format": "reducheck/coverage/1", "universe": universe, "sets": repeated(n/size, set)}
}

func nativeMedian(facilities, clients int, metric object) object {
	facility := func(i int) object { return object{"name": fmt.Sprint("site", i), "at": i} }
	return object{
		"format":     "reducheck/median/1",
		"facilities": repeated(facilities, facility),
		"clients":    repeated(clients, func(i int) object { return object{"at": i, "count": 1 + i%9} }),
		"metric":     metric,
	}
}

// The lengths of a median instance are whole, have two decimals, or have all 17 digits of a float.
func whole(rng *rand.Rand) float64      { return float64(rng.IntN(1000)) }
func hundredths(rng *rand.Rand) float64 { return float64(rng.IntN(100_000)) / 100 }
func floats(rng *rand.Rand) float64     { return 1000 * rng.Float64() }

func medianOnGraph(length func(*rand.Rand) float64) func(*rand.Rand, int) object {
	return func(rng *rand.Rand, n int) object {
		points, ends := randomGraph(rng, n/3)
		edges := repeated(len(ends), func(i int) []any { return []any{ends[i][0], ends[i][1], length(rng)} })
		return nativeMedian(points, points, object{"kind": "graph", "points": points, "edges": edges})
	}
}

func medianOnTable(length func(*rand.Rand) float64) func(*rand.Rand, int) object {
	return func(rng *rand.Rand, n int) object {
		const facilities = 200
		row := func(int) []float64 { return repeated(facilities, func(int) float64 { return length(rng) }) }
		return nativeMedian(facilities, n/facilities, object{"kind": "table", "rows": repeated(n/facilities, row)})
	}
}

func medianOnPoints(rng *rand.Rand, n int) object {
	points := repeated(n/6, func(int) []float64 { return []float64{hundredths(rng), floats(rng)} })
	return nativeMedian(len(points), len(points), object{"kind": "euclidean", "coordinates": points})
}

// BenchmarkRead times files.Read, with detection and validation, on files with 400,000 numbers and
// with ten times as many. It reports the larger file, and how time and memory grew from the smaller.
func BenchmarkRead(b *testing.B) {
	type namedSample struct {
		name  string
		write sample
	}
	samples := []namedSample{
		{"dimacs-cnf", dimacsCNF},
		{"dimacs-graph", edgeLines("p edge VERTICES EDGES\n", "e %d %d")},
		{"pace-graph", edgeLines("p td VERTICES EDGES\n", "%d %d")},
		{"edge-list/numbers", edgeLines("", "%d %d")},
		{"edge-list/tabs-crlf", edgeLines("# Nodes: VERTICES Edges: EDGES\r\n", "%d\t%d\r")},
		{"edge-list/commas", edgeLines("", "%d,%d")},
		{"edge-list/csv", edgeLines("source,target\n", "%d,%d")},
		{"edge-list/weights", edgeLines("", "%d %d 0.5")},
		{"edge-list/both-ways", edgeLines("", "%[1]d %[2]d\n%[2]d %[1]d")},
		{"edge-list/names", edgeLines("", "user%d user%d")},
		{"tsplib", tsplib},
		{"csv-long", longCSV},
	}
	for _, kind := range []struct {
		name  string
		build func(*rand.Rand, int) object
	}{
		{"graph", nativeGraph}, {"cnf", nativeCNF}, {"coverage", nativeCoverage},
		{"median-graph", medianOnGraph(whole)}, {"median-graph-floats", medianOnGraph(floats)},
		{"median-table", medianOnTable(whole)}, {"median-table-decimals", medianOnTable(hundredths)},
		{"median-table-floats", medianOnTable(floats)}, {"median-euclidean", medianOnPoints},
	} {
		samples = append(samples,
			namedSample{"json-" + kind.name + "/written", asWritten(kind.build)},
			namedSample{"json-" + kind.name + "/compact", compact(kind.build)},
			namedSample{"json-" + kind.name + "/indented", indented(kind.build)},
		)
	}
	const numbers = 400_000
	for _, s := range samples {
		b.Run(s.name, func(b *testing.B) {
			rng := rand.New(rand.NewPCG(1, 1))
			smallText, largeText := s.write(rng, numbers), s.write(rng, 10*numbers)
			var small, large usage
			for b.Loop() {
				small = small.least(reading(b, smallText))
				large = large.least(reading(b, largeText))
			}
			megabytes := float64(len(largeText)) / 1e6
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(megabytes, "MB")
			b.ReportMetric(megabytes/large.cpu.Seconds(), "MB/s")
			b.ReportMetric(float64(large.memory)/float64(len(largeText)), "allocated/byte")
			b.ReportMetric(float64(len(largeText))/float64(len(smallText)), "size-growth")
			b.ReportMetric(float64(large.cpu)/float64(small.cpu), "time-growth")
			b.ReportMetric(float64(large.memory)/float64(small.memory), "memory-growth")
		})
	}
}

// reading measures one read. Its memory is all that it allocates, and comes fresh from the system
// as it would in a new process.
func reading(b *testing.B, text string) usage {
	b.Helper()
	debug.FreeOSMemory()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	start, startCPU := time.Now(), processorTime(b)
	_, err := files.Read("file", strings.NewReader(text), files.Options{})
	used := usage{wall: time.Since(start), cpu: processorTime(b) - startCPU}
	check(b, err)
	runtime.ReadMemStats(&after)
	used.memory = int64(after.TotalAlloc - before.TotalAlloc)
	return used
}
