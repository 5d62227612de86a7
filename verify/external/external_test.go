package external_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/external"
	"github.com/reducheck/reducheck/verify/problems"
)

func run(t *testing.T, name string, lines bool, cases int, limit time.Duration, command ...string) verify.Result {
	t.Helper()
	testenv.Need(t, command[0])
	from, to, _ := strings.Cut(name, "-to-")
	test := testenv.Must(external.New(verify.Program{From: from, To: to, Command: command, Lines: lines}, external.Options{Limit: limit}))
	defer test.Close()
	return testenv.Must(verify.Run(t.Context(), verify.Options{Settings: verify.Settings{Seed: 1, Cases: cases}, StopAtFirst: true}, test.Claim)).Claims[0]
}

// python returns the interpreter itself, since a version manager's shim is slow.
func python(t *testing.T) string {
	t.Helper()
	return strings.TrimSpace(testenv.Run(t, "python3", "-c", "import sys; print(sys.executable)"))
}

// A filter meets each within the 49 cases that the shortest search needs to hold.
func TestRareFaultsAreFoundEarly(t *testing.T) {
	for _, c := range [][3]string{
		{"sat-to-independent-set", "empty-clause", "p cnf 0 1"},
		{"sat-to-dominating-set", "tenth-variable", "p cnf 10 2"},
		{"vertex-cover-to-dominating-set", "isolated-vertex", "p edge 1 0"},
		{"dominating-set-to-sat", "k-zero", "p edge 1 0"},
		{"independent-set-to-vertex-cover", "degree-five", "p edge "},
	} {
		r := run(t, c[0], false, 49, 0, python(t), "-S", "testdata/reductions.py", "filter", c[0], c[1])
		if r.Verdict != verify.Refuted || !strings.Contains(r.Counterexample.Instance, c[2]) {
			t.Errorf("%s with %s: %s after %d cases: %v", c[0], c[1], r.Verdict, r.Cases, r.Counterexample)
		}
	}
}

func TestRightReductionsHold(t *testing.T) {
	for i, name := range []string{"sat-to-vertex-cover", "sat-to-dominating-set", "vertex-cover-to-dominating-set", "dominating-set-to-sat"} {
		if r := run(t, name, i > 0, 60+400*min(i, 1), 0, python(t), "-S", "testdata/reductions.py", []string{"filter", "lines"}[min(i, 1)], name); r.Verdict != verify.Holds {
			t.Errorf("%s is %s: %s %v", name, r.Verdict, r.Reason, r.Counterexample)
		}
	}
}

func TestCopyingIsAReductionOfEveryProblem(t *testing.T) {
	for i, entry := range problems.All() {
		p := entry.Name
		command := [][]string{{"cat"}, {"cat", "{input}"}}[i%2]
		if r := run(t, p+"-to-"+p, false, 120, 0, command...); r.Verdict != verify.Holds {
			t.Errorf("%s is %s: %s %v", p, r.Verdict, r.Reason, r.Counterexample)
		}
	}
}

func TestMisbehaviourIsReportedAsWhatItIs(t *testing.T) {
	for script, want := range map[string]string{
		"cat; exit 7":            "crash",
		"kill -SEGV $$":          "crash",
		"sleep 60":               "hang",
		"yes":                    "endless-output",
		"echo hello":             "unreadable-output",
		"true":                   "unreadable-output",
		"sed 1d":                 "unreadable-output", // no k
		"sed '$ s/^e .*/e 1 1/'": "unreadable-output", // a self-loop
		"echo c k 99; cat":       "unreadable-output", // two values of k
		"sed '/^e 1 2/d'":        "unreadable-output", // a wrong count
	} {
		limit := time.Minute
		if want == "hang" {
			limit = 200 * time.Millisecond
		}
		r := run(t, "clique-to-clique", false, 0, limit, "sh", "-c", "echo my words >&2; "+script)
		if r.Verdict != verify.Refuted || r.Counterexample.Failure.Kind != want || !strings.Contains(r.Counterexample.String(), "standard error: my words") {
			t.Errorf("%s: want %s, got %s: %v", script, want, r.Verdict, r.Counterexample)
		}
	}
}

func TestAnUnstableTargetIsCalledThat(t *testing.T) {
	// An unused variable more changes no answer.
	r := run(t, "sat-to-sat", false, 0, 0, "sh", "-c", `awk -v more=$(($$%50)) '$1=="p" {$3+=more} 1'`)
	if r.Verdict != verify.Refuted || r.Counterexample.Failure.Kind != "nondeterministic" {
		t.Errorf("got %s: %v", r.Verdict, r.Counterexample)
	}
}

func TestJSONLines(t *testing.T) {
	source := string(testenv.Must(os.ReadFile("../../examples/python/lines.py")))
	for _, c := range [][3]string{
		{"", "", ""},
		{"[0, 1]", "[1, 1]", "affine"},
		{`"affine": [0, 1]`, `"gap": [0, 2]`, "gap"},
		{`"affine": [0, 1]`, `"max_parameter": 2`, "parameter"},
		{"[0, 1]", "[0, None]", "unreadable-output"},
		{", flush=True", `, "junk", flush=True`, "unreadable-output"},
		{`"affine"`, `"afine"`, "unreadable-output"},
		{"range(1, n + 1)", "range(1, n + 2)", "forward"},
		{`not in request["solution"]`, `not in request["solution"] and (v > 1 or request["op"] == "forward")`, "backward"},
		{"n = int", "assert len(edges) < 2; n = int", "crash"},
		{", flush=True", "", "hang"},
	} {
		path, limit := filepath.Join(t.TempDir(), "lines.py"), time.Minute
		if err := os.WriteFile(path, []byte(strings.Replace(source, c[0], c[1], 1)), 0o600); err != nil {
			t.Fatal(err)
		}
		if c[2] == "hang" {
			limit = 300 * time.Millisecond
		}
		r := run(t, "independent-set-to-vertex-cover", true, 150, limit, python(t), "-SE", path)
		if c[2] == "" && r.Verdict != verify.Holds || c[2] != "" && (r.Verdict != verify.Refuted || r.Counterexample.Failure.Kind != c[2]) {
			t.Errorf("%s for %s: want %q, got %s: %v", c[1], c[0], c[2], r.Verdict, r.Counterexample)
		}
	}
}

func TestRelationsAreInTheUnitsOfTheTarget(t *testing.T) {
	for statement, want := range map[string]string{
		`"affine": [0, 0.25]`:       "holds",
		`"affine": [0, 25]`:         "affine",
		`"affine": [0, 0.251]`:      "affine",
		`"gap": [B, B + D("0.25")]`: "holds",
		`"gap": [B, B + D("0.26")]`: "gap",
		`"gap": [4 * B, 1e30]`:      "gap",
		`"gap": [1e30, 0]`:          "undecided",
	} {
		r := run(t, "median-to-median", true, 150, 0, python(t), "-S", "testdata/quarter.py", statement)
		got := string(r.Verdict)
		if r.Counterexample != nil {
			got = r.Counterexample.Failure.Kind
		}
		if got != want {
			t.Errorf("%s: want %s, got %s: %v", statement, want, got, r.Counterexample)
		}
	}
}

func TestASlowCaseIsNoHangAfterOne(t *testing.T) {
	// The eighth case hangs. Those before it are quick once, and then slow.
	const script = `text=$(cat); case $text in *"c k 1"*"e 1 2"*) touch "$0"; sleep 60;; *"c k 0"*"e 1 2"*) [ -e "$0" ] && sleep 0.6;; esac; echo "$text"`
	r := run(t, "clique-to-clique", false, 0, 3*time.Second, "sh", "-c", script, filepath.Join(t.TempDir(), "hung"))
	if x := r.Counterexample; r.Verdict != verify.Refuted || !strings.Contains(x.Instance, "c k 1") || !strings.Contains(x.Failure.Message, "3s") {
		t.Errorf("got %s: %v", r.Verdict, x)
	}
}
