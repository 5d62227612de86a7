package files_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/median"
)

func readJSON(text string) (*files.Document, error) {
	return files.Read("f", strings.NewReader(text), files.Options{Format: files.Native})
}

func TestSyntaxIsThatOfTheStandardLibrary(t *testing.T) {
	pieces := []string{
		"[", "]", "{", "}", ",", ":", `"`, `"a"`, `"a":`, `\`, `\u00e9`, `\u12`, `\/`, "0", "1", "-",
		"+", ".", "e", "E", "true", "false", "null", "nul", " ", "\n", "\t", "\f",
	}
	rng := rand.New(rand.NewPCG(1, 1))
	valid := 0
	for range 20_000 {
		value := ""
		for range 1 + rng.IntN(5) {
			value += pieces[rng.IntN(len(pieces))]
		}
		text := `{"format": "reducheck/graph/1", "other": [` + value + `], "vertices": 1, "edges": []}`
		_, err := readJSON(text)
		if json.Valid([]byte(text)) != (err == nil) {
			t.Fatalf("%q gives %v", value, err)
		}
		if err == nil {
			valid++
		}
	}
	if valid < 500 {
		t.Errorf("only %d of the texts were valid", valid)
	}
}

func TestEscapedNames(t *testing.T) {
	doc := testenv.Must(readJSON(`{"form\u0061t": "reducheck/graph/1", "vertices": 3, "edges": [],
		"names": ["\u00e9\"\\\n", "a\/b", "\ud83d\ude00"]}`))
	if want := []string{"é\"\\\n", "a/b", "😀"}; !slices.Equal(doc.Graph.Names, want) {
		t.Errorf("got %q, want %q", doc.Graph.Names, want)
	}
}

func TestShortAndLongListsKeepTheirOwnItems(t *testing.T) {
	var sets [][]int
	for i, length := range []int{3, 4095, 4096, 1, 4097, 9000, 2, 600} {
		sets = append(sets, rand.New(rand.NewPCG(uint64(i), 1)).Perm(length))
	}
	for i := range 5000 {
		sets = append(sets, []int{i, i + 1})
	}
	names := make([]string, len(sets))
	for i := range names {
		names[i] = fmt.Sprintf(`],"[{%d`, i)
	}
	object := map[string]any{"format": "reducheck/coverage/1", "universe": 9000, "sets": sets, "set_names": names}
	in := testenv.Must(readJSON(string(testenv.Must(json.Marshal(object))))).Coverage
	for _, set := range in.Sets {
		_ = append(set, -1) // This must not reach the next set.
	}
	if !reflect.DeepEqual(in.Sets, sets) || !slices.Equal(in.SetNames, names) {
		t.Error("the sets or their names have changed")
	}
}

func TestALateFractionScalesTheDistancesBeforeIt(t *testing.T) {
	const start = `{"format": "reducheck/median/1", "facilities": [{"at": 0}, {"at": 1}],
		"clients": [{"at": 0}, {"at": 2}],`
	for metric, want := range map[string]median.Metric{
		`{"kind": "table", "rows": [[10, 2], [3, 0.25]]}`: &median.Table{Rows: [][]int64{{1000, 200}, {300, 25}}},
		`{"kind": "graph", "points": 3, "edges": [[0, 1, 7], [1, 2, 0.5], [0, 2, 9]]}`: &median.Graph{
			Points: 3,
			Edges:  []median.Edge{{U: 0, V: 1, Length: 70}, {U: 1, V: 2, Length: 5}, {U: 0, V: 2, Length: 90}},
		},
	} {
		got := testenv.Must(readJSON(start + `"metric": ` + metric + "}")).Median.Metric
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s gives %v", metric, got)
		}
	}
}

func TestCoordinatesAreTheNearestFloats(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	words := make([]string, 5000)
	for i := range words {
		words[i] = strconv.FormatFloat(1000*rng.NormFloat64(), 'f', rng.IntN(20), 64)
	}
	doc := testenv.Must(readJSON(`{"format": "reducheck/median/1", "facilities": [], "clients": [],
		"metric": {"kind": "euclidean", "coordinates": [[` + strings.Join(words, ",") + `]]}}`))
	for i, got := range doc.Median.Metric.(*median.Euclidean).Coordinates[0] {
		if got != testenv.Must(strconv.ParseFloat(words[i], 64)) {
			t.Fatalf("%s was read as %v", words[i], got)
		}
	}
}
