package memory

import "golang.org/x/sys/unix"

// askForLargePages needs an address at the start of a page, and Go gives a large list one.
func askForLargePages(room []byte) {
	_ = unix.Madvise(room, unix.MADV_HUGEPAGE) // It is only advice.
}
