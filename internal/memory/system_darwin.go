package memory

import "golang.org/x/sys/unix"

// systemLimit is twice the physical memory, since macOS compresses memory and adds swap as it
// needs to. It does not enforce "ulimit -v".
func systemLimit() int64 {
	bytes, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return unlimited
	}
	return 2 * int64(bytes)
}
