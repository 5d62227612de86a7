package files_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ulikunitz/xz"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/problem"
)

func native(doc *files.Document) string {
	var text strings.Builder
	if err := files.Write(&text, doc, files.Native); err != nil {
		return err.Error()
	}
	return text.String()
}

// read returns the instance as the samples have it, and the warnings.
func read(text string, options files.Options) (doc *files.Document, instance, warnings string, err error) {
	options.Warn = func(w *files.Error) { warnings += w.Error() + "\n" }
	if doc, err = files.Read("f", strings.NewReader(text), options); err == nil {
		_, instance, _ = strings.Cut(strings.Join(strings.Fields(native(doc)), ""), ",")
	}
	return doc, strings.TrimSuffix(instance, "}"), warnings, err
}

func pack(open func(io.Writer) io.WriteCloser) func(string) string {
	return func(text string) string {
		var packed bytes.Buffer
		w := open(&packed)
		testenv.Must(io.WriteString(w, text))
		testenv.Must(0, w.Close())
		return packed.String()
	}
}

var gzipped = pack(func(w io.Writer) io.WriteCloser { return gzip.NewWriter(w) })

func TestEveryFormatAsItIsSaved(t *testing.T) {
	replacing := func(from, to string) func(string) string {
		return func(text string) string { return strings.ReplaceAll(text, from, to) }
	}
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) func(string) string {
		return func(text string) string { return testenv.Must(unicode.UTF16(order, mark).NewEncoder().String(text)) }
	}
	for name, save := range map[string]func(string) string{
		"clean": replacing("", ""), "CRLF": replacing("\n", "\r\n"), "CR": replacing("\n", "\r"), "tabs": replacing(" ", "\t"),
		"blank lines": replacing("\n", "\n\n"), "trailing spaces": replacing("\n", " \n"), "no last line end": strings.TrimSpace,
		"byte-order mark": func(text string) string { return "\uFEFF" + text },
		"UTF-16":          utf16(unicode.LittleEndian, unicode.UseBOM), "bare UTF-16": utf16(unicode.BigEndian, unicode.IgnoreBOM),
		"Windows-1252": func(text string) string { return testenv.Must(charmap.Windows1252.NewEncoder().String(text)) },
		"gzip":         gzipped, "xz": pack(func(w io.Writer) io.WriteCloser { return testenv.Must(xz.NewWriter(w)) }),
	} {
		for _, s := range samples {
			if doc, got, _, err := read(save(s.text), files.Options{}); err != nil || got != s.want || doc.Format != s.format {
				t.Errorf("%s, %s: %v\n got %s\nwant %s", s.format, name, err, got, s.want)
			}
		}
	}
}

func TestBzip2(t *testing.T) {
	path := filepath.Join(t.TempDir(), "formula")
	testenv.Must(0, os.WriteFile(path, []byte(samples[1].text), 0o600))
	testenv.Run(t, "bzip2", path)
	if _, got, _, err := read(string(testenv.Must(os.ReadFile(path+".bz2"))), files.Options{}); got != formula {
		t.Errorf("got %s and %v", got, err)
	}
}

func TestATitleIsSkippedAloud(t *testing.T) {
	for _, s := range samples {
		if s.format == files.Native || s.format == files.Graph6 || s.format == files.AdjacencyList ||
			s.format == files.Sets && s.text[0] != '1' {
			continue // There a title would be data, or is not allowed.
		}
		if _, got, warnings, err := read("Results of last week\n"+s.text, files.Options{}); got != s.want || !strings.Contains(warnings, "f:1: ignored") {
			t.Errorf("%s: got %s, %v and %q", s.format, got, err, warnings)
		}
	}
}

func TestWhatChangesTheMeaningIsSaidWithItsLine(t *testing.T) {
	for text, want := range map[string]string{
		",x,y,demand\n0,1,2,3\n1,4,5,6\n":       "f:1: ignored the first column, which numbers the rows",
		"a b c\nc d\nd e f g\n":                 "f:1: no header says what this is",
		"name;x;y;demand\na;0;0;12.000\n":       `f:2: took the mark in "12.000" to set off thousands`,
		"client;A;B\nc;1.234;950\n":             `f:2: took the point in "1.234" for a decimal one`,
		"client,A,B\nc,1,2\nFixed cost,70,90\n": `f:3: ignored the row "Fixed cost"`,
		"5 2\n2 3 1\n4 5 1\n":                   "f:1: took each line for an element and its three sets",
		"a b\nb \xc5\n":                         "f:2: this is not UTF-8",
		"p cnf 2 1\n1 0\n2 0\n":                 "f:1: the header announces 1 clause, and the file has 2",
		"p cnf 2 1\n1 2 0\n0\n":                 "f:3: ignored a stray 0",
		"p cnf 2 2\n1 2\n-1 0\n":                "f:2: clauses lack their closing 0",
		"p edge 2 2\ne 1 2\ne 2 2\n":            "f:3: dropped the self-loop",
		"p edge 3 5\ne 1 2\n":                   "f:1: the header announces 5 edges",
		"2 1 10\n7 2\n7 1\n":                    "f:2: ignored the weight of a vertex",
		"1 2\n3 4\n2 1 2\n":                     "f:2: ignored the costs of the sets",
		"FILE: x\n1 1 0\n1 30 4\n":              "f:3: ignored the opening cost",
		"x,y,colour\n1,2,red\n":                 `f:1: ignored the column "colour"`,
		"5 4\n1 2\n2 3\n3 4\n":                  `f:1: the header is in doubt: took "5 4" for an edge`,
		"city,a,b,c\nx,1,2,3\n":                 `f:1: took each "city" for a client`,
		"client,A,B\nc,1,NA\n":                  `no distance for 1 of 2 pairs, as from client "c" to facility "B"`,
		"# Nodes: 5 Edges: 2\n1 2\n2 7\n":       "a comment counts 5 vertices, and the edges have only 3",
		"Oak Yew\nYew Ash\nAsh OAK\n":           `"Oak" and "OAK" are spelled nearly alike, and are two vertices`,
		"x,y,capacity\n0,0,6\n3,4,6\n6,8":       "f:4: the row has fewer cells",
		"a,b\nb,c\nc,c\n":                       "f:3: dropped the self-loop at vertex c",
		",a,b\nc,0.1234567890123456789012,9":    "so a cost can be off by",
		`{"format": "reducheck/median/1", "facilities": [` + "\n" + `{"capacty": 1}], "clients": [], "metric": {"kind": "table", "rows": []}}`: `f:2: ignored the unknown key "capacty"`,
	} {
		if _, _, warnings, err := read(text, files.Options{}); !strings.Contains(warnings, want) {
			t.Errorf("%q: want %q, got %q and %v", text, want, warnings, err)
		}
	}
}

func TestBadInputNamesItsLineAndCause(t *testing.T) {
	const sets = `{"format": "reducheck/coverage/1", "universe": 2,` + "\n"
	for text, want := range map[string]string{
		"":                                               "f: the file is empty",
		"\x00\x01\x02":                                   "not a text file",
		"Dear reader,\nthis is no instance.\n":           "in no known format",
		"p cnf 2 1\n1 3 0\n":                             "f:2: a literal should be from -2 to 2",
		"p cnf 2 3\n1 0\n1 2":                            "f:3: the file ends inside clause 2",
		"p cnf 2 1\n1 0\n%\n2 0\n":                       "f:4: data follows",
		"1 -2 0\n2 0\n":                                  "f:1: data comes before the header",
		"p edge 1000000000000 1\ne 1 2\n":                "f:1: too large",
		"p hs 30000000 1\n1 2\n":                         "f:1: the header announces 30,000,000 vertices",
		"p edge 2 1\ne 0 1\n":                            "f:2: a vertex should be from 1 to 2",
		"4 4 2\n1 2 5\n2 3 5\n3 4 5\n":                   "f:4: the file ends",
		"4 4 2\n1 2 5\n2 3 5\n3 4 x\n1 4 5\n":            "f:4: a distance should be a number",
		"9 5\n1 2 3\n2 3 4\n5 6 7\n":                     "f:4: the file ends",
		"3 2\n1 2\n1 3\n":                                "can be read as edge-list or as counted-edges",
		"id,x1,x2\nA,1,2\nB,3,4\n":                       "f:1: the columns are in doubt",
		"client,A,B,Total\nx,1,2,3\n":                    `f:1: "Total" looks like the heading of sums`,
		"client,A,B\nx,1,2\ndemand,4,5\n":                "f:3: the demands are in a row",
		"plant,a,b,c\nx,1,2,3\n":                         "f:1: the rows are facilities",
		"name,x,y\nA,0,0\nB,3,4,9\nC,6,8\n":              "f:3: the row has 4 cells",
		"4 3\n2\n1 3\n":                                  "f:3: the file ends",
		"c pipes\np max 2 1\na 1 2 7\n":                  "f:2: this looks like a DIMACS format of another kind",
		"graph G {\na -- b\nb -- c\n}\n":                 "f:1: this looks like DOT",
		"1 7.5 1.5\n2 4.5 2.5\n3 3.25 7.5\n":             "f:1: the format is in doubt",
		"i,j,value\n1,1,0\n1,2,7\n2,1,7\n2,2,0\n":        "f:1: the columns are in doubt",
		"Ch\nC~\n":                                       "it holds 2 graphs",
		"from,to,distance\na,b,1\n":                      "f:1: the columns are in doubt",
		"client,facility,distance\na,x,\"1,234\"\n":      "f:2: a distance is \"1,234\", where the mark may be",
		`{"format": "reducheck/median/3"}`:               "reducheck/median/3 is newer than this release",
		sets + `"sets": [[0],` + "\n[2]]}":               "f:3: sets[1][0]: 2 is not one of the 2 elements",
		sets + `"sets": [[null]]}`:                       "f:2: sets[0][0]: expected a whole number, and found null",
		sets + `"sets": [], "sets": []}`:                 "f:2: sets: the key is given twice",
		sets + `"sets": [[0]`:                            "f:2: the file ends in the middle",
		sets + `"sets": []} {}`:                          "f:2: text follows",
		gzipped(samples[1].text)[:30]:                    "damaged or cut short",
		"2 2 1\n1 2 9223372036854775807\n2 1 1e30\n":     "could overflow",
		"1 713\n3 1 120\n1 2 62 3\n2 8 2 14\n3 3 88 1\n": "demands cannot be split",
	} {
		if _, _, _, err := read(text, files.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: want %q, got %v", text, want, err)
		}
	}
}

func TestFilesAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string]string{
		"A: red apple, green pear\nB: red pear, green apple\n":                       "2 sets, 4 elements",
		"red apple, green pear\nred apple\nred apple, fig, date\n":                   "3 sets, 4 elements",
		"{10, 20, 30}\n{10, 40}\n{20, 30, 50, 60}\n":                                 "3 sets, 6 elements",
		"item,set\na,S1\nb,S1\nc,S1\nb,S2\n":                                         "2 sets, 3 elements",
		"S1 = {1, 2, 3}\nS2 = {3, 4}\nS3 = {4, 5, 6}\n":                              "3 sets, 6 elements",
		"[1, 2, 3]\n[3, 4]\n[4, 5, 6]\n":                                             "3 sets, 6 elements",
		"1 2 # first\n2 3 4\n3 4 # last\n":                                           "3 sets, 4 elements",
		"{1,2,3}\n{3,4}\n{4,5}\n":                                                    "3 sets, 5 elements",
		"A = {1,2}\nB = {2,3}\n":                                                     "2 sets, 3 elements",
		"set,element\nS1,a\nS1,b\nS2,b\n":                                            "2 sets, 2 elements, 3 memberships",
		"New York,Boston\nBoston,Los Angeles\nLos Angeles,New York\n":                "3 vertices, 3 edges",
		",x,y,demand\n0,1,2,3\n1,4,5,6\n":                                            "2 facilities, 9 clients, 2 client entries, 2 points",
		",x,y,demand\na,1,2,3\nb,4,5,6\n":                                            "2 facilities, 9 clients, 2 client entries, 2 points",
		",client,A,B,C\n0,101,1,2,3\n1,102,3,2,1\n":                                  "3 facilities, 2 clients",
		",A,B,C\n0,1,2,3\n1,3,2,1\n":                                                 "3 facilities, 2 clients",
		"Zone,1,2,3\n1,0,3,5\n2,3,0,4\n3,5,4,0\n":                                    "3 facilities, 3 clients",
		"OBJECTID,POINT_X,POINT_Y,POP2000\n1,5.5,4.2,10\n2,6.5,4.2,20\n":             "2 facilities, 30 clients",
		"name;x;y;demand\na;0;0;12.000\nb;3;4;800\n":                                 "2 facilities, 12,800 clients",
		",source,target\n0,7,8\n1,8,9\n":                                             "3 vertices, 2 edges",
		"Source,Target,Type,Weight\n0,1,Undirected,1\n1,2,Undirected,1\n":            "3 vertices, 2 edges",
		"1 2 {'weight': 4}\n2 3 {'weight': 1, 'tag': 'a'}\n":                         "3 vertices, 2 edges",
		"% bip unweighted\n1 1 1 1082040961\n1 2 1 1082040962\n":                     "3 vertices, 2 edges",
		"4 2\n1 2 1\n2 3 1\n":                                                        "4 vertices, 2 edges",
		"%MatrixMarket matrix coordinate pattern symmetric\n9 9 1\n2 1\n":            "9 vertices, 1 edge",
		"{" + strings.Repeat("?", 295):                                               "60 vertices, 0 edges",
		"u,v\na,b\nb,c\n":                                                            "3 vertices, 2 edges",
		"a -- b\nb -- c\nc -- a\n":                                                   "3 vertices, 3 edges",
		"(1, 2)\n(2, 3)\n(3, 1)\n":                                                   "3 vertices, 3 edges",
		"city,Latitude (deg),Longitude (deg)\nA,50.1,8.2\nB,51.0,7.1\nC,52.5,13.4\n": "3 facilities, 3 clients, 3 client entries, 9 distances",
		"city,x_km,y_km,population\nA,1,2,30\n":                                      "1 facility, 30 clients",
		"client,A,B,Demand (units)\nx,1,9,5\nsupply,5,5,10\n":                        "2 facilities, 5 clients, 1 client entry",
		"A,B,C\nx,1,2,3\ny,3,1,5\n":                                                  "3 facilities, 2 clients",
	} {
		if doc, _, _, err := read(text, files.Options{}); err != nil || !strings.HasPrefix(doc.Size().String(), want) {
			t.Errorf("%q: want %s, got %v: %v", text, want, doc, err)
		}
	}
}

func TestOptionsSettleDoubt(t *testing.T) {
	for _, c := range []struct {
		text, want string
		options    files.Options
	}{
		{"3 2\n1 2\n1 3\n", "3 vertices, 2 edges", files.Options{Format: files.CountedEdges}},
		{"a b\nb c\n", "2 sets, 3 elements", files.Options{Prefer: files.ASetSystem}},
		{"source,target,cost\na,b,1\nb,c,1\n", "3 vertices, 2 edges", files.Options{Prefer: files.AGraph}},
		{"0 3 4 5\n3 0 2 6\n", "4 facilities, 2 clients", files.Options{Prefer: files.AMedianInstance}},
		{"1 7.5 1.5\n2 4.5 2.5\n3 3.25 7.5\n", "3 facilities, 3 clients, 3 client entries, 3 points", files.Options{Format: files.CSVPoints}},
		{"Ch\nC~\n", "4 vertices, 6 edges", files.Options{Entry: 2}},
		{"from,to,km\na,b,1\na,c,1\n", "2 facilities, 1 client,", files.Options{Columns: files.Columns{Client: "from", Distance: "km"}}},
		{"1,2,3,4\n5,6,7,8\n", "4 facilities, 2 clients", files.Options{Prefer: files.AMedianInstance}},
	} {
		if doc, _, _, err := read(c.text, c.options); err != nil || !strings.HasPrefix(doc.Size().String(), c.want) {
			t.Errorf("%q: want %s, got %v", c.text, c.want, err)
		}
	}
}

// endless repeats a text, and counts what is taken of it.
type endless struct {
	text string
	n    int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.n%len(e.text):])
	e.n += n
	return n, nil
}

func TestAFileThatUnpacksWithoutEndIsRefused(t *testing.T) {
	bomb := &endless{text: gzipped(strings.Repeat("1 2 0\n", 1<<18))}
	if _, err := files.Read("bomb", bomb, files.Options{}); !errors.Is(err, problem.ErrTooLarge) || bomb.n > 1<<20 {
		t.Errorf("got %v after %d bytes", err, bomb.n)
	}
}

// The files of testdata/v1 are as version 1 wrote them, and must never change.
func TestVersionOneOpensWhole(t *testing.T) {
	paths := testenv.Must(filepath.Glob("testdata/v1/*.json"))
	for _, path := range paths {
		text := string(testenv.Must(os.ReadFile(path)))
		if doc, _, warnings, err := read(text, files.Options{}); err != nil || warnings != "" || native(doc) != text {
			t.Errorf("%s: %v %s", path, err, warnings)
		}
	}
	if len(paths) < 7 {
		t.Errorf("found only %v", paths)
	}
}

func TestSolutionFiles(t *testing.T) {
	const closed = "{[] map[1:false 2:true]}"
	for text, want := range map[string]string{
		"north, new town\n": "{[north new town] map[]}", `{"solution": ["a", 7]}`: "{[a 7] map[]}",
		"s SATISFIABLE\nv -1\nv 2 0\n": closed, "o 3\nv 1 -2 0\no 2\nv -1 2 0\n": closed, "s OPTIMUM FOUND\nv 01\n": closed, "v -x1 x2\n": closed, "SAT\n-1 2 0\n": closed,
		"Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 3\n# Columns 3\ny1 -0\ny2 1\none 1\n# Rows 1\nr1 1\n\n# Dual solution values\nNone\n": closed,
		"Columns\n    Index Status Lower Upper Primal Dual Type Name\n 0 0 1 0 Integer y1\n 1 0 1 1 Integer y2\nRows\n":                                               closed,
		`{"Status": "Optimal", "Columns": {"y1": {"Primal": 0}, "y2": {"Primal": 0.9999999}}}`:                                                                        closed,
		`"Portland, OR", "a ""b"""`: `{[Portland, OR a "b"] map[]}`, "name,solution\ny1,0\ny2,1\n": closed,
		"Welcome to CBC\nOptimal - objective value 1\n 0 y1 0 0\n 1 y2 1 0\nTotal time (CPU seconds): 0\n": closed,
		"3 1 : Number of columns and rows\nT Primal solution\nF Basis\nColumns\n0 \n1 \n0.5 \nRows\n1 \n":  closed,
		"Columns\n Index Status Lower Upper Primal Dual Type Name\n 0 0 1 Integer y1\n":                    "f:3: the solver reports no solution",
		"": "the file is empty", "Optimal - objective value 1\n 2 y3 1 0\n": "f:2: there is no facility for y3",
		"s UNSATISFIABLE\n": "reports no solution", "Optimal - objective value 1.5\n 0 y1 0.5 0\n": "f:2: y1 is \"0.5\"", `{"status": "unknown", "solution": []}`: "reports no solution",
	} {
		s, err := files.ReadSolution("f", strings.NewReader(text), 2)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprintf("{%v %v}", s.Names, s.Values)
		}
		if !strings.Contains(got, want) {
			t.Errorf("%q: want %s, got %s", text, want, got)
		}
	}
}

func ExampleRead() {
	doc, _ := files.Read("input", strings.NewReader("p edge 3 2\ne 1 2\ne 3 3\n"), files.Options{Warn: func(w *files.Error) { fmt.Println(w) }})
	fmt.Println(doc.Format, doc.Size())
	// Output:
	// input:3: dropped the self-loop at vertex v3
	// dimacs-graph 3 vertices, 1 edge
}
