package files

import (
	"slices"
	"strings"

	"github.com/reducheck/reducheck/internal/memory"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
	"github.com/reducheck/reducheck/sat"
)

// problemHeader moves to the "p" line of a DIMACS file, and returns its kind in
// lower case. comment gets the words of each comment above it.
func (s *scanner) problemHeader(shape string, comment func()) string {
	for s.nextLine("#%") {
		switch first := strings.ToLower(s.words[0]); {
		case first == "p" && len(s.words) > 1:
			kind := strings.ToLower(s.words[1])
			s.words = s.words[2:]
			return kind
		case first[0] == 'c':
			comment()
		case isNumber(first) || first == "e":
			s.fail("data comes before the header, %q", shape)
		default:
			s.ignoreTitle()
		}
	}
	s.fail("there is no header, %q", shape)
	return ""
}

// cnfBody is the literals of a CNF file, cut into clauses at their zeros.
type cnfBody struct {
	clauses       []sat.Clause
	store         slab[sat.Lit]
	open          sat.Clause // literals after the last 0
	lines         int
	firstOpenLine int // the first line that does not end in 0
	lastLine      int
	innerZero     bool
}

func readCNF(s *scanner) *Document {
	const shape = "p cnf VARIABLES CLAUSES"
	if kind := s.problemHeader(shape, func() {}); kind != "cnf" {
		s.fail("the header is for %s, and only plain CNF is read: %q", quote(kind), shape)
	}
	s.expect(2, quote(shape))
	f, header := &sat.Formula{Variables: s.count("variables")}, s.line
	announced := s.count("clauses")
	start := *s
	// A header may lie, but a clause takes at least a 0 and a space.
	body := cnfBody{clauses: memory.ToFill[sat.Clause](min(announced, len(s.rest)/2+1))}
	readCNFLines(s, f.Variables, body.add)
	if len(body.clauses) > 0 {
		f.Clauses = body.clauses
	}

	switch n := len(f.Clauses); {
	case len(body.open) == 0 && n == announced:
	case len(body.open) > 0 && n+1 == announced:
		s.warnAt(body.lastLine, "the last clause lacks its closing 0")
		f.Clauses = append(f.Clauses, body.open)
	case len(body.open) == 0 && n == announced+1 && len(f.Clauses[announced]) == 0:
		s.warnAt(body.lastLine, "ignored a stray 0 after the last clause")
		f.Clauses = f.Clauses[:announced]
	case n < announced && body.lines == announced && !body.innerZero:
		s.warnAt(body.firstOpenLine, "clauses lack their closing 0; read one clause a line, which gives the header's %s", num.Group(announced))
		f.Clauses = clausesByLines(&start, f.Variables)
	case len(body.open) > 0:
		s.failAt(body.lastLine, "the file ends inside clause %d of %d", n+1, announced)
	case n < announced && body.firstOpenLine > 0:
		s.failAt(body.firstOpenLine, "the header announces %s and there are %s, so this line may lack its closing 0", num.Count(announced, "clauses"), num.Group(n))
	default:
		s.warnAt(header, "the header announces %s, and the file has %s", num.Count(announced, "clauses"), num.Group(n))
	}
	s.validate(f)
	return &Document{Formula: f}
}

// readCNFLines gives take the literals and the number of each line. It reuses their memory.
func readCNFLines(s *scanner, variables int, take func(line sat.Clause, number int)) {
	var line sat.Clause
	for literals := 0; s.ok(); {
		var length int
		line, length = plainLine(s, "", -variables, variables, line[:0])
		switch {
		case length > 0:
			s.pass(length)
		case !s.nextLine("cC#"):
			return
		case s.words[0][0] == '%':
			skipTrailer(s)
			return
		default:
			line = s.literalsOfLine(variables, line)
		}
		literals += len(line)
		if literals > problem.MaxEntries {
			s.fail("%w: there are over %s literals", problem.ErrTooLarge, num.Group(problem.MaxEntries))
			return
		}
		take(line, s.line)
	}
}

// literalsOfLine appends the words of the present line to a clause.
func (s *scanner) literalsOfLine(variables int, line sat.Clause) sat.Clause {
	if strings.EqualFold(s.words[0], "p") {
		s.fail("there is a second header")
	}
	if i := slices.Index(s.words, "c"); i > 0 && s.words[i-1] == "0" {
		s.words = s.words[:i] // a comment after a clause
	}
	for s.ok() && len(s.words) > 0 {
		line = append(line, sat.Lit(s.integer("a literal", -variables, variables)))
	}
	return line
}

func (b *cnfBody) add(line sat.Clause, number int) {
	b.lines++
	b.lastLine = number
	for end := slices.Index(line, 0); end >= 0; end = slices.Index(line, 0) {
		clause := line[:end]
		if len(b.open) > 0 {
			clause = append(b.open, clause...)
			b.open = clause[:0]
		}
		b.clauses = append(withRoom(b.clauses), b.store.keep(clause))
		line = line[end+1:]
		b.innerZero = b.innerZero || len(line) > 0
	}
	if len(line) > 0 && b.firstOpenLine == 0 {
		b.firstOpenLine = number
	}
	b.open = append(b.open, line...)
}

// clausesByLines reads each line as a clause, whether it ends in 0 or not.
func clausesByLines(s *scanner, variables int) (clauses []sat.Clause) {
	var store slab[sat.Lit]
	readCNFLines(s, variables, func(line sat.Clause, _ int) {
		if end := slices.Index(line, 0); end >= 0 {
			line = line[:end]
		}
		clauses = append(clauses, store.keep(line))
	})
	return clauses
}

// skipTrailer passes the "%" and "0" that end SATLIB's files. Clauses after it
// would be lost, so they are refused.
func skipTrailer(s *scanner) {
	for mark := s.line; s.nextLine("cC#%"); {
		if len(s.words) > 1 || s.words[0] != "0" {
			s.fail("data follows the \"%%\" of line %d, which ends a formula; comments start with \"c\"", mark)
		}
	}
}
