package memory

import (
	"context"
	"fmt"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// Watch is the last resort of a program, for what no estimate has foreseen. It has the
// collector keep the heap within the limit. If the data outgrows that all the same, it calls
// exhausted, which should end the program while there is still room to say why.
//
// It returns at once, and watches until the context ends.
func Watch(ctx context.Context, exhausted func(error)) {
	most := Limit()
	if most == unlimited {
		return
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(most / 4 * 3)
	}
	go func() {
		ticker := time.NewTicker(10 * time.Millisecond)
		defer ticker.Stop()
		for !outgrown(most) {
			select {
			case <-ctx.Done():
				return
			case <-ticker.C:
			}
		}
		exhausted(shortage(fmt.Sprintf("the work needs more memory than the limit here, %s", Format(most))))
	}()
}

// outgrown reports whether the last collection left little room, or the heap has reached the
// limit before the next one could finish.
func outgrown(most int64) bool {
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(samples)
	live := int64(samples[0].Value.Uint64())
	held := int64(samples[1].Value.Uint64())
	return live > most/8*7 || held > most
}
