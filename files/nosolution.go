package files

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
)

var (
	// ErrNoSolution is wrapped by the error for a solution file in which the solver has none.
	ErrNoSolution = errors.New("the solver reports no solution")
	// ErrNoOptimum is wrapped, along with [ErrNoSolution], where the solver has not merely stopped,
	// but claims that the model is infeasible or unbounded.
	ErrNoOptimum = fmt.Errorf("%w", ErrNoSolution)
)

// anyLine matches a line that starts with one of the patterns.
func anyLine(patterns ...string) *regexp.Regexp {
	return regexp.MustCompile(`(?m)^(?:` + strings.Join(patterns, "|") + `).*`)
}

// Lines of solution files. They count wherever they are, since a solver may list values even
// for a model that it calls unbounded.
var (
	noOptimumStatus = anyLine(
		`solution status: *(infeasible|unbounded)`,                     // SCIP
		`SCIP Status +: problem is solved \[(infeasible|unbounded)`,    // its log
		`Model +status\s*:?\s*(Primal i|I)nfeasible`,                   // HiGHS
		`Model +status\s*:?\s*Unbounded`,                               // HiGHS
		`(c )?Status: +(INTEGER EMPTY|INFEASIBLE \(FINAL\)|UNBOUNDED)`, // GLPK
		`s (mip \d+ \d+ n|bas \d+ \d+ (n \w|f n)|ipt \d+ \d+ n) `,      // GLPK
		`(Infeasible|Integer infeasible|Unbounded) - objective value`,  // CBC
		`=(infeas|unbd)=`,             // MIPLIB
		`(s )?UNSAT(ISFIABLE)?\b\s*$`, // SAT, MaxSAT and pseudo-Boolean
		`\A\s*(?i:(integer )?infeasible( or unbounded)?|unbounded)\s*\z`, // a script that prints the status
	)
	stoppedStatus = anyLine(
		`no solution available`, // SCIP
		`\A\s*(?i:no (feasible )?solution( found| exists)?|not solved)\.?\s*\z`,
	)
)

// Lines of logs. A solver may print such words on its way to a solution too, so they count only in
// a text that has none.
var (
	noOptimumLog = anyLine(
		`Problem is (infeasible|unbounded)|Pre-processing says infeasible`,              // CBC
		`Result - (Problem proven|Linear relaxation) (infeasible|unbounded)`,            // CBC
		`(PROBLEM|LP|LP RELAXATION) HAS (NO \w+ FEASIBLE|UNBOUNDED( PRIMAL)?) SOLUTION`, // GLPK
		` +Status +(Infeasible|Unbounded|Primal infeasible)`,                            // HiGHS
		`Model is (infeasible|unbounded)|(Infeasible|Unbounded)( or unbounded)? model`,  // Gurobi
		`(MIP|Presolve|\w+ simplex) - (Integer )?(?i:infeasible|unbounded)`,             // CPLEX
	)
	stoppedLog = anyLine(
		`No feasible solution found`,                // CBC
		`\+ *\d+: mip = +not found yet(?s:.*)LIMIT`, // GLPK
		` +Primal bound +-?inf`,                     // HiGHS
		`Solution count 0`,                          // Gurobi
		`MIP - .*no integer solution|CPLEX Error +1217`,
		`c (UNKNOWN|raising signal)`, // CaDiCaL
	)
)

// reportsNone fails if a line of the text matches one of the patterns, and reports whether one does.
func (s solutionScanner) reportsNone(noOptimum, stopped *regexp.Regexp) bool {
	cause, span := ErrNoOptimum, noOptimum.FindStringIndex(s.text)
	if span == nil {
		cause, span = ErrNoSolution, stopped.FindStringIndex(s.text)
	}
	if span == nil {
		return false
	}
	line := 1 + strings.Count(s.text[:span[0]], "\n")
	s.failAt(line, "%w: %s", cause, quoteStatus(s.text[span[0]:span[1]]))
	return true
}

// none fails with the current line as the solver's words.
func (s solutionScanner) none() { s.fail("%w: %s", ErrNoSolution, quoteStatus(s.raw)) }

func (s solutionScanner) noValue(column string) {
	s.fail("%w: column %s has no value", ErrNoSolution, quote(column))
}

func quoteStatus(text string) string {
	return fmt.Sprintf("%.70q", strings.Join(strings.Fields(text), " "))
}

var (
	noOptimumWords = regexp.MustCompile(`(?i)(\b|_)(infeasible|unbounded|unsat|unsatisfiable)\b`)
	stoppedWords   = regexp.MustCompile(`(?i)^unknown$|\bno (\w+ )?solution|not solved`)
)

// status fails if the status of a JSON or XML file says that there is no solution.
func (s solutionScanner) status(words string) {
	if noOptimumWords.MatchString(words) {
		s.failAt(0, "%w: %s", ErrNoOptimum, quoteStatus(words))
	} else if stoppedWords.MatchString(words) {
		s.failAt(0, "%w: %s", ErrNoSolution, quoteStatus(words))
	}
}
