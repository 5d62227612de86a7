package memory

import "unsafe"

// largeList is the size from which a list is worth the system's large pages.
const largeList = 8 << 20

// ToFill returns an empty list with room for n items, nearly all of which will soon be written.
// The first touch of each small page of fresh memory stops the program, and in reading a large
// file that is a third of the time. So where the system has large pages, it is asked for those.
func ToFill[T any](n int) []T {
	list := make([]T, 0, n)
	var item T
	if size := n * int(unsafe.Sizeof(item)); size >= largeList {
		askForLargePages(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(list))), size))
	}
	return list
}
