package memory

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// status is Windows' MEMORYSTATUSEX.
type status struct {
	length, _     uint32
	_, _          uint64
	totalPageFile uint64
	_             [4]uint64
}

// systemLimit is the most that the process may commit: physical memory and the page file.
func systemLimit() int64 {
	s := status{length: uint32(unsafe.Sizeof(status{}))}
	query := windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx")
	if ok, _, _ := query.Call(uintptr(unsafe.Pointer(&s))); ok == 0 {
		return unlimited
	}
	return int64(s.totalPageFile)
}
