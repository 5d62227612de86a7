//go:build !unix

package proc

import (
	"os/exec"
	"strconv"
	"syscall"
)

var stopSignals []syscall.Signal

func isolate(cmd *exec.Cmd) { dieWithParent(cmd) }

// kill uses Windows's taskkill, which ends the children of a program that still
// runs. Either call fails when nothing is left to kill.
func kill(cmd *exec.Cmd) {
	if cmd.ProcessState == nil {
		_ = exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run()
	}
	_ = cmd.Process.Kill()
}
