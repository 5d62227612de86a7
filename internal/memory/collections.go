package memory

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// SpaceCollections lets the heap grow by 32 MiB more than usual between two collections, unless
// GOGC is set. Small cases leave so little alive that the collector would else run all the time.
//
// A ballast, a large slice that is never used, would do the same. But the runtime clears it if any
// of its pages was used before, and the program then takes that much more memory in some runs.
func SpaceCollections() {
	if os.Getenv("GOGC") == "" {
		setGrowth(struct{}{})
	}
}

// setGrowth runs again after each collection, since the runtime takes growth only as a percentage.
func setGrowth(none struct{}) {
	// The runtime applies the percentage to at least smallestHeap.
	const extra, smallestHeap = 32 << 20, 4 << 20
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(samples)
	live := max(samples[0].Value.Uint64(), smallestHeap)
	debug.SetGCPercent(int(100 + 100*extra/live))
	// An object with a pointer in it shares its memory with no other, and so is freed at once.
	runtime.AddCleanup(new(*byte), setGrowth, none)
}
