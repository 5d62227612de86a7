package verify_test

import (
	"context"
	"encoding/json"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/problems"
)

// sizes generates numbers: up to 9 as small sources, and its size for a large one.
func sizes() verify.Generator[int] {
	g := verify.Generator[int]{Random: func(rng *rand.Rand, _ int) int { return rng.IntN(10) }}
	inflate := func(_ context.Context, _ *rand.Rand, size int, _ problem.Answer) int { return size }
	lower := func(_ context.Context, n int) iter.Seq[int] { return slices.Values([]int{n / 2, n - 1}[:min(n, 2)]) }
	return g.WithSearch(verify.Search[int]{
		Inflations: []verify.Inflation[int]{inflate},
		Passes:     []func(context.Context, int) iter.Seq[int]{lower},
		Measure:    func(n int) map[string]int64 { return map[string]int64{"n": int64(n)} },
	})
}

func searched(t *testing.T, options verify.Options, info verify.Info, check func(n int) error) *verify.Report {
	t.Helper()
	info.ID = "sizes"
	claim := verify.ForAllSources(info, sizes(), func(_ context.Context, c *verify.Case, n int) error {
		c.NonTrivial()
		return check(n)
	})
	return testenv.Must(verify.Run(t.Context(), options, claim.WithBudget(200)))
}

// firstFew returns a check that gives the error on its first few small sources.
func firstFew(few int64, err error) func(int) error {
	var count atomic.Int64
	return func(n int) error {
		if n < 10 && count.Add(1) <= few {
			return err
		}
		return nil
	}
}

func TestAClaimHoldsWithFivePercentSetAside(t *testing.T) {
	for stalled, want := range map[int64]verify.Verdict{10: verify.Holds, 11: verify.Undecided} {
		r := searched(t, verify.Options{}, verify.Info{}, firstFew(stalled, verify.ErrUndecided)).Claims[0]
		if r.Verdict != want || r.Undecided != int(stalled) || r.SmallestUndecided == nil {
			t.Errorf("%d of 200 stalled: got %+v", stalled, r)
		}
	}
}

func TestNearlyAllSkippedIsUndecided(t *testing.T) {
	for kept, want := range map[int64]verify.Verdict{20: verify.Holds, 19: verify.Undecided} {
		var count atomic.Int64
		r := searched(t, verify.Options{}, verify.Info{}, func(int) error {
			if count.Add(1) > kept {
				verify.Skip()
			}
			return nil
		}).Claims[0]
		if r.Verdict != want || r.Skipped != 200-int(kept) {
			t.Errorf("%d of 200 kept: got %+v", kept, r)
		}
	}
}

func TestLargestCountsOnlyWhatWasDecided(t *testing.T) {
	r := searched(t, verify.Options{Jobs: 1}, verify.Info{}, func(n int) error {
		if n > 100 {
			return verify.ErrUndecided
		}
		return nil
	}).Claims[0]
	// After a stall, a lane stays below that size, so only a few cases are lost.
	if r.Verdict != verify.Holds || r.Largest["n"] > 100 || r.Largest["n"] < 50 || r.Undecided == 0 || r.HeldBack == 0 {
		t.Errorf("got %+v", r)
	}
}

func twoFaults(n int) error {
	switch {
	case n == 3:
		return verify.Failf("small", "it is 3")
	case n >= 65:
		return verify.Failf("large", "it is %d", n)
	}
	return nil
}

func TestKeepingGoingFindsEachFailureAndShardsMergeToTheSame(t *testing.T) {
	options := verify.Options{Settings: verify.Settings{KeepGoing: true}, StopAtFirst: true}
	whole := searched(t, options, verify.Info{}, twoFaults)
	var found []string
	for _, x := range whole.Claims[0].Counterexamples() {
		found = append(found, x.Instance)
	}
	if slices.Sort(found); !slices.Equal(found, []string{"3", "65"}) {
		t.Errorf("got %v", found)
	}
	var parts []verify.Part
	for i := range 3 {
		options.Shard = verify.Shard{Index: i + 1, Count: 3}
		text := testenv.Must(json.Marshal(searched(t, options, verify.Info{}, twoFaults)))
		read := testenv.Must(verify.ReadReport("shard", strings.NewReader(string(text))))
		parts = append(parts, verify.Part{Name: fmt.Sprint(i), Report: read})
	}
	merged := testenv.Must(json.Marshal(testenv.Must(verify.Merge(parts...))))
	if want := testenv.Must(json.Marshal(whole)); string(merged) != string(want) {
		t.Errorf("got\n%s\nwant\n%s", merged, want)
	}
}

func TestARandomisedFailureIsShrunkAndReplayed(t *testing.T) {
	var runs atomic.Int64
	sometimes := func(n int) error {
		if n >= 5 && runs.Add(1)%4 == 0 {
			return verify.Failf("rare", "it fails on every fourth run")
		}
		return nil
	}
	info := verify.Info{ID: "sizes", Randomised: true}
	x := searched(t, verify.Options{Jobs: 1, StopAtFirst: true}, info, sometimes).Claims[0].Counterexample
	if x == nil || x.Instance != "5" || x.Flaky {
		t.Fatalf("got %v", x)
	}
	claim := verify.ForAllSources(info, sizes(), func(_ context.Context, _ *verify.Case, n int) error {
		return sometimes(n)
	})
	if testenv.Must(verify.Replay(t.Context(), verify.Options{}, claim, x)) == nil {
		t.Error("the replay passes")
	}
}

func TestAnInstanceMapThatNeverEndsOnLargeSourcesIsNotRefuted(t *testing.T) {
	release := make(chan struct{})
	defer close(release)
	r := verify.Map(problems.Clique(), problems.Clique(), func(in *graph.Clique) *graph.Clique {
		if in.Vertices > 30 {
			<-release
		}
		return in
	})
	options := verify.Options{Settings: verify.Settings{Cases: 150}, Patience: time.Minute}
	got := testenv.Must(verify.Run(t.Context(), options, r.Claim())).Claims[0]
	if got.Verdict != verify.Holds || got.Undecided == 0 || got.Largest["vertices"] > 30 {
		t.Errorf("got %+v", got)
	}
}
