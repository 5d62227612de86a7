// Package verifytest runs claims from an ordinary Go test.
package verifytest

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"github.com/reducheck/reducheck/verify"
)

// Run fails the test unless every claim holds. The environment variables
// REDUCHECK_SEED and REDUCHECK_CASES choose other cases than the default.
//
// A counterexample is shrunk, printed, and saved in testdata/reducheck/TEST.
// The files there are run first the next time, so commit them.
func Run(t testing.TB, claims ...verify.Claim) {
	t.Helper()
	var options verify.Options
	options.Seed, options.Cases = uint64(setting(t, "REDUCHECK_SEED", 1)), setting(t, "REDUCHECK_CASES", 0)
	RunWith(t, options, claims...)
}

func setting(t testing.TB, name string, otherwise int) int {
	t.Helper()
	text := os.Getenv(name)
	if text == "" {
		return otherwise
	}
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 {
		t.Fatalf("%s is %q, and must be a whole number", name, text)
	}
	return n
}

var unsafe = regexp.MustCompile(`[^A-Za-z0-9_-]`)

// RunWith is [Run] with the given options.
func RunWith(t testing.TB, options verify.Options, claims ...verify.Claim) {
	t.Helper()
	dir := filepath.Join("testdata", "reducheck", unsafe.ReplaceAllString(t.Name(), "_"))
	if replay(t, dir, options, claims) {
		return
	}
	options.StopAtFirst = true
	report, err := verify.Run(t.Context(), options, claims...)
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range report.Claims {
		switch {
		case r.Verdict == verify.Refuted:
			for _, x := range r.Counterexamples() {
				t.Errorf("%s is refuted: %v\n%s", r.ID, x, save(dir, x))
			}
		case r.Verdict != verify.Undecided:
			t.Logf("%s: %s on %d cases, %d non-trivial (%d yes, %d no) %s", r.ID, r.Verdict, r.Cases, r.NonTrivial, r.Yes, r.No, r.Scope)
			if r.SetsAside {
				t.Logf("%d set aside, %d skipped; largest: %v", r.Undecided, r.Skipped, r.Largest)
			}
		case report.Verdict != verify.Refuted:
			t.Errorf("%s is undecided: %s", r.ID, r.Reason)
		}
	}
}

// replay runs the saved counterexamples, and reports whether one still fails.
func replay(t testing.TB, dir string, options verify.Options, claims []verify.Claim) (failed bool) {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(dir, "*.json")) // The pattern is well formed.
	for _, path := range paths {
		saved, err := load(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, claim := range claims {
			if claim.ID != saved.Claim {
				continue
			}
			again, err := verify.Replay(t.Context(), options, claim, saved)
			if err != nil && !errors.Is(err, verify.ErrSkip) {
				t.Fatalf("%s: %v", path, err)
			}
			if again != nil {
				failed = true
				t.Errorf("%s is still refuted by %s: %v", claim.ID, path, again)
			}
		}
	}
	return failed
}

func load(path string) (*verify.Counterexample, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return verify.ReadCounterexample(path, f)
}

func save(dir string, x *verify.Counterexample) string {
	sum := sha256.Sum256([]byte(x.Claim + x.Instance))
	path := filepath.Join(dir, fmt.Sprintf("%x.json", sum[:6]))
	err := os.MkdirAll(dir, 0o777)
	if err == nil {
		err = x.Save(path)
	}
	if err != nil {
		return "It could not be saved: " + err.Error()
	}
	return "Saved as " + path + ", which this test runs first from now on."
}
