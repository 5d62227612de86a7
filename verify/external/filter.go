package external

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/proc"
	"github.com/reducheck/reducheck/internal/temporary"
	"github.com/reducheck/reducheck/verify"
)

var extensions = map[files.Format]string{files.CNF: ".cnf", files.DIMACSGraph: ".col", files.Native: ".json"}

// filter runs the program once, and returns what it printed.
func (x *exchange) filter(ctx context.Context) (string, error) {
	args, stdin := slices.Clone(x.program.Command), x.text
	replace := func(placeholder, value string) {
		for i, arg := range x.program.Command {
			if arg == placeholder {
				args[i] = value
			}
		}
	}
	replace("{k}", strconv.Itoa(x.source.Parameter()))
	if slices.Contains(args, "{input}") {
		dir, err := temporary.Folder("reducheck-test-")
		if err != nil {
			return "", verify.Fatal(err)
		}
		defer temporary.Remove(dir)
		path := filepath.Join(dir, "source"+extensions[x.from.Form.Shape.Text])
		if err := os.WriteFile(path, []byte(x.text), 0o600); err != nil {
			return "", verify.Fatal(err)
		}
		replace("{input}", path)
		stdin = ""
	}
	var out proc.Output
	err := x.timed(ctx, func(ctx context.Context) (err error) {
		out, err = proc.Run(ctx, args, stdin, x.maxOutput())
		return err
	})
	x.heard(out.Stderr)
	switch {
	case err != nil:
		return "", err
	case out.State.ExitCode() == skipCode:
		return "", verify.ErrSkip
	case !out.State.Success():
		return "", verify.Failf("crash", "the command crashed: %v", out.State)
	}
	return string(out.Stdout), nil
}
