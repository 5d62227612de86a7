package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/reducheck/reducheck/internal/abridge"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/problems"
)

// tested is the JSON of test and replay.
type tested struct {
	// Report is set for a shard, so that merge can read it, and for their merger.
	*verify.Report
	Verdict    verify.Verdict   `json:"verdict"`
	Reason     string           `json:"reason,omitempty"`
	Cases      int              `json:"cases"`
	NonTrivial int              `json:"nontrivial"`
	Yes        int              `json:"yes"`
	No         int              `json:"no"`
	Inflated   int              `json:"inflated"`
	HeldBack   int              `json:"held_back"`
	Skipped    int              `json:"skipped"`
	SetAside   int              `json:"set_aside"`
	Largest    map[string]int64 `json:"largest"`
	Assumed    []string         `json:"assumed"`
	Scope      string           `json:"scope,omitempty"`
	Seed       uint64           `json:"seed"`
	// Counterexample is the source, as the command was given it.
	Counterexample    *string                `json:"counterexample"`
	Details           *verify.Counterexample `json:"details,omitempty"`
	Saved             string                 `json:"saved,omitempty"`
	Failures          []failure              `json:"failures"`
	FirstUndecided    *verify.OpenCase       `json:"first_undecided,omitempty"`
	SmallestUndecided *verify.OpenCase       `json:"smallest_undecided,omitempty"`
	SetAsideSaved     string                 `json:"set_aside_saved,omitempty"`
	MIPSolver         string                 `json:"mip_solver,omitempty"`
	Proofs            *verify.ProofCounts    `json:"proofs,omitempty"`
	Error             string                 `json:"error,omitempty"`
}

// failure is one way in which a program fails.
type failure struct {
	Kind           string `json:"kind"`
	Cause          string `json:"cause,omitempty"`
	Message        string `json:"message"`
	Counterexample string `json:"counterexample"`
	Saved          string `json:"saved,omitempty"`
}

func describeTested(report *verify.Report) tested {
	r := report.Claims[0]
	out := tested{
		Verdict: r.Verdict, Reason: r.Reason, Scope: r.Scope, Seed: report.Seed, MIPSolver: report.MIPSolver,
		Cases: r.Cases, NonTrivial: r.NonTrivial, Yes: r.Yes, No: r.No,
		Inflated: r.Inflated, HeldBack: r.HeldBack, Skipped: r.Skipped, SetAside: r.Undecided,
		Largest: map[string]int64{}, Assumed: []string{}, Failures: []failure{},
		Details: r.Counterexample, FirstUndecided: r.FirstUndecided, SmallestUndecided: r.SmallestUndecided,
	}
	out.Proofs = report.Proofs
	maps.Copy(out.Largest, r.Largest)
	if r.Assumed != "" {
		out.Assumed = strings.Split(r.Assumed, ",")
	}
	if r.Counterexample != nil {
		out.Counterexample = &r.Counterexample.Instance
	}
	for _, x := range r.Counterexamples() {
		way := failure{Kind: x.Failure.Kind, Cause: x.Failure.Cause, Message: x.Failure.Message}
		way.Counterexample = x.Instance
		out.Failures = append(out.Failures, way)
	}
	return out
}

func (a *app) printTested(report *verify.Report) {
	r := report.Claims[0]
	fmt.Fprintf(a.stdout, "%s: %s", r.ID, a.paint(r.Verdict))
	if r.Counterexample != nil {
		a.printFailures(r)
		a.printProofs(report.Proofs)
		return
	}
	fmt.Fprintf(a.stdout, " on %s, of which %s are non-trivial", num.Count(r.Cases, "cases"), num.Group(r.NonTrivial))
	if report.Program.Claim != verify.SameOptimum {
		fmt.Fprintf(a.stdout, ": %s yes and %s no", num.Group(r.Yes), num.Group(r.No))
	}
	a.say("")
	a.printCovered(report)
	coverage := r.Coverage()
	if coverage != "" && coverage == r.Reason {
		a.say("Reason: %s.", coverage)
	} else if coverage != "" {
		a.say("Evidence: %s.", coverage)
	}
	a.printProofs(report.Proofs)
	if !r.DecidedEnough() && r.SmallestUndecided != nil {
		open := r.SmallestUndecided
		a.say("The smallest stalled case is case %d:\n%s", open.Case, indented(abridge.Text(open.Instance)))
	}
	for _, line := range advice(report) {
		a.say("%s", line)
	}
	if report.Shard != nil {
		a.say("This is shard %d/%d. Only merge says whether the claim holds.", report.Shard.Index, report.Shard.Count)
	}
	a.say("Testing is evidence, not proof.")
}

func (a *app) printFailures(r verify.Result) {
	all := r.Counterexamples()
	if len(all) == 1 {
		a.say(" after %s", num.Count(r.Cases, "cases"))
	} else {
		a.say(" in %d ways, by %s of %s", len(all), num.Group(r.Failed), num.Count(r.Cases, "cases"))
	}
	for i, x := range all {
		if len(all) > 1 {
			a.say("\nFailure %d of %d, %s", i+1, len(all), x.Failure.Kind)
		}
		shown := *x
		shown.Degenerate = nil // The command has its own words for that.
		a.say("%v", &shown)
		switch {
		case x.Failure.Kind == "nondeterministic":
			a.say("  If the target is meant to differ between runs, add --randomised. In Python, the order\n" +
				"  of a set of strings differs from one process to the next.")
		case len(x.Degenerate) > 0:
			a.say("  The source is degenerate: --assume '%s' would exclude it.\n"+
				"  Assume only what your reduction's proof does.", strings.Join(x.Degenerate, ","))
		}
	}
}

// printCovered says which cases the verdict rests on, and which it does not.
func (a *app) printCovered(report *verify.Report) {
	r := report.Claims[0]
	switch {
	case r.Scope != "" && r.Cases == r.Planned:
		a.say("The cases are %s.", r.Scope)
	case r.Scope == "":
		a.say("They are %s from a fixed list of small instances, and %s drawn at random with seed %d; %s are large.",
			num.Group(r.Cases-r.Random), num.Group(r.Random), report.Seed, num.Group(r.Inflated))
	}
	if p := report.Program; p.Claim == verify.SameOptimum && p.Variables != "" && p.Slope+p.Offset == "" {
		a.say(`The values of the optima were not compared, unless a reply stated "affine". For that, add --slope.`)
	}
	if r.Assumed != "" {
		a.say("Assumed: %s.", strings.ReplaceAll(r.Assumed, ",", ", "))
	}
	if len(r.Largest) > 0 {
		a.say("Largest decided: %s.", largestInWords(report.Program.From, r.Largest))
	}
	if r.Skipped > 0 {
		a.say("Skipped: %s.", num.Count(r.Skipped, "cases"))
	}
	open := r.FirstUndecided
	if open != nil {
		a.say("Set aside: %s. The first is case %d, as %s.", num.Count(r.Undecided, "cases"), open.Case, open.Reason)
	}
	if report.MIPSolver != "" {
		a.say("Where %s finished first, it is trusted that a target has no better solution.", report.MIPSolver)
	}
	if r.HeldBack > 0 {
		a.say("Large sources were slow, so their sizes were fitted to the time: another run may differ.")
	}
}

// largestInWords lists the measures in the order of their problem.
func largestInWords(problem string, largest map[string]int64) string {
	names := slices.Sorted(maps.Keys(largest))
	p, err := problems.Find(problem)
	if err == nil {
		slices.SortStableFunc(names, func(a, b string) int {
			return slices.Index(p.Form.Measures, a) - slices.Index(p.Form.Measures, b)
		})
	}
	for i, name := range names {
		names[i] = name + " " + num.Group(largest[name])
	}
	return strings.Join(names, ", ")
}

// fewCases is the number below which the output says how to get more.
const fewCases = 400

// advice says what to try next. It names no flag that is in use already.
func advice(report *verify.Report) (lines []string) {
	r := report.Claims[0]
	if !r.DecidedEnough() && !r.Proofs.Bad() {
		ways := []string{"bound the sources with --assume"}
		if report.Exhaustive {
			ways = []string{"list fewer sources with a smaller --size"}
		} else if r.Assumed != "" {
			ways = []string{"assume tighter bounds"}
		}
		if report.Program.To == "mip" && report.MIPSolver == "" {
			ways = append(ways, "add a solver with --mip-solver")
		} else if report.Solver == "gini" {
			ways = append(ways, "use another solver with --sat-solver")
		}
		ways = append(ways, "give the judges longer with --patience")
		lines = append(lines, "Such targets are too hard for the judges. You can "+strings.Join(ways, ", or ")+".")
	}
	switch {
	case 2*r.Skipped > r.Cases && r.Assumed == "":
		lines = append(lines, "Most sources were skipped. With --assume, they are made to fit the reduction.")
	case 2*r.Skipped > r.Cases:
		lines = append(lines, "Most cases were skipped: by the command, or as no source met the assumptions.")
	case r.Scope != "" || r.Cases >= fewCases || report.Shard != nil:
	case report.Program.Lines:
		lines = append(lines, "So few cases can miss a rare fault: give it more time or cases.")
	default:
		const more = "give it more time or cases, or use --lines, which is far quicker."
		lines = append(lines, "So few cases can miss a rare fault: "+more)
	}
	return lines
}
