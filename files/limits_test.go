package files_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/memory"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/problem"
)

// overAMebibyte repeats a piece until it makes a line that is looked at before it is read.
func overAMebibyte(piece string) string { return strings.Repeat(piece, 1_100_000/len(piece)) }

func TestAnEnormousLineIsNamedWithItsLength(t *testing.T) {
	defer memory.Pretend(16 << 20)()
	for _, c := range []struct{ above, piece string }{
		{"", "1,"}, {"", "1 "}, {"", "a\t"}, {"", ";"}, {"", "a|"}, {"", "x"}, {"", "7"},
		{"x,y\n1,2\n", "1,"}, {"1 2\n2 3\n", "4 "}, {"p cnf 1 1\n", "1 "}, {"p cnf 1 1\n", "1"}, {"p cnf 1 1\n", "x"},
		{"Minimize\n", "+x"}, {`{"format": "reducheck/partition/1", "numbers": [` + "\n", "9"},
		{`{"format": "reducheck/median/1", "facilities": [` + "\n", "{},"},
	} {
		line := overAMebibyte(c.piece)
		_, err := files.Read("f", strings.NewReader(c.above+line+"\n"), files.Options{})
		number := 1 + strings.Count(c.above, "\n")
		message := fmt.Sprint(err)
		named := strings.HasPrefix(message, fmt.Sprintf("f:%d: ", number)) ||
			strings.Contains(message, fmt.Sprintf("line %d is", number))
		if !named || !strings.Contains(message, num.Count(len(line), "bytes")) || len(message) > 500 {
			t.Errorf("%q and a line of %q: %.500v", c.above, c.piece, err)
		}
	}
}

func TestMillionsOfTinyLinesAreCountedFirst(t *testing.T) {
	defer memory.Pretend(16 << 20)()
	for _, text := range []string{overAMebibyte("1\n"), overAMebibyte("a,b\n"), "p cnf 1 1\n" + overAMebibyte("0\n")} {
		_, err := files.Read("f", strings.NewReader(text), files.Options{})
		lines := num.Count(strings.Count(text, "\n"), "lines")
		if !errors.Is(err, problem.ErrTooLarge) || !strings.Contains(err.Error(), lines) {
			t.Errorf("%.20q: %v", text, err)
		}
	}
}

func TestAnEnormousSolutionIsRefusedUnread(t *testing.T) {
	defer memory.Pretend(16 << 20)()
	for _, text := range []string{
		overAMebibyte("a,"), overAMebibyte("a\n"), "v " + overAMebibyte("01"), `{"solution": [` + overAMebibyte("1,"),
	} {
		if _, err := files.ReadSolution("f", strings.NewReader(text), 2); !errors.Is(err, problem.ErrTooLarge) {
			t.Errorf("%.20q: %.200v", text, err)
		}
	}
}

func TestLongLinesThatFitAreRead(t *testing.T) {
	defer memory.Pretend(2 << 30)()
	const wide = "        " // Blanks make a line long, and the test no slower.
	const tsplib = "TYPE: TSP\nDIMENSION: 400\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
	for want, text := range map[string]string{
		"2 variables, 100,000 clauses": "p cnf 2 100000\n" + strings.Repeat("1 -2 0"+wide, 100_000),
		"1 variable, 1 clause":         "c " + overAMebibyte("x") + "\np cnf 1 1\n1 0\n",
		"100,001 sets": `{"format":"reducheck/coverage/1","k":1,"universe":2,"sets":[` +
			strings.Repeat("[0,1],"+wide, 100_000) + "[]]}",
		"4,096 vertices, 0 edges": "~@??" + strings.Repeat("?", 4096*4095/2/6),
		"160,000 distances":       tsplib + "EDGE_WEIGHT_SECTION\n" + strings.Repeat("0"+wide, 160_000),
		"130,000 sets, 1 element": "1 130000\n" + strings.Repeat("1"+wide, 130_000) + "1 7\n",
		"1 variable, 1 constraint": "Minimize\n obj: " + strings.Repeat("+ x"+wide+wide+wide, 50_000) +
			"\nSubject To\n c: x >= 1\nEnd\n",
	} {
		doc, err := files.Read("f", strings.NewReader(text), files.Options{})
		if err != nil {
			t.Errorf("%.30q: %v", text, err)
		} else if size := doc.Size().String(); !strings.Contains(size, want) {
			t.Errorf("%.30q has %s, not %s", text, size, want)
		}
	}
}
