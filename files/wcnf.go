package files

import (
	"bufio"
	"fmt"
	"io"
	"math/big"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/mip/boolean"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
)

// wcnfReader reads weighted formulas: those with a "p" line, and those of 2022 and
// later, which have none and mark hard clauses with "h".
type wcnfReader struct {
	*scanner
	formula boolean.MaxSAT
	// header is the line of the header, or 0, and announced its number of clauses.
	header, announced int
	// top is the least weight of a hard clause, or nil.
	top *big.Int
	// unweighted is set by "p cnf". Every clause is then soft, with the weight 1.
	unweighted bool
}

// wcnfIsComment takes "c text" and "c{", but not a stray line such as "cannot open".
func wcnfIsComment(word string) bool {
	return (word[0] == 'c' || word[0] == 'C') && (len(word) == 1 || !unicode.IsLetter(rune(word[1])))
}

func claimsWCNF(s *scanner) bool {
	if s.options.Prefer == AWeightedFormula {
		return true
	}
	namedSo := strings.Contains(strings.ToLower(filepath.Base(s.name)), ".wcnf")
	if !namedSo && !strings.Contains(s.text, "h") {
		return false // This spares a large file of plain numbers the loop below.
	}
	for s.nextLine("c") && len(s.words) > 1 && s.words[len(s.words)-1] == "0" && allNumbers(s.words[1:]) {
		if !isNumber(s.words[0]) {
			return s.words[0] == "h"
		}
	}
	// Soft clauses alone could be plain clauses, or lists of any kind. Only the name tells.
	return len(s.words) == 0 && namedSo
}

func readWCNF(s *scanner) *Document {
	r := &wcnfReader{scanner: s}
	for r.hasWord() {
		if strings.EqualFold(s.words[0], "p") {
			r.readHeader()
		} else {
			r.readClause()
		}
	}
	f := &r.formula
	if r.header > 0 && r.announced != len(f.Clauses) {
		const format = "the header announces %s, and the file has %s"
		s.failAt(r.header, format, num.Count(r.announced, "clauses"), num.Group(len(f.Clauses)))
	}
	s.validate(f)
	return &Document{Data: f, Bound: f.Bound}
}

// hasWord reports whether a word is left. It reads the comments on the way.
func (r *wcnfReader) hasWord() bool {
	for r.ok() && (len(r.words) > 0 || r.nextLine("")) {
		if !wcnfIsComment(r.words[0]) {
			return true
		}
		r.formula.Bound = r.modelBound(strings.Join(r.words, " ")[1:], r.formula.Bound)
		r.words = nil
	}
	return false
}

func (r *wcnfReader) readHeader() {
	if r.header > 0 || len(r.formula.Clauses) > 0 {
		r.fail("the header must come first, and only once")
	}
	kind := ""
	if len(r.words) > 1 {
		kind = strings.ToLower(r.words[1])
	}
	hasTop := kind == "wcnf" && len(r.words) == 5
	if !hasTop && (len(r.words) != 4 || kind != "wcnf" && kind != "cnf") {
		r.fail(`expected "p wcnf VARIABLES CLAUSES TOP", and found %s`, quote(strings.TrimSpace(r.raw)))
		return
	}
	r.header, r.unweighted, r.words = r.line, kind == "cnf", r.words[2:]
	r.formula.Variables = r.count("variables")
	r.announced = r.count("clauses")
	if hasTop {
		r.top = r.readWeight()
	}
}

func (r *wcnfReader) readWeight() *big.Int {
	word := r.word("a weight")
	weight, ok := modelWhole(word)
	if !ok || weight.Sign() < 0 {
		r.fail("a weight should be a whole number that is not negative, and is %s", quote(word))
		return new(big.Int)
	}
	return weight
}

func (r *wcnfReader) readClause() {
	var c boolean.Clause
	switch {
	case r.unweighted:
		c.Weight = big.NewInt(1)
	case r.words[0] == "h":
		r.words = r.words[1:]
	default:
		c.Weight = r.readWeight()
		if r.top != nil && c.Weight.Cmp(r.top) >= 0 {
			c.Weight = nil
		}
	}
	most := problem.MaxEntries
	if r.header > 0 {
		most = r.formula.Variables
	}
	// With no header to count the clauses, only the end of its line shows that a 0 is missing.
	for line := r.line; r.ok(); {
		if len(r.words) == 0 && (r.header == 0 || !r.hasWord()) {
			r.failAt(line, "the clause lacks its closing 0")
		}
		l := sat.Lit(r.integer("a literal", -most, most))
		if l == 0 {
			break
		}
		c.Literals = append(c.Literals, l)
		r.formula.Variables = max(r.formula.Variables, l.Var())
	}
	c.Literals = slices.Clip(c.Literals)
	r.formula.Clauses = append(r.formula.Clauses, c)
}

// writeWCNF writes the form with a header, which keeps the number of variables.
func writeWCNF(w io.Writer, doc *Document) error {
	f, _ := doc.Data.(*boolean.MaxSAT) // The writer takes nothing else.
	top := big.NewInt(1)
	for _, c := range f.Clauses {
		if !c.IsHard() {
			top.Add(top, c.Weight)
		}
	}
	out := bufio.NewWriter(w)
	writeModelBound(out, "c", doc, f.Bound)
	fmt.Fprintf(out, "p wcnf %d %d %d\n", f.Variables, len(f.Clauses), top)
	for _, c := range f.Clauses {
		weight := c.Weight
		if c.IsHard() {
			weight = top
		}
		fmt.Fprint(out, weight)
		for _, l := range c.Literals {
			fmt.Fprint(out, " ", int(l))
		}
		fmt.Fprintln(out, " 0")
	}
	return out.Flush()
}
