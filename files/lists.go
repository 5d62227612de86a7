package files

import (
	"slices"
	"strings"
)

// This file walks the lines of a list, and tells its comments from its entries.

// nextList moves to the next line with items, and puts those in words.
func (s *scanner) nextList() bool {
	for s.nextLine("") {
		if s.isComment() {
			continue
		}
		s.words = items(s.raw)
		if len(s.words) > 0 || strings.ContainsAny(s.raw, "{[") {
			return true
		}
	}
	return false
}

func (s *scanner) isComment() bool {
	first := s.words[0]
	if isNo(s.options.Comments) && isHashName(first) {
		return false
	}
	return isCommentMark(first[0])
}

func isCommentMark(c byte) bool { return c == '#' || c == '%' }

// isHashName reports whether a word could be a name such as "#blue", or start a comment.
func isHashName(word string) bool {
	return len(word) > 1 && isCommentMark(word[0]) && !strings.ContainsAny(word[1:2], "#%-=*!/ ")
}

// hashLine is a line that starts with such a word.
type hashLine struct {
	number int
	raw    string
	items  []string
}

// hashLines returns the first of the lines that may be comments or entries.
func hashLines(text string) (found []hashLine) {
	// Most lists are long, and have comments only at the top.
	end := 0
	for _, mark := range []string{"#", "%"} {
		// A search forward is many times as fast as one from the end.
		for next := strings.Index(text[end:], mark); next >= 0; next = strings.Index(text[end:], mark) {
			end += next + 1
		}
	}
	number, at := 0, 0
	for line := range strings.Lines(text) {
		if at >= end || len(found) == sampledLines {
			break
		}
		at += len(line)
		number++
		line = strings.TrimSpace(line)
		if isHashName(line) && len(items(line)) > 0 {
			found = append(found, hashLine{number, line, items(line)})
		}
	}
	return found
}

// settleComments decides whether the lines that start with a word such as "#blue" are comments.
// They are entries if another line has that word as an item. In a list of edges they also are if
// they have NetworkX's attributes, and they are in doubt if they lead to a known vertex.
func (s *scanner) settleComments(edges bool) {
	if s.options.Comments != nil {
		return
	}
	lines := slices.DeleteFunc(hashLines(s.text), func(line hashLine) bool {
		return namesTwoEnds(line.items) // SNAP comments its header out.
	})
	if len(lines) == 0 || shapeOf(s).numeric {
		return
	}
	known := s.itemsBelow()
	isEntry := func(item string) bool { return known[item] || isHashName(item) }
	var doubtful, skipped []hashLine
	for _, line := range lines {
		first := line.items[0]
		ends, _ := cutAttributes(line.raw)
		switch {
		case known[first], edges && ends != nil && !known[first[1:]]:
			s.warnAt(line.number, "took %s for a name, and not for the start of a comment", quote(first))
			s.options.Comments = new(false)
			return
		case !edges && len(line.items) > 1 && all(line.items[1:], isEntry):
			skipped = append(skipped, line)
		case !edges || !hasFormOfEdge(line.items):
		case !known[first[1:]] && isEntry(line.items[1]):
			doubtful = append(doubtful, line)
		default:
			skipped = append(skipped, line)
		}
	}
	if len(doubtful) > 0 && s.options.Format == "" {
		s.failAt(doubtful[0].number, "%w: %s could be an edge too", ErrWhetherComment, quote(doubtful[0].raw))
	}
	for _, line := range slices.Concat(doubtful, skipped) {
		s.warnAt(line.number, "%w: skipped %s, which could be data too", ErrWhetherComment, quote(line.raw))
	}
}

// itemsBelow returns the items of all later lines.
func (s *scanner) itemsBelow() map[string]bool {
	known := map[string]bool{}
	for rest := s.ahead(); rest.nextList(); {
		for _, word := range rest.words {
			known[word] = true
		}
	}
	return known
}

// ahead returns a scanner of the later lines, which leaves this one where it is.
func (s *scanner) ahead() *scanner {
	rest := newScanner(s.name, s.text, s.options)
	rest.rest = s.rest
	rest.line = s.line
	return rest
}

func setOf(words []string) map[string]bool {
	set := make(map[string]bool, len(words))
	for _, word := range words {
		set[word] = true
	}
	return set
}
