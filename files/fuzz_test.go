package files_test

import (
	"errors"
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
