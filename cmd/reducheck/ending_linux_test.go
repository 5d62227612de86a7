package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/reducheck/reducheck/internal/proc"
	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/sat"
)

func matching(dir, pattern string) []string {
	return testenv.Must(filepath.Glob(filepath.Join(dir, pattern)))
}

func await(t *testing.T, what string, happened func() bool) {
	t.Helper()
	for start := time.Now(); !happened(); time.Sleep(50 * time.Millisecond) {
		if time.Since(start) > 2*time.Minute {
			t.Fatal("still waiting for", what)
		}
	}
}

func TestFilesAreSavedThoughNobodyReadsTheOutput(t *testing.T) {
	testenv.Need(t, "sh", "cat")
	const wrong = "reducheck test --from clique --to independent-set --cases 30"
	for script, saved := range map[string][]string{
		wrong + " -o x.json -- cat":             {"x.json"},
		wrong + " -o x.json -- cat 2>&1":        {"x.json"},
		wrong + " -o x.json -- cat >&- 2>&-":    {"x.json"},
		wrong + " --shard 1/1 -o s.json -- cat": {"s.json"},
		wrong + " --shard 1/1 -o s.json -- cat >log; reducheck merge s.json --report r.html 2>&1": {
			"r.html", "clique-to-independent-set.counterexample.json",
		},
		"reducheck verify erratum-2 --cases 60 -o s.json --report r.html --save all 2>&1": {
			"s.json", "r.html", "all/*.json",
		},
	} {
		reader, writer, err := os.Pipe()
		testenv.Must(0, err)
		testenv.Must(0, reader.Close())
		cmd := exec.CommandContext(t.Context(), "sh", "-c", script)
		cmd.Dir, cmd.Stdout = t.TempDir(), writer
		_ = cmd.Run() // The code is looked at below.
		testenv.Must(0, writer.Close())
		want := exitBySignal + int(syscall.SIGPIPE)
		if strings.Contains(script, ">&-") {
			want = exitRefuted
		}
		if got := cmd.ProcessState.ExitCode(); got != want {
			t.Errorf("%s: the exit code is %d, not %d", script, got, want)
		}
		for _, pattern := range saved {
			if len(matching(cmd.Dir, pattern)) == 0 {
				t.Errorf("%s: there is no %s", script, pattern)
			}
		}
	}
}

func TestASecondInterruptLeavesTheOldFilesAndNoOthers(t *testing.T) {
	dir := t.TempDir()
	instance := filepath.Join(dir, "instance.json")
	testenv.Must(0, os.WriteFile(instance, []byte("old"), 0o600))
	// Opening a pipe that nobody reads holds the program up, with two temporary files written.
	testenv.Must(0, syscall.Mkfifo(filepath.Join(dir, "answer.json"), 0o600))
	cmd := exec.CommandContext(t.Context(), "reducheck", "generate", "tseitin", "--level=easy", "--force", "--json")
	var out strings.Builder
	cmd.Args, cmd.Stdout = append(cmd.Args, "-o", dir), &out
	testenv.Must(0, cmd.Start())
	await(t, "the temporary files", func() bool { return len(matching(dir, ".reducheck-*")) == 2 })

	// Signals that a busy machine delivers together count as one, so more may be needed.
	ended := make(chan error, 1)
	go func() { ended <- cmd.Wait() }()
	await(t, "the end", func() bool {
		_ = cmd.Process.Signal(os.Interrupt) // It may just have ended.
		return len(ended) > 0
	})
	left, text := matching(dir, "*"), string(testenv.Must(os.ReadFile(instance)))
	if len(left) != 2 || text != "old" || out.String() != `{"error":"interrupted twice"}`+"\n" {
		t.Errorf("it left %v with the instance %.20q, and printed %q", left, text, &out)
	}
}

// The clean-up leaves a process fit only to exit, so the test runs itself in another.
func TestTheCleanUpEndsASolverThatIsStillRunning(t *testing.T) {
	testenv.Need(t, "sh", "setsid", "sleep")
	if pids := os.Getenv("REDUCHECK_TEST_PIDS"); pids != "" {
		proc.AdoptOrphans()
		const script = `: > "$2"; sleep 600 & child=$!; setsid sleep 600 & echo $$ $child $! > "$0"; wait`
		go func() {
			solver := sat.Command{"sh", "-c", script, pids}
			_, _ = sat.Prove(context.WithoutCancel(t.Context()), solver, &sat.Formula{}) // It never returns.
		}()
		await(t, "the solver", func() bool {
			text, _ := os.ReadFile(pids) // It is not there at first.
			return len(text) > 0
		})
		cleanUp()
		return
	}
	scratch, pids := t.TempDir(), filepath.Join(t.TempDir(), "pids")
	cmd := exec.CommandContext(t.Context(), testenv.Must(os.Executable()), "-test.run=^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), "TMPDIR="+scratch, "REDUCHECK_TEST_PIDS="+pids)
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	for pid := range strings.FieldsSeq(string(testenv.Must(os.ReadFile(pids)))) {
		if syscall.Kill(testenv.Must(strconv.Atoi(pid)), syscall.SIGKILL) == nil {
			t.Errorf("process %s was still there", pid)
		}
	}
	if left := matching(scratch, "*"); len(left) > 0 {
		t.Errorf("it left %v", left)
	}
}
