package files

import (
	"encoding/json"
	"io"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Solution is the content of a solution file: either names, or the values of
// numbered variables.
type Solution struct {
	// Names lists chosen parts, such as closed facilities.
	Names []string
	// Values, if not nil, holds Boolean variables by their number from 1. For a
	// mixed-integer program they are y1, y2, …, which package model writes.
	Values map[int]bool
	// Columns has the text of each value that a MIP solver gives beside a name.
	Columns map[string]string
	// Objective is the objective that the file states, as it is written there,
	// or "". It is only a claim.
	Objective string
}

// ReadSolution reads a list of names (JSON, or plain text), the "v" lines of a
// SAT, MaxSAT or pseudo-Boolean solver, MiniSat's result file, or a solution
// file of CBC, HiGHS, SCIP, GLPK, Gurobi or CPLEX. A fractional solution is an
// error. So is a file that reports none, and that error wraps [ErrNoSolution].
//
// binaries is the number of facilities of a mixed-integer program. Where a file
// does not name its columns, only that many of them are read.
func ReadSolution(name string, r io.Reader, binaries int) (*Solution, error) {
	text, err := ReadText(name, r)
	if err != nil {
		return nil, err
	}
	s := solutionScanner{newScanner(name, text, Options{}), &Solution{Values: map[int]bool{}}, binaries}
	has := func(pattern string) bool { return regexp.MustCompile(`(?m)` + pattern).MatchString(text) }
	switch trimmed := strings.TrimSpace(text); {
	case trimmed == "":
		s.fail("the file is empty, so %w; an empty list of names is []", ErrNoSolution)
	case strings.HasPrefix(trimmed, "{") || strings.HasPrefix(trimmed, "["):
		if !s.gurobiJSON() {
			s.json()
			s.Objective = jsonObjective(text)
		}
	case has(`^\s*<CPLEXSolution`):
		s.cplex()
	case s.reportsNone(noOptimumStatus, stoppedStatus):
	case has(`^s (mip|bas|ipt) `):
		s.glpkPlain()
		s.Objective = statedObjective(text, glpkPlainObjective)
	case has(`^Problem:`) && has(`^Status:`):
		s.glpkReport()
		s.Objective = statedObjective(text, glpkReportObjective)
	case has(cbcStatus):
		s.cbc()
		s.Objective = statedObjective(text, cbcObjective)
	case has(`^\d+ \d+ : Number of columns`):
		s.highsUnnamed()
	case has(`^Columns\s*\n\s*Index`):
		s.highsTable()
		s.Objective = statedObjective(text, labelledObjective)
	case has(`^(Model status|=obj=|objective value:|# Objective value|name,solution)`) || has(`^y\d+\s+[-\d.]`):
		s.pairs()
		s.Objective = statedObjective(text, labelledObjective)
	case has(`^v[ \t]+(-?x?\d+[ \t]*)+$`) || has(booleanStatus):
		s.valueLines()
		s.Objective = statedObjective(text, booleanObjective)
	case s.reportsNone(noOptimumLog, stoppedLog):
	default:
		s.Values, s.Names = nil, splitNames(trimmed)
	}
	if !s.ok() {
		return nil, s.err
	}
	s.booleanColumns()
	return s.Solution, nil
}

// splitNames splits at line ends, and at commas outside quotes.
func splitNames(text string) (names []string) {
	var pieces []string
	if strings.Contains(text, `"`) {
		pieces = listedName.FindAllString(text, -1)
	} else {
		pieces = strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == '\n' }) // That is far quicker.
	}
	for _, name := range pieces {
		if name = strings.TrimSpace(name); len(name) > 1 && name[0] == '"' && strings.HasSuffix(name, `"`) {
			name = strings.ReplaceAll(name[1:len(name)-1], `""`, `"`)
		}
		if name != "" {
			names = append(names, name)
		}
	}
	return names
}

var listedName = regexp.MustCompile(`[ \t]*("[^"\n]*")+|[^,\n]+`)

type solutionScanner struct {
	*scanner
	*Solution
	binaries int
}

// column takes the value of a column. If its name is that of a binary, it must be 0 or 1.
func (s solutionScanner) column(name, value string) {
	if s.Columns == nil {
		s.Columns = map[string]string{}
	}
	s.Columns[name] = value
	number, binary := strings.CutPrefix(name, "y")
	i, err := strconv.Atoi(number)
	if !binary || err != nil {
		return
	}
	if i > s.binaries {
		s.fail("there is no facility for %s, so this solves another instance", name)
	}
	isOne, ok := zeroOrOne(value)
	if !ok {
		s.fail("%s is %s, and must be 0 or 1; this may be the solution of the linear relaxation", name, quote(value))
	}
	s.Values[i] = isOne
}

// booleanColumns reads the columns x1, x2, … as numbered variables, if a MIP solver has solved an
// OPB or CNF model. In a mixed-integer program of package model they are flows, but there the
// column "one" is never left out, as it is not 0.
func (s solutionScanner) booleanColumns() {
	if _, mixed := s.Columns["one"]; mixed || len(s.Values) > 0 {
		return
	}
	values := map[int]bool{}
	for name, value := range s.Columns {
		number, numbered := strings.CutPrefix(name, "x")
		v, err := strconv.Atoi(number)
		if !numbered || err != nil || v < 1 {
			continue
		}
		isOne, ok := zeroOrOne(value)
		if !ok {
			return
		}
		values[v] = isOne
	}
	if len(values) == 0 {
		return
	}
	s.Values = values
	// SCIP states 0 for a formula, which has no objective. It lists each column's part in that.
	parts := strings.Count(s.text, "(obj:")
	if s.Objective == "0" && parts > 0 && parts == strings.Count(s.text, "(obj:0)") {
		s.Objective = ""
	}
}

// zeroOrOne rounds the value of a binary column, if it is within a solver's tolerance.
func zeroOrOne(value string) (isOne, ok bool) {
	x, err := strconv.ParseFloat(value, 64)
	return x > 0.5, err == nil && (math.Abs(x) < 1e-4 || math.Abs(x-1) < 1e-4)
}

func (s solutionScanner) json() {
	var object struct {
		Solution *[]json.RawMessage
		Status   string
		Columns  map[string]struct{ Primal json.Number } // as the npm package of HiGHS has them
	}
	var items []json.RawMessage
	if d := newDecoder(s.scanner); d.ok() {
		d.skip() // for the line of a syntax error
	}
	notAnObject := json.Unmarshal([]byte(s.text), &object) != nil
	s.status(object.Status)
	switch {
	case json.Unmarshal([]byte(s.text), &items) == nil:
	case notAnObject || object.Solution == nil && len(object.Columns) == 0:
		s.fail(`expected a list of names, or an object with one under "solution"`)
	case object.Solution == nil:
		for _, name := range slices.Sorted(maps.Keys(object.Columns)) {
			value := object.Columns[name].Primal.String()
			if value == "" {
				s.noValue(name)
			}
			s.column(name, value)
		}
		return
	default:
		items = *object.Solution
	}
	s.Values = nil
	for _, item := range items {
		name := string(item)
		_ = json.Unmarshal(item, &name) // A number is its own name.
		s.Names = append(s.Names, name)
	}
}

const cbcStatus = `^[A-Z][^:\n]* - objective value`

// cbc reads a status line, and then "INDEX NAME VALUE COST". Its log may surround them.
func (s solutionScanner) cbc() {
	for status := regexp.MustCompile(cbcStatus); s.nextLine("") && !status.MatchString(s.raw); {
		continue
	}
	if regexp.MustCompile(`(?i)infeasible|unbounded|unknown|no integer solution`).MatchString(s.raw) {
		s.none()
	}
	for s.nextLine("") && !strings.HasPrefix(s.raw, "Total time") {
		if s.words[0] == "**" {
			s.words = s.words[1:]
		}
		if s.expect(4, `"INDEX NAME VALUE COST"`); s.ok() {
			s.column(s.words[1], s.words[2])
		}
	}
}

// pairs reads "NAME VALUE" lines, as HiGHS writes them, up to its rows.
func (s solutionScanner) pairs() {
	for s.nextLine("") && !strings.HasPrefix(s.raw, "# Rows") && !strings.HasPrefix(s.raw, "# Dual") {
		if first := s.words[0]; first == "None" || first == "Infeasible" {
			s.none()
		} else if len(s.words) > 1 {
			s.column(first, s.words[1])
		} else if name, value, ok := strings.Cut(first, ","); ok {
			s.column(name, value)
		}
	}
}

// highsTable reads HiGHS's pretty style, whose lines end in the primal value,
// the dual value if there is one, the type if there are integers, and the name.
func (s solutionScanner) highsTable() {
	for s.nextLine("") && s.words[0] != "Rows" {
		numbers := slices.DeleteFunc(slices.Clone(s.words), func(w string) bool { return !isNumber(w) })
		if len(numbers) >= 4 { // index, lower, upper, primal
			s.column(s.words[len(s.words)-1], numbers[3])
		} else if len(numbers) == 3 && slices.Contains(s.words, "Integer") {
			s.noValue(s.words[len(s.words)-1])
		}
	}
}

// highsUnnamed reads HiGHS's old raw style, where each line starts with a column's value.
func (s solutionScanner) highsUnnamed() {
	for s.nextLine("") && s.words[0] != "Columns" {
		if strings.HasPrefix(s.raw, "F Primal") {
			s.none()
		}
	}
	for j := 1; j <= s.binaries && s.nextLine("") && s.words[0] != "Rows"; j++ {
		s.column("y"+strconv.Itoa(j), s.words[0])
	}
}

// glpkReport reads the output of glpsol -o.
func (s solutionScanner) glpkReport() {
	for columns := false; s.nextLine(""); columns = columns || strings.Contains(s.raw, "Column name") {
		if s.words[0] == "Status:" && regexp.MustCompile(`UNDEFINED|INFEASIBLE`).MatchString(s.raw) {
			s.none()
		}
		if columns && len(s.words) > 2 && isNumber(s.words[0]) {
			if i := slices.IndexFunc(s.words[2:], isNumber); i >= 0 {
				s.column(s.words[1], s.words[2+i])
			}
		}
	}
}

// glpkPlain reads the output of glpsol -w.
func (s solutionScanner) glpkPlain() {
	value := 2
	for s.nextLine("c") {
		switch {
		case s.words[0] == "s" && (len(s.words) < 5 || s.words[4] != "o" && s.words[4] != "f"):
			s.none()
		case s.words[0] == "s" && s.words[1] == "bas":
			value = 3
		case s.words[0] == "j" && len(s.words) > value:
			if j, _ := strconv.Atoi(s.words[1]); j <= s.binaries {
				s.column("y"+s.words[1], s.words[value])
			}
		}
	}
}

const (
	stoppedAnswer = `^(s )?(UNKNOWN|INDET|INDETERMINATE|TIMEOUT)\s*$|^s UNKNOWN\b`
	booleanStatus = `^(s )?(SAT|SATISFIABLE|OPTIMUM FOUND)\s*$|` + stoppedAnswer
)

// valueLines reads literals such as -3 or -x3, or one word of 0s and 1s. Of
// several models, the last counts.
func (s solutionScanner) valueLines() {
	bitstrings := !regexp.MustCompile(`(?m)^(v[ \t]+\S+[ \t]+\S|v.*[-x2-9]|SAT\s*$)`).MatchString(s.text)
	for s.nextLine("co") {
		switch first := s.words[0]; {
		case first == "v" && bitstrings && len(s.words) == 2:
			clear(s.Values)
			for i, bit := range s.words[1] {
				s.Values[i+1] = bit == '1'
			}
		case first == "v":
			s.literals(s.words[1:])
		case isNumber(first):
			s.literals(s.words)
		}
	}
	if len(s.Values) == 0 && !regexp.MustCompile(`(?m)^(v|0)`).MatchString(s.text) {
		// A solver that is stopped may still have printed its best model.
		s.reportsNone(noOptimumStatus, anyLine(stoppedAnswer))
		s.fail(`there is no model: no line starts with "v"`)
	}
}

func (s solutionScanner) literals(words []string) {
	for _, word := range words {
		number, negative := strings.CutPrefix(word, "-")
		v, err := strconv.Atoi(strings.TrimPrefix(number, "x"))
		if err != nil || v < 0 {
			s.fail("%s is not a literal", quote(word))
		}
		if _, again := s.Values[v]; again {
			clear(s.Values)
		}
		if v > 0 {
			s.Values[v] = !negative
		}
	}
}
