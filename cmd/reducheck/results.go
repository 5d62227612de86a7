package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/paper"
	"github.com/reducheck/reducheck/verify/report"
)

// publish writes the files that were asked for, and prints the results of verify, merge or a shard
// of test. The files come first, since printing can block or fail. One that cannot be written
// does not keep back the others.
func (a *app) publish(r *verify.Report, page, out, dir string, inputs ...string) error {
	var errs []error
	if out != "" {
		asJSON := func(w io.Writer) error { return (&app{json: true, stdout: w}).showReport(r, nil) }
		errs = append(errs, a.write(out, asJSON, inputs...))
	}
	if page != "" {
		errs = append(errs, a.write(page, func(w io.Writer) error { return report.Write(w, r) }, inputs...))
	}
	saved, err := saveCounterexamples(r, dir)
	unwritten := errors.Join(append(errs, err)...)
	unprinted := a.showReport(r, unwritten)
	for _, path := range saved {
		a.note("Saved. To run it again: reducheck replay %s", path)
	}
	return cmp.Or(unwritten, unprinted)
}

// saveCounterexamples saves all in a folder or, with none, those of the refuted claims here.
func saveCounterexamples(r *verify.Report, dir string) (saved []string, err error) {
	for _, c := range r.Claims {
		if dir == "" && (c.Verdict != verify.Refuted || r.Shard != nil) {
			continue
		}
		for i, x := range c.Counterexamples() {
			path := filepath.Join(dir, fileName(c.ID))
			if i > 0 {
				path = freeName(path, x)
			}
			if unsaved := saveInFolder(x, path); unsaved != nil {
				err = errors.Join(err, unsaved)
			} else {
				saved = append(saved, path)
			}
		}
	}
	return saved, err
}

// showReport prints the results of verify, or of a campaign of test. In JSON, the one object also
// holds the error of the files that could not be written.
func (a *app) showReport(r *verify.Report, unwritten error) error {
	var message string
	if unwritten != nil {
		message = unwritten.Error()
	}
	if r.Program == nil {
		out := struct {
			*verify.Report
			paper.Summary
			Error string `json:"error,omitempty"`
		}{r, paper.Summarise(r), message}
		return show(a, out, func() {
			if a.verbose {
				a.printResults(r)
			} else {
				a.printStatements(r, out.Summary)
			}
			a.printProofs(r.Proofs)
		})
	}
	out := describeTested(r)
	out.Report, out.Error = r, message
	return show(a, out, func() { a.printTested(r) })
}

func saveInFolder(x *verify.Counterexample, path string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return x.Save(path)
}

func split(c verify.Result) string {
	if c.Yes+c.No == 0 {
		return ""
	}
	return num.Group(c.Yes) + "/" + num.Group(c.No)
}

func (a *app) printOpen(c verify.Result) {
	u := c.FirstUndecided
	a.say("Case %d of %s is undecided, as %s:\n%s", u.Case, c.ID, u.Reason, indented(u.Instance))
}

// printResults prints a row for every claim, and every witness in full.
func (a *app) printResults(r *verify.Report) {
	rows := [][]string{{"CLAIM", "ORIGIN", "VERDICT", "CASES", "NON-TRIVIAL", "YES/NO", "EVIDENCE"}}
	var scopes []string
	for _, c := range r.Claims {
		evidence := c.Coverage()
		if c.Scope != "" && r.Exhaustive {
			if !slices.Contains(scopes, c.Scope) {
				scopes = append(scopes, c.Scope)
			}
			evidence = strings.TrimSpace(fmt.Sprintf("[%d] %s", 1+slices.Index(scopes, c.Scope), evidence))
		}
		rows = append(rows, []string{
			c.ID, c.Origin, string(c.Verdict), num.Group(c.Cases), num.Group(c.NonTrivial), split(c), evidence,
		})
	}
	a.table(rows)
	for i, scope := range scopes {
		a.say("%s[%d] The cases are %s.", strings.Repeat("\n", 1-min(i, 1)), i+1, scope)
	}
	if r.Exhaustive && slices.ContainsFunc(r.Claims, func(c verify.Result) bool { return c.Scope == "" }) {
		a.say("A claim with no [mark] cannot list its instances, and had its usual cases.")
	}
	for _, c := range r.Claims {
		if c.FirstUndecided != nil {
			a.printOpen(c)
		}
		if c.Counterexample == nil {
			continue
		}
		label := "REFUTED"
		switch c.Verdict {
		case verify.Holds:
			label = "Witness"
		case verify.Erratum:
			label = "False as printed"
		}
		a.say("\n%s: %s\n  %s: %v", c.ID, c.Statement, label, c.Counterexample)
		if c.Verdict == verify.Erratum {
			a.say("  Repair: %s", c.Repair)
		}
	}
	a.say("\n%s\nTesting is evidence, not proof.", totals(r, "false as printed"))
}

// totals counts the claims by verdict, with the given words for the errata.
func totals(r *verify.Report, errata string) string {
	verdicts, cases := map[verify.Verdict]int{}, 0
	for _, c := range r.Claims {
		verdicts[c.Verdict]++
		cases += c.Cases
	}
	text := fmt.Sprintf("%s, %s, seed %d", num.Count(len(r.Claims), "claims"), num.Count(cases, "cases"), r.Seed)
	if r.Shard != nil {
		const warning = "These verdicts are of one shard's cases. Only merge says whether a claim holds."
		text = fmt.Sprintf("%s\n\n%s, shard %d/%d", warning, text, r.Shard.Index, r.Shard.Count)
	}
	return fmt.Sprintf("%s: %d hold, %d %s, %d refuted, %d undecided.", text,
		verdicts[verify.Holds], verdicts[verify.Erratum], errata, verdicts[verify.Refuted], verdicts[verify.Undecided])
}
