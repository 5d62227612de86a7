//go:build unix

package proc

import (
	"os/exec"
	"syscall"
)

// stopSignals are those by which a person or a limit ends a program.
var stopSignals = []syscall.Signal{
	syscall.SIGHUP, syscall.SIGINT, syscall.SIGKILL, syscall.SIGALRM, syscall.SIGTERM, syscall.SIGXCPU,
}

func isolate(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(cmd)
}

func kill(cmd *exec.Cmd) {
	// Either fails when nothing is left to kill.
	_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
	_ = cmd.Process.Kill()
}
