package shapes

import (
	"encoding/xml"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

const awkward = `<b>&amp;"];\input{x}%_$`

func drawn(t *testing.T, format PictureFormat) string {
	t.Helper()
	in := &median.Instance{
		Close: 1, Facilities: []median.Facility{{Name: awkward}, {Name: "line\nbreak\x00"}},
		Clients: []median.Client{{Name: awkward, Count: 2}}, Metric: &median.Table{Rows: [][]int64{{1, 2}}},
	}
	return testenv.Must(Draw(t.Context(), format, Panel{Document: &files.Document{Median: in}}))
}

// shows reports whether an SVG is well formed and has the name as one text.
func shows(t *testing.T, svg string) (found bool) {
	t.Helper()
	for in := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := in.Token()
		if errors.Is(err, io.EOF) {
			return found
		} else if err != nil {
			t.Fatalf("%v in %s", err, svg)
		}
		text, _ := token.(xml.CharData)
		found = found || string(text) == awkward
	}
}

func TestNamesStayText(t *testing.T) {
	if svg := drawn(t, SVG); !shows(t, svg) || !strings.Contains(svg, "2×1") {
		t.Errorf("got %s", svg)
	}
	if tikz, want := drawn(t, TikZ), `\textless{}b\textgreater{}\&amp;"{]};\textbackslash{}input\{x\}\%\_\$`; !strings.Contains(tikz, want) || strings.Contains(tikz, `\input`) {
		t.Errorf("got %s", tikz)
	}
	path := filepath.Join(t.TempDir(), "picture.dot")
	testenv.Must(0, os.WriteFile(path, []byte(drawn(t, DOT)), 0o600))
	if plain := testenv.Run(t, "dot", "-Tplain", path); strings.Count(plain, "\nnode ") != 3 || !strings.Contains(plain, "input{x}") {
		t.Errorf("Graphviz made %s", plain)
	}
}

func TestEveryKindIsDrawnUnlessTooLarge(t *testing.T) {
	for _, path := range testenv.Must(filepath.Glob("../../files/testdata/v1/*.json")) {
		doc := testenv.Must(files.ReadFile(path, files.Options{}))
		svg := testenv.Must(Draw(t.Context(), SVG, Panel{Document: doc}))
		if strings.Count(svg, "<text") < 3 || strings.Contains(svg, "NaN") || shows(t, svg) {
			t.Errorf("%s: %s", path, svg)
		}
	}
	large := &files.Document{Graph: &graph.Graph{Vertices: 1000}}
	if _, err := Draw(t.Context(), SVG, Panel{Document: large}); !errors.Is(err, problem.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}
