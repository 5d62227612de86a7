package memory

import (
	"errors"
	"runtime"
	"runtime/debug"
	"testing"

	"github.com/reducheck/reducheck/problem"
)

func TestSizesAreReadWithTheirUnits(t *testing.T) {
	for text, want := range map[string]int64{"4096": 4096, "500M": 500 << 20, "8g": 8 << 30, "1.5 GiB": 3 << 29} {
		if got, ok := parse(text); !ok || got != want {
			t.Errorf("%q is read as %d, %v", text, got, ok)
		}
	}
	for _, text := range []string{"", "G", "-1G", "0", "lots", "NaN", "1e30"} {
		if got, ok := parse(text); ok {
			t.Errorf("%q is read as %d", text, got)
		}
	}
}

func TestARefusalNamesTheSizeAndTheLimit(t *testing.T) {
	defer Pretend(100 << 20)()
	size := problem.Size{{Name: "vertices", Count: 1 << 10}, {Name: "clients", Count: 1 << 40, Implicit: true}}
	if err := FitSolving(size); err != nil {
		t.Errorf("what fits is refused: %v", err)
	}
	err := FitSolving(problem.Size{{Name: "vertices", Count: 1 << 23}})
	const want = "too large: 8,388,608 vertices (that takes about 2.0 GiB of memory, and the limit here is 100 MiB)"
	if !errors.Is(err, problem.ErrTooLarge) || !errors.Is(err, ErrShort) || err.Error() != want {
		t.Errorf("the refusal is %v", err)
	}
}

func TestTheWatchSeesDataOutgrowTheLimit(t *testing.T) {
	const most = 64 << 20
	defer Pretend(most)()
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(-1))
	runtime.GC()
	if outgrown(most) {
		t.Fatal("an empty heap is over the limit")
	}
	exhausted := make(chan error)
	Watch(t.Context(), func(err error) { exhausted <- err })
	data := make([]byte, most)
	if err := <-exhausted; !errors.Is(err, ErrShort) {
		t.Errorf("the watch says %v", err)
	}
	runtime.KeepAlive(data)
}
