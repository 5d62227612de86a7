//go:build !linux

package proc

import "os/exec"

func dieWithParent(*exec.Cmd) {}

// AdoptOrphans does nothing here. On Linux it finds the descendants that left
// their process group.
func AdoptOrphans() {}

func killOrphans() {}
