package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/reducheck/reducheck/internal/testenv"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"reducheck": main}) }

// invoke runs the program in this process.
func invoke(t *testing.T, args ...string) (stdout, stderr string, code int) {
	t.Helper()
	var out, errs strings.Builder
	code = run(t.Context(), args, strings.NewReader(""), &out, &errs)
	return out.String(), errs.String(), code
}

// fields runs a command with --json, and returns its keys as they were printed.
func fields(t *testing.T, args ...string) map[string]string {
	t.Helper()
	stdout, stderr, code := invoke(t, append(args, "--json")...)
	var object map[string]json.RawMessage
	if err := json.Unmarshal([]byte(stdout), &object); err != nil || code != exitOK {
		t.Fatalf("%v: exit code %d, %v\n%.500s%s", args, code, err, stdout, stderr)
	}
	out := map[string]string{}
	for key, value := range object {
		out[key] = strings.Trim(string(value), `"`)
	}
	return out
}

// The scripts have "exits CODE ARGUMENTS", which runs reducheck and wants that code,
// and "outlasts ARGUMENTS".
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Setenv("V1", testenv.Must(filepath.Abs("testdata/v1")))
			return os.CopyFS(filepath.Join(env.WorkDir, "examples"), os.DirFS("../../examples"))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "outlasts": outlasts},
	})
}

func exits(ts *testscript.TestScript, _ bool, args []string) {
	got := "exit status 0"
	if err := ts.Exec("reducheck", args[1:]...); err != nil {
		got = err.Error()
	}
	if got != fmt.Sprint("exit status ", args[0]) {
		ts.Fatalf("got %s", got)
	}
}

// outlasts runs work that no time would finish, under --time and with --json, and wants it
// undecided. On a busy machine the time can end before the work has begun, so it is doubled
// until there is something to show.
func outlasts(ts *testscript.TestScript, _ bool, args []string) {
	for limit := time.Second; limit < time.Minute; limit *= 2 {
		exits(ts, false, slices.Concat([]string{"3"}, args, []string{"--json", "--time", limit.String()}))
		out := ts.ReadFile("stdout")
		if !strings.HasPrefix(out, `{"error"`) && !strings.Contains(out, `"status": "unknown"`) {
			return
		}
	}
}

func TestEveryCommandShowsExamples(t *testing.T) {
	for _, cmd := range (&app{}).root().Commands() {
		if help, _, code := invoke(t, cmd.Name(), "--help"); code != exitOK || !strings.Contains(help, "Examples:\n  reducheck ") {
			t.Errorf("%s: %s", cmd.Name(), help)
		}
	}
}
