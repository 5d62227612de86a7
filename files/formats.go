package files

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Format names a file format.
type Format string

// The formats. [Write] takes the first four.
const (
	// Native is reducheck's own JSON, for every problem.
	Native Format = "native"
	// CNF is DIMACS CNF.
	CNF Format = "cnf"
	// DIMACSGraph is the "p edge" format of the DIMACS challenges.
	DIMACSGraph Format = "dimacs-graph"
	// ORLibraryCover is the format of OR-Library's scp files.
	ORLibraryCover Format = "orlib-cover"
	// ORLibraryRail is the format of its rail files, a set a line.
	ORLibraryRail Format = "orlib-rail"
	// Steiner is the format of the Steiner triple covering files.
	Steiner Format = "steiner"
	// Sets is a set a line.
	Sets Format = "sets"
	// PACEGraph and PACEHypergraph are the .gr and .hgr files of PACE.
	PACEGraph      Format = "pace-gr"
	PACEHypergraph Format = "pace-hgr"
	// METIS is a line of neighbours for each vertex.
	METIS Format = "metis"
	// MatrixMarket is a square matrix in coordinate form.
	MatrixMarket Format = "matrixmarket"
	// EdgeList is two ids a line. CountedEdges has "VERTICES EDGES" above them.
	EdgeList     Format = "edge-list"
	CountedEdges Format = "counted-edges"
	// AdjacencyList is a vertex and its neighbours a line, as NetworkX writes it.
	AdjacencyList Format = "adjacency-list"
	// Graph6 is McKay's format, a graph a line.
	Graph6 Format = "graph6"
	// PMed is the format of OR-Library's uncapacitated p-median files.
	PMed Format = "pmed"
	// TSPLIB is the format of TSPLIB's symmetric instances.
	TSPLIB Format = "tsplib"
	// UflLib is that library's own format, and Warehouses its OR-Library one.
	UflLib     Format = "ufllib"
	Warehouses Format = "orlib-cap"
	// CSV is whichever of the next three its header suggests: a point a row, a
	// client a row and a facility a column, or a pair of the two a row.
	CSV       Format = "csv"
	CSVPoints Format = "csv-points"
	CSVMatrix Format = "csv-matrix"
	CSVLong   Format = "csv-long"
)

// reader is one format.
type reader struct {
	format Format
	holds  Content
	read   func(*scanner) *Document
	// marked reports whether a line, in lower case, is one that only this format
	// has. It is nil for the formats that are bare numbers or lists.
	marked func(words []string) bool
	// header lists how many numbers a bare format can have in its first line.
	header []int
	// claims, if set, reports whether the scanner's text, with its options, is surely in
	// this format. It is asked before all other evidence, so it must be quick, and false
	// of any file in another format.
	claims func(*scanner) bool
}

// allReaders is made once, since a test reads thousands of small files. The caller of readers must
// not change it.
var allReaders struct {
	sync.Once
	list []reader
}

func readers() []reader {
	allReaders.Do(func() { allReaders.list = listReaders() })
	return allReaders.list
}

func listReaders() []reader {
	starts := func(prefix string) func([]string) bool {
		return func(words []string) bool { return strings.HasPrefix(words[0], prefix) }
	}
	return append([]reader{
		{format: Native, read: readNative, marked: starts(`{"`)},
		{format: CNF, read: readCNF, marked: problemLine("cnf")},
		{format: DIMACSGraph, read: readDIMACSGraph, marked: problemLine(dimacsKinds...)},
		{format: PACEGraph, read: readDIMACSGraph, marked: problemLine(paceKinds...)},
		{format: PACEHypergraph, read: readPACEHypergraph, marked: problemLine("hs")},
		{format: MatrixMarket, read: readMatrixMarket, marked: func(words []string) bool {
			return words[0][0] == '%' && strings.TrimLeft(words[0], "%") == "matrixmarket"
		}},
		{format: Graph6, read: readGraph6, marked: starts(">>graph6<<")},
		{format: TSPLIB, read: readTSPLIB, marked: tsplibLine},
		{format: UflLib, read: readUflLib, marked: starts("file:")},
		{format: Steiner, holds: ASetSystem, read: readSteiner, header: []int{2}},
		{format: ORLibraryCover, holds: ASetSystem, read: readORLibraryCover, header: []int{2}},
		{format: ORLibraryRail, holds: ASetSystem, read: readORLibraryRail, header: []int{2}},
		{format: PMed, holds: AMedianInstance, read: readPMed, header: []int{3}},
		{format: METIS, holds: AGraph, read: readMETIS, header: []int{2, 3, 4}},
		{format: Warehouses, holds: AMedianInstance, read: readWarehouses, header: []int{2}},
		{format: EdgeList, holds: AGraph, read: readEdgeList},
		{format: CountedEdges, holds: AGraph, read: readCountedEdges},
		{format: AdjacencyList, holds: AGraph, read: readAdjacencyList},
		{format: Sets, holds: ASetSystem, read: readSets},
		{format: CSV, holds: AMedianInstance, read: readCSV},
		{format: CSVPoints, holds: AMedianInstance, read: readCSV},
		{format: CSVMatrix, holds: AMedianInstance, read: readCSV},
		{format: CSVLong, holds: AMedianInstance, read: readCSV},
	}, dataFormats().readers...)
}

// foreign are the marks, in lower case, of formats that are not read and could
// pass for a list.
var foreign = []struct {
	name string
	mark *regexp.Regexp
}{
	{"a DIMACS format of another kind", regexp.MustCompile(`^p [a-z]{2,}( \d+){2,} \.`)},
	{"sparse6 or digraph6", regexp.MustCompile(`^(>>(sparse|digraph)6<<|[:&][?-~]+ \.)`)},
	{"GML", regexp.MustCompile(`^(graph|node) ?\[`)},
	{"DOT", regexp.MustCompile(`^(strict )?(di)?graph( \S+)? ?\{`)},
	{"Pajek's format", regexp.MustCompile(`^\*vertices `)},
	{"LEDA's format", regexp.MustCompile(`^leda\.graph `)},
	{"Solomon's format of vehicle routing", regexp.MustCompile(`^number capacity \.`)},
	{"XML", regexp.MustCompile(`^<(\?xml|graphml|gexf)`)},
}

func problemLine(kinds ...string) func([]string) bool {
	return func(words []string) bool {
		return len(words) > 1 && words[0] == "p" && slices.Contains(kinds, words[1])
	}
}

func matching(match func(reader) bool) (found []reader) {
	for _, r := range readers() {
		if match(r) {
			found = append(found, r)
		}
	}
	return found
}

func named(formats ...Format) []reader {
	return matching(func(r reader) bool { return slices.Contains(formats, r.format) })
}

// Formats lists the formats that [Read] takes.
func Formats() (formats []Format) {
	for _, r := range readers() {
		if !slices.Contains(formats, r.format) {
			formats = append(formats, r.format)
		}
	}
	return formats
}

func list(formats []Format, separator string) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(formats), "[]"), " ", separator)
}
