package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/reducheck/reducheck/internal/testenv"
)

// mockSbatch prints its array, and runs each task of it.
const mockSbatch = `#!/bin/sh
array=${2#--array=}
shift 2
echo "submitted $array"
for task in $(seq "${array%-*}" "${array#*-}"); do
  SLURM_ARRAY_TASK_ID=$task sh "$@" > /dev/null
done
`

func TestResumingACampaignSubmitsOnlyWhatIsLacking(t *testing.T) {
	testenv.Need(t, "sh", "seq")
	dir, script := t.TempDir(), testenv.Must(filepath.Abs("../../scripts/resume-campaign.sh"))
	testenv.Must(0, os.WriteFile(filepath.Join(dir, "sbatch"), []byte(mockSbatch), 0o700))
	resume := func(want string, code int) {
		t.Helper()
		cmd := exec.CommandContext(t.Context(), "sh", script, "my shards", "3", "lemma-3", "--cases", "60")
		cmd.Dir = dir
		cmd.Env = append(os.Environ(), "REDUCHECK=", "PATH="+dir+string(os.PathListSeparator)+os.Getenv("PATH"))
		out, err := cmd.Output()
		if string(out) != want || cmd.ProcessState.ExitCode() != code {
			t.Errorf("got %q and %v, want %q", out, err, want)
		}
	}
	shard := func(number string) string { return filepath.Join(dir, "my shards", "shard-"+number+".json") }

	resume("submitted 1-3\n", exitOK)
	resume("All shards in my shards are finished; nothing was submitted.\n", exitOK)
	testenv.Must(0, os.Remove(shard("2")))
	resume("submitted 2\n", exitOK)
	// A campaign that cannot be merged is not a finished one.
	testenv.Must(0, os.Link(shard("1"), shard("4")))
	resume("", exitBadInput)
}
