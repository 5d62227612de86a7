package external

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/proc"
	"github.com/reducheck/reducheck/verify"
)

var extensions = map[files.Format]string{files.CNF: ".cnf", files.DIMACSGraph: ".col", files.Native: ".json"}

// filter runs the program once, and returns what it printed.
func (t *Test) filter(ctx context.Context, text string, format files.Format, k int) (stdout, stderr string, err error) {
	args, stdin := slices.Clone(t.program.Command), text
	replace := func(placeholder, value string) {
		for i, arg := range t.program.Command {
			if arg == placeholder {
				args[i] = value
			}
		}
	}
	if replace("{k}", strconv.Itoa(k)); slices.Contains(args, "{input}") {
		dir, err := os.MkdirTemp("", "reducheck-test-")
		if err != nil {
			return "", "", verify.Fatal(err)
		}
		defer os.RemoveAll(dir)
		path := filepath.Join(dir, "source"+extensions[format])
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			return "", "", verify.Fatal(err)
		}
		replace("{input}", path)
		stdin = ""
	}
	var out proc.Output
	err = t.timed(ctx, text, func(ctx context.Context) (err error) {
		out, err = proc.Run(ctx, args, stdin, maxOutput)
		return err
	})
	if err == nil && !out.State.Success() {
		err = verify.Failf("crash", "the command crashed: %v", out.State)
	}
	return string(out.Stdout), out.Stderr, err
}
