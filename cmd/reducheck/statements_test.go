package main

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/reducheck/reducheck/internal/testenv"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/paper"
)

// goodRun returns the report of a run with no fault, without the time that it would take.
func goodRun(names ...string) *verify.Report {
	r := &verify.Report{}
	for _, c := range testenv.Must(claimsNamed(names)) {
		result := verify.Result{Info: c.Info, Verdict: verify.Holds, Cases: c.Budget, Planned: c.Budget}
		result.NonTrivial, result.Yes, result.No = c.Budget, c.Budget/2, c.Budget/2
		result.Closest = &verify.Closest{Ratio: 0.5}
		if c.Expect == verify.ExpectErratum {
			result.Verdict = verify.Erratum
		}
		r.Claims = append(r.Claims, result)
	}
	return r
}

func printedRun(t *testing.T, r *verify.Report) string {
	t.Helper()
	var out strings.Builder
	testenv.Must(0, (&app{stdout: &out}).showReport(r, nil))
	for line := range strings.SplitSeq(out.String(), "\n") {
		if utf8.RuneCountInString(line) > 100 {
			t.Errorf("this line is over 100 columns: %s", line)
		}
	}
	return out.String()
}

func TestTheWholePaperFitsOneScreenAndCallsNothingFalse(t *testing.T) {
	text := printedRun(t, goodRun())
	alarming := strings.Contains(text, "erratum") || strings.Contains(text, "false")
	if strings.Count(text, "\n") > 24 || strings.Count(text, "Repair: ") != 4 || alarming {
		t.Error(text)
	}
}

func TestEachStatementIsShownWithItsClaims(t *testing.T) {
	for _, name := range append(paper.StatementIDs(), "karp") {
		r := goodRun(name)
		text := printedRun(t, r)
		for _, c := range r.Claims {
			if !strings.Contains(text, "\n"+c.ID+" ") {
				t.Errorf("%s does not show %s", name, c.ID)
			}
		}
	}
}

func TestTheOverviewIsLoudAboutWhatFailed(t *testing.T) {
	r := goodRun()
	find := func(id string) *verify.Result {
		return &r.Claims[slices.IndexFunc(r.Claims, func(c verify.Result) bool { return c.ID == id })]
	}
	refuted, open, cut := find("erratum-2/repair"), find("lemma-3"), find("judges/flow")
	refuted.Verdict = verify.Refuted
	refuted.Counterexample = &verify.Counterexample{Instance: "p edge 2 0", Failure: verify.Failure{Message: "no path"}}
	open.Verdict, open.Reason = verify.Undecided, "no judge could decide 1 case"
	open.FirstUndecided = &verify.OpenCase{Case: 7, Reason: "it is too large", Instance: "the open case"}
	cut.Verdict, cut.Cases = verify.Undecided, 0

	text := strings.Join(strings.Fields(printedRun(t, r)), " ")
	for _, want := range []string{
		"ℓ = k refuted", "REFUTED: erratum-2/repair (Theorem 3)", "Counterexample: no path instance: p edge 2 0",
		"its distance undecided", "UNDECIDED: lemma-3", "Case 7 of lemma-3", "the open case",
		"lower bounds undecided", "were run: judges/flow", "1 refuted, 2 undecided",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("there is no %q in %s", want, text)
		}
	}
}
