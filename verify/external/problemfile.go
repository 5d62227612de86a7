package external

import (
	"cmp"
	"context"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"time"

	"github.com/reducheck/reducheck/internal/fraction"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/internal/record"
	"github.com/reducheck/reducheck/verify/problems"
)

// Problem is a built-in problem, or one that a problem file defines.
type Problem struct {
	problems.Entry
	// own and checker are set for a problem file.
	own     *record.Problem
	checker *checker
}

// Open returns the built-in problem of that name, or else reads the problem file. Its checker
// is started when it is first needed. The caller must call Close.
func Open(nameOrPath string, options Options) (*Problem, error) {
	builtIn, err := problems.Find(nameOrPath)
	if err == nil || !record.IsPath(nameOrPath) {
		return &Problem{Entry: builtIn}, err
	}
	own, err := record.Load(nameOrPath)
	if err != nil {
		return nil, err
	}
	c := &checker{command: own.Command, dir: filepath.Dir(nameOrPath), limit: options.limit()}
	own.Checker = c
	entry, err := problems.OfRecords(own)
	return &Problem{Entry: entry, own: own, checker: c}, err
}

// IsFile reports whether a problem file defines the problem.
func (p *Problem) IsFile() bool { return p.own != nil }

// Checker returns the command of a problem file's checker, or nil for a built-in problem.
func (p *Problem) Checker() []string {
	if !p.IsFile() {
		return nil
	}
	return slices.Clone(p.checker.command)
}

// Close ends the checker's processes. A further question starts them anew.
func (p *Problem) Close() {
	if p.IsFile() {
		p.checker.close()
	}
}

// fault returns the first fault of the checker. It may have come up while a source was made.
func (p *Problem) fault() error {
	if !p.IsFile() {
		return nil
	}
	return p.own.Fault()
}

// confirm asks the checker again about an instance that a refutation rests on.
func (p *Problem) confirm(ctx context.Context, in instance) error {
	if !p.IsFile() || in == nil {
		return nil
	}
	return p.Form.Put(in).Data.(*record.Instance).Confirm(ctx)
}

// Sample is a generated source with its answer.
type Sample struct {
	Instance string         `json:"instance"`
	Answer   problem.Answer `json:"answer"`
	// Solution shows a yes, and is optimal if the problem has an optimum, which is then Value.
	Solution []int  `json:"solution,omitzero"`
	Value    string `json:"value,omitempty"`
}

// Samples returns small sources of all sizes, as a test would draw them, with their answers. An
// error is a fault of the problem file, or the context's.
func (p *Problem) Samples(ctx context.Context, seed uint64, count int) ([]Sample, error) {
	g := p.Form.Generator
	samples := make([]Sample, count)
	for i := range samples {
		in := g.Random(rand.New(rand.NewPCG(seed, uint64(i))), (i+1)*verify.MaxSize/count)
		samples[i] = Sample{Instance: g.Format(in), Answer: problem.Unknown}
		p.answer(ctx, in, &samples[i])
		if err := cmp.Or(p.confirm(ctx, in), ctx.Err()); err != nil {
			return nil, err
		}
	}
	return samples, nil
}

// sampleTime is how long the answer of one sample may take.
const sampleTime = 10 * time.Second

func (p *Problem) answer(ctx context.Context, in instance, sample *Sample) {
	ctx, cancel := context.WithTimeout(ctx, sampleTime)
	defer cancel()
	choices := p.Problem().Choices(in)
	best, found, err := choices.Optimize(ctx)
	if err != nil {
		return
	}
	sample.Answer = problem.No
	if !found {
		return
	}
	value, broken := choices.Witness(best)
	if broken != nil {
		return
	}
	sample.Answer = problem.Yes
	if !p.IsFile() || p.own.Solution != nil {
		sample.Solution = append([]int{}, best...)
	}
	if choices.Sense != problem.NoObjective {
		sample.Value = fraction.Format(value)
	}
}
