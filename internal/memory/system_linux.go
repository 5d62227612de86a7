package memory

import (
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// reserved is the address space that holds no data: Go's runtime reserves 1.2 GB as it starts,
// and the C library 72 MB for each thread.
const reserved = 2_000_000_000

func systemLimit() int64 {
	addresses := resourceLimit(unix.RLIMIT_AS)
	if addresses != unlimited {
		// Under a tight limit the C library does without, so some room is always left.
		addresses = max(addresses-reserved, addresses/8)
	}
	return min(physical(), groupLimit(os.DirFS("/")), addresses, resourceLimit(unix.RLIMIT_DATA))
}

// physical counts swap too: work that needs it is slow, but ends.
func physical() int64 {
	var info unix.Sysinfo_t
	if unix.Sysinfo(&info) != nil {
		return unlimited
	}
	return (int64(info.Totalram) + int64(info.Totalswap)) * int64(info.Unit)
}

func resourceLimit(resource int) int64 {
	var set unix.Rlimit
	if unix.Getrlimit(resource, &set) != nil {
		return unlimited
	}
	return int64(min(set.Cur, unlimited))
}

// groupLimit returns the least limit of the process's control group and those above it, which
// is how containers and Slurm limit memory. It knows both versions of the interface.
func groupLimit(root fs.FS) int64 {
	least := int64(unlimited)
	groups, _ := fs.ReadFile(root, "proc/self/cgroup") // Without the file there is no group.
	for line := range strings.Lines(string(groups)) {
		_, rest, _ := strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(rest, ":")
		mount, file := "sys/fs/cgroup", "memory.max"
		if slices.Contains(strings.Split(controllers, ","), "memory") {
			mount, file = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
		} else if controllers != "" {
			continue
		}
		for group = path.Clean("/" + group); ; group = path.Dir(group) {
			least = min(least, numberIn(root, path.Join(mount, group, file)))
			if group == "/" {
				break
			}
		}
	}
	return least
}

// numberIn reads a limit from a file, which may be missing or say "max".
func numberIn(root fs.FS, name string) int64 {
	text, _ := fs.ReadFile(root, name)
	number, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64)
	if err != nil || number <= 0 {
		return unlimited
	}
	return number
}
