//go:build unix

package benchmarks

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/atomicfile"
	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/median/model"
)

// usage is what one run took. Its memory is in bytes.
type usage struct {
	wall, cpu time.Duration
	memory    int64
}

// least keeps the least times and the most memory of several runs. The zero value is no run.
func (u usage) least(next usage) usage {
	if u == (usage{}) {
		return next
	}
	return usage{min(u.wall, next.wall), min(u.cpu, next.cpu), max(u.memory, next.memory)}
}

// runProcess returns what a command printed and took. GNU time starts it, since a child of this
// process would report this one's peak memory if that is the larger.
func runProcess(b *testing.B, command ...string) (output string, used usage) {
	b.Helper()
	report := filepath.Join(b.TempDir(), "memory")
	timed := exec.CommandContext(b.Context(), "time", append([]string{"-f", "%M", "-o", report}, command...)...)
	start := time.Now()
	printed, err := timed.CombinedOutput()
	used.wall = time.Since(start)
	if err != nil {
		b.Fatalf("%s: %v\n%s", command[0], err, printed)
	}
	used.cpu = timed.ProcessState.UserTime() + timed.ProcessState.SystemTime()
	kibibytes, err := strconv.ParseInt(strings.TrimSpace(string(testenv.Must(os.ReadFile(report)))), 10, 64)
	check(b, err)
	used.memory = kibibytes << 10
	return string(printed), used
}

// costCase is a gadget in a file, and one closure of it.
type costCase struct {
	in     *median.Instance
	closed median.Closure
	path   string
}

func writeGadget(b *testing.B, elements, k int) costCase {
	b.Helper()
	in, space := gadget(b, elements, k)
	closed := median.Closure(space.Random(rand.New(rand.NewPCG(2, 2))))
	c := costCase{in, closed, filepath.Join(b.TempDir(), "gadget.json")}
	check(b, atomicfile.Write(c.path, func(w io.Writer) error {
		return files.Write(w, &files.Document{Median: in}, files.Native)
	}))
	return c
}

var printedCost = regexp.MustCompile(`(?m)^(?:Min flow cost:|cost) (\d+)`)

// costBy runs a command that prints a cost.
func costBy(b *testing.B, command ...string) (cost string, used usage) {
	b.Helper()
	output, used := runProcess(b, command...)
	match := printedCost.FindStringSubmatch(output)
	if match == nil {
		b.Fatalf("%s printed no cost:\n%s", command[0], output)
	}
	return match[1], used
}

func (c costCase) command(program string) []string {
	return []string{program, "cost", c.path, "--closed", strings.Join(c.in.Names(c.closed), ",")}
}

// BenchmarkWholeProcess times "reducheck cost" from start to exit. It is set beside LEMON's
// dimacs-solver on the exported network, and beside itself on a gadget of ten times the elements.
func BenchmarkWholeProcess(b *testing.B) {
	testenv.Need(b, "dimacs-solver", "time")
	program := filepath.Join(b.TempDir(), "reducheck")
	testenv.Run(b, "go", "build", "-o", program, "../cmd/reducheck")
	const elements = 40_000
	for _, k := range []int{10, 50} {
		b.Run(fmt.Sprint("k=", k), func(b *testing.B) {
			small, large := writeGadget(b, elements, k), writeGadget(b, 10*elements, k)
			network := filepath.Join(b.TempDir(), "closure.min")
			check(b, atomicfile.Write(network, func(w io.Writer) error {
				return model.Write(b.Context(), w, small.in, model.MinCostFlow, small.closed)
			}))
			var ours, theirs, tenfold, idle usage
			for b.Loop() { // The commands take turns, as the machine's speed drifts.
				ourCost, used := costBy(b, small.command(program)...)
				ours = ours.least(used)
				theirCost, used := costBy(b, "dimacs-solver", network)
				theirs = theirs.least(used)
				if ourCost != theirCost {
					b.Fatalf("the closure costs %s, and LEMON says %s", ourCost, theirCost)
				}
				_, used = costBy(b, large.command(program)...)
				tenfold = tenfold.least(used)
				_, used = runProcess(b, program, "--version")
				idle = idle.least(used)
			}
			for unit, value := range map[string]float64{
				"ns/op":            0,
				"ms":               1000 * ours.wall.Seconds(),
				"LEMON-ms":         1000 * theirs.wall.Seconds(),
				"times-faster":     float64(theirs.wall) / float64(ours.wall),
				"times-faster-cpu": float64(theirs.cpu) / float64(ours.cpu),
				"peak-MB":          float64(ours.memory) / 1e6,
				"LEMON-peak-MB":    float64(theirs.memory) / 1e6,
				"idle-MB":          float64(idle.memory) / 1e6,
				"memory-ratio":     float64(ours.memory) / float64(theirs.memory),
				"time-growth":      float64(tenfold.cpu) / float64(ours.cpu),
				"memory-growth":    float64(tenfold.memory) / float64(ours.memory),
			} {
				b.ReportMetric(value, unit)
			}
		})
	}
}
