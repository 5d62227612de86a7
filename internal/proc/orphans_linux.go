package proc

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

func dieWithParent(cmd *exec.Cmd) { cmd.SysProcAttr.Pdeathsig = syscall.SIGKILL }

// inherited has the children from before [AdoptOrphans], and is nil until then.
var inherited map[int]bool

// AdoptOrphans makes this process the parent of descendants that lose theirs,
// even those that left their process group. [KillAll] then kills every child
// that is new since, so only a main program may use it.
func AdoptOrphans() {
	_ = unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) // Without it, groups are still killed.
	inherited = children()
}

func killOrphans() {
	for found := inherited != nil; found; {
		found = false
		for pid := range children() {
			if !inherited[pid] && syscall.Kill(pid, syscall.SIGKILL) == nil {
				_, err := syscall.Wait4(pid, nil, 0, nil)
				found = found || err == nil
			}
		}
	}
}

func children() map[int]bool {
	found, self := map[int]bool{}, strconv.Itoa(os.Getpid())
	paths, _ := filepath.Glob("/proc/[0-9]*/stat") // The pattern is well formed.
	for _, path := range paths {
		stat, _ := os.ReadFile(path) // A process that has gone has no fields.
		// The fields are the id, the name in brackets, the state and the parent.
		if fields := strings.Fields(string(stat[strings.LastIndexByte(string(stat), ')')+1:])); len(fields) > 1 && fields[1] == self {
			pid, _ := strconv.Atoi(filepath.Base(filepath.Dir(path)))
			found[pid] = true
		}
	}
	return found
}
