package files

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// randomLines calls try on lines made of the pieces, and wants it to report that it tested enough.
func randomLines(t *testing.T, pieces []string, try func(line string) (tested bool)) {
	t.Helper()
	rng := rand.New(rand.NewPCG(1, 1))
	tested := 0
	for range 60_000 {
		line := ""
		for range 1 + rng.IntN(7) {
			line += pieces[rng.IntN(len(pieces))]
		}
		if try(line) {
			tested++
		}
	}
	if tested < 500 {
		t.Errorf("only %d lines were tested", tested)
	}
}

func TestWordsAreThoseOfFields(t *testing.T) {
	var sp splitter
	var before, wanted []string
	randomLines(t, []string{"a", "12", " ", "\t", "\v", "\x01", "é", "\u00a0", "\u2003"}, func(line string) bool {
		words := sp.split(line)
		if !slices.Equal(words, strings.Fields(line)) || !slices.Equal(before, wanted) {
			t.Fatalf("%q gives %q, and the line before now has %q", line, words, before)
		}
		before, wanted = words, strings.Fields(line)
		return true
	})
}

func TestAPlainLineHasTheNumbersOfItsWords(t *testing.T) {
	pieces := []string{"0", "7", "12", "99999999999999999999", " ", " ", "\t", "-", "+", ".", "e", "e "}
	randomLines(t, pieces, func(line string) bool {
		tag := strings.Repeat("e", strings.Count(line[:1], "e"))
		numbers, length := plainLine[int](newScanner("", line+"\n5", Options{}), tag, -100, 1000, nil)
		if length == 0 {
			return false
		}
		words := strings.Fields(line)[len(tag):]
		same := slices.EqualFunc(numbers, words, func(n int, word string) bool {
			value, err := strconv.Atoi(word)
			return err == nil && value == n && -100 <= n && n <= 1000
		})
		if !same || length != len(line) {
			t.Fatalf("%q gives %v, with the length %d", line, numbers, length)
		}
		return true
	})
}

func TestAPlainEdgeHasTheItemsOfItsLine(t *testing.T) {
	pieces := []string{
		"1", "2.5", "a", "é", "x-y", "1 ", "b ", "3,", " ", "\t", ",", ";", "-", " -- ", "/", "#", ":", `"`, "\u00a0",
	}
	randomLines(t, pieces, func(line string) bool {
		l := &edgeLines{scanner: newScanner("", line+"\nnext", Options{})}
		from, to, weight, taken := l.plainEdge()
		got := slices.DeleteFunc([]string{from, to, weight}, func(word string) bool { return word == "" })
		if taken && (!slices.Equal(got, items(line)) || l.rest != "next") {
			t.Fatalf("%q gives %q, and its items are %q", line, got, items(line))
		}
		return taken
	})
}

func TestIdsNumberNamesAsAMapDoes(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	var numbering ids
	want := map[string]int{}
	for range 20_000 {
		name := []string{"", "", "0", "v", "a long one"}[rng.IntN(5)] + strconv.Itoa(rng.IntN(1<<rng.IntN(22)))
		if _, known := want[name]; !known {
			want[name] = len(want)
		}
		if got := numbering.of(name); got != want[name] || numbering.names[got] != name {
			t.Fatalf("%s has the number %d, and not %d", name, got, want[name])
		}
	}
}
