package files_test

import (
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/testenv"
)

// fuzz wants of any text either an error that names the file, or an instance
// that survives its native file. With no formats, the format is detected.
func fuzz(f *testing.F, formats ...files.Format) {
	for _, s := range samples {
		if len(formats) == 0 || slices.Contains(formats, s.format) {
			f.Add(s.text)
		}
	}
	f.Add("3 2\n1 2\n1 3\n")
	f.Fuzz(func(t *testing.T, text string) {
		doc, _, _, err := read(text, files.Options{Format: append(formats, "")[0]})
		if _, named := errors.AsType[*files.Error](err); err != nil && !named {
			t.Fatalf("the error names no file: %v", err)
		}
		if err != nil || doc.Size().Entries() > 100_000 {
			return
		}
		if doc.Data != nil || doc.Problem != "" {
			survivesItsFormat(t, doc)
			return
		}
		if again, _, _, err := read(native(doc), files.Options{}); err != nil || native(again) != native(doc) {
			t.Fatalf("%v on reading back\n%s", err, native(doc))
		}
	})
}

// survivesItsFormat writes a document in the format that it was read in, if that is
// one that is written.
func survivesItsFormat(t *testing.T, doc *files.Document) {
	var first, second strings.Builder
	if files.Write(&first, doc, doc.Format) != nil {
		return
	}
	again, err := files.Read("f", strings.NewReader(first.String()), files.Options{Format: doc.Format})
	if err != nil || files.Write(&second, again, doc.Format) != nil || again.Size()[0].Count < doc.Size()[0].Count {
		t.Fatalf("%v on reading back\n%s", err, first.String())
	}
}

func FuzzNative(f *testing.F) {
	for _, path := range testenv.Must(filepath.Glob("testdata/v1/*.json")) {
		f.Add(string(testenv.Must(os.ReadFile(path))))
	}
	fuzz(f, files.Native)
}

func FuzzDetection(f *testing.F)      { fuzz(f) }
func FuzzCNF(f *testing.F)            { fuzz(f, files.CNF) }
func FuzzDIMACSGraph(f *testing.F)    { fuzz(f, files.DIMACSGraph, files.PACEGraph) }
func FuzzPACEHypergraph(f *testing.F) { fuzz(f, files.PACEHypergraph) }
func FuzzMETIS(f *testing.F)          { fuzz(f, files.METIS) }
func FuzzMatrixMarket(f *testing.F)   { fuzz(f, files.MatrixMarket) }
func FuzzGraph6(f *testing.F)         { fuzz(f, files.Graph6) }
func FuzzEdgeList(f *testing.F)       { fuzz(f, files.EdgeList) }
func FuzzAdjacencyList(f *testing.F)  { fuzz(f, files.AdjacencyList) }
func FuzzCountedEdges(f *testing.F)   { fuzz(f, files.CountedEdges) }
func FuzzSteiner(f *testing.F)        { fuzz(f, files.Steiner) }
func FuzzORLibraryCover(f *testing.F) { fuzz(f, files.ORLibraryCover) }
func FuzzORLibraryRail(f *testing.F)  { fuzz(f, files.ORLibraryRail) }
func FuzzSets(f *testing.F)           { fuzz(f, files.Sets) }
func FuzzPMed(f *testing.F)           { fuzz(f, files.PMed) }
func FuzzTSPLIB(f *testing.F)         { fuzz(f, files.TSPLIB) }
func FuzzUflLib(f *testing.F)         { fuzz(f, files.UflLib) }
func FuzzWarehouses(f *testing.F)     { fuzz(f, files.Warehouses) }
func FuzzCSVLong(f *testing.F)        { fuzz(f, files.CSVLong) }
func FuzzCSVMatrix(f *testing.F)      { fuzz(f, files.CSVMatrix) }
func FuzzCSVPoints(f *testing.F)      { fuzz(f, files.CSVPoints) }

// FuzzOptions reads a text, and perhaps a companion, under each of the options that settle a doubt.
func FuzzOptions(f *testing.F) {
	seeds := []string{
		"from,to,km\nab,cd,1\nab,ef,\ncd,ef,2\n", "#ab cd {}\n(1, 2) cd {'weight': 1}\n", "ab cd ef\ncd ef\nef\n",
		"\"A\" \"B\"\n\"1\" 4 NA\n\"2\" 6 2\n", "0,1,2\n0,4,6\n4,0,8\n6,8,0\n", "2 1\n41 72 9 3\n43 70 9 1\n",
	}
	for _, s := range samples {
		seeds = append(seeds, s.text)
	}
	for i, text := range seeds {
		f.Add(text, "name,x,y,demand,capacity\nb,1,2,3,4\nwest,1,2,3,4\n", uint32(i*i*i*379))
	}
	f.Fuzz(readWithOptions)
}

// plainChoices is how many choices set no more than what is preferred, the header and the comments.
const plainChoices = 7 * 3 * 3

// readWithOptions wants an instance, or an error that names a file. The choice picks the options.
func readWithOptions(t *testing.T, text, other string, choice uint32) {
	pick := func(n uint32) uint32 {
		picked := choice % n
		choice /= n
		return picked
	}
	answers := []*bool{nil, new(true), new(false)}
	companions := []*files.Companion{nil, nil, {Name: "other", Text: other}}
	contents := []files.Content{0, files.AGraph, files.ASetSystem, files.AMedianInstance, files.ADigraph,
		files.AWeightedGraph, files.AGraphOrDigraph}
	formats := [16]files.Format{files.EdgeList, files.AdjacencyList, files.Sets, files.ArcList, files.WeightedEdgeList,
		files.CSVLong, files.CSVMatrix, files.CSVPoints} // The others are detected.
	options := files.Options{
		Prefer: contents[pick(7)], Header: answers[pick(3)], Comments: answers[pick(3)], Degrees: answers[pick(3)],
		Clients: companions[pick(3)], Facilities: companions[pick(3)],
		Columns:       []files.Columns{{}, {Client: "from"}, {X: "a", Y: "b"}, {Distance: "km"}}[pick(4)],
		Format:        formats[15-pick(16)],
		IgnoreColumns: [][]string{nil, nil, {"x"}}[pick(3)],
	}
	doc, _, _, err := read(text, options)
	if _, named := errors.AsType[*files.Error](err); !named && (err != nil || doc.Size() == nil) {
		t.Fatalf("%q: got %v and %v", text, doc, err)
	}
}

// A fuzzer seldom spells a heading, so these small tables are made of the words that readers know.
func TestTablesOfKnownWordsAreReadOrRefused(t *testing.T) {
	words := []string{
		"", "", "0", "0", "1", "1", "2", "3", "0.5", "1,5", "-1", "NA", "-", "a", "b",
		"ab", "Ab", "a b", "#a", `"a"`, `"`,
		"client", "site", "km", "x", "y", "lon", "lat", "demand", "capacity",
		"from", "to", "id", "name", "role", "Total",
		"notes", "{}", "{'weight': 1}", "(0, 1)", "()", "a:", "[", "->", "node1", "node2",
	}
	random := rand.New(rand.NewPCG(1, 1))
	table := func() string {
		var text strings.Builder
		separator := []string{",", ",", " ", "\t", ";"}[random.IntN(5)]
		width := 1 + random.IntN(5)
		for row := range 1 + random.IntN(5) {
			cells := make([]string, width+random.IntN(8)/7)
			for c := range cells {
				choices := words
				if row > 0 && random.IntN(4) > 0 {
					choices = words[:15]
				}
				cells[c] = choices[random.IntN(len(choices))]
			}
			text.WriteString(strings.Join(cells, separator) + "\n")
		}
		return text.String()
	}
	for range 3000 {
		readWithOptions(t, table(), table(), random.Uint32())
		readWithOptions(t, table(), "", random.Uint32N(plainChoices))
	}
}

func FuzzSolution(f *testing.F) {
	for _, text := range []string{"a,b", `["a"]`, "v 1 -2 0", "Optimal - objective value 1\n0 y1 1 0", "s mip 1 1 o 1\nj 1 1", "Problem:\nStatus: OK\nColumn name\n1 y1 * 1", "Columns\n Index\n0 0 1 1 y1", "Model status\ny1 1"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if s, err := files.ReadSolution("f", strings.NewReader(text), 3); (s == nil) == (err == nil) {
			t.Fatalf("got %v and %v", s, err)
		}
	})
}
