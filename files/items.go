package files

import (
	"regexp"
	"strings"
)

// This file splits one line of a list into its items.

var (
	setName = regexp.MustCompile(`^\s*("[^"]+"|[^,;:={}"]+?)\s*(:(\s|$|[^/])|=\s*[{\[(])`)
	arrows  = strings.NewReplacer(" -- ", ",", " -> ", ",", " <-> ", ",")
	// dictionary is what NetworkX writes after an edge, with the delimiter before it.
	dictionary      = regexp.MustCompile(`([ \t,;|]) *(\{\}|\{['"][^'"]*['"]:.*\})$`)
	weightAttribute = regexp.MustCompile(`['"]weight['"]: *(?:np\.\w+\()?([^,})]+)`)
)

// items splits a line of a list, without its comment and brackets, at commas, semicolons and
// tabs; or at spaces, if it has none of those or only numbers between them. What stands in
// quotes or in a tuple stays together. A set's name comes first, and ends in a colon.
func items(line string) []string {
	if !strings.ContainsAny(line, `,;:={[("#>`) {
		words := strings.Fields(line)
		if !strings.ContainsAny(line, "-\t") || allNumbers(words) {
			return words
		}
	}
	line = withoutRemark(line)
	if ends, _ := cutAttributes(line); ends != nil {
		return ends
	}
	var found []string
	if name, rest, ok := cutSetName(line); ok {
		found = append(found, name+":")
		line = rest
	}
	listed := members(line)
	if len(listed) == 1 && isTuple(listed[0]) {
		// A lone tuple is the list itself, as in "(1, 2)".
		inside := listed[0][1 : len(listed[0])-1]
		if listed, _ = cutAttributes(inside); listed == nil {
			listed = members(inside)
		}
	}
	return append(found, withoutQuotes(listed)...)
}

// withoutRemark cuts a comment off the end of a line. Among names, "#" must stand alone to
// start one, since a name may start with it too.
func withoutRemark(line string) string {
	for _, mark := range []string{" # ", "\t# "} {
		line, _, _ = strings.Cut(line, mark)
	}
	before, _, _ := strings.Cut(line, "#")
	numbers := strings.Fields(strings.ReplaceAll(before, ",", " "))
	if len(numbers) > 1 && allNumbers(numbers) {
		return before
	}
	return line
}

// cutAttributes splits an edge as NetworkX writes it, such as "a b {'weight': 4}". It returns
// no ends for any other line.
func cutAttributes(line string) (ends []string, attributes string) {
	line = strings.TrimRight(line, " \t")
	if !strings.HasSuffix(line, "}") {
		return nil, ""
	}
	at := dictionary.FindStringSubmatchIndex(line)
	if at == nil {
		return nil, ""
	}
	before := strings.TrimSpace(line[:at[0]])
	ends = splitOutside(before, line[at[2]:at[3]])
	if len(ends) < 2 || strings.HasSuffix(before, ":") || strings.HasSuffix(before, "=") {
		return nil, "" // This is an empty set with a name.
	}
	return withoutQuotes(ends), line[at[4]:]
}

func cutSetName(line string) (name, rest string, ok bool) {
	at := setName.FindStringSubmatchIndex(line)
	if at == nil {
		return "", "", false
	}
	rest = line[at[4]+1:]
	if rest == strings.TrimSpace(rest) && strings.Contains(rest, ":") {
		return "", "", false // The colons are parts of names, as in "user:1 user:2".
	}
	return strings.Trim(line[at[2]:at[3]], `"`), rest, true
}

func members(line string) (found []string) {
	separated := len(splitOutside(line, ",;\t")) > 1
	if !strings.Contains(line, `"`) {
		line = arrows.Replace(line)
	}
	for _, piece := range splitOutside(line, ",;\t{}[]") {
		words := splitOutside(piece, " ")
		if !separated || allNumbers(words) || all(words, isQuoted) {
			found = append(found, words...)
		} else {
			found = append(found, piece)
		}
	}
	return found
}

// splitOutside splits at the separators that stand outside quotes, parentheses, and the brackets
// of a name such as x[1,2]. It trims the pieces, and drops the empty ones.
func splitOutside(text, separators string) (pieces []string) {
	// A mark that has no partner is part of a name.
	quotesPair := strings.Count(text, `"`)%2 == 0
	parenthesesPair := strings.Count(text, "(") == strings.Count(text, ")")
	start, depth, quoted := 0, 0, false
	endPiece := func(at int) {
		if piece := strings.TrimSpace(text[start:at]); piece != "" {
			pieces = append(pieces, piece)
		}
		start = at + 1
	}
	for at := range len(text) {
		switch c := text[at]; {
		case c == '"' && quotesPair:
			quoted = !quoted
		case quoted:
		case c == '(' && parenthesesPair, c == '[' && at > start && strings.IndexByte(" ,;\t([{", text[at-1]) < 0:
			depth++
		case (c == ')' || c == ']') && depth > 0:
			depth--
		case depth == 0 && strings.IndexByte(separators, c) >= 0:
			endPiece(at)
		}
	}
	endPiece(len(text))
	return pieces
}

func isTuple(item string) bool { return len(item) > 1 && item[0] == '(' && item[len(item)-1] == ')' }

func isQuoted(item string) bool { return len(item) > 1 && item[0] == '"' && item[len(item)-1] == '"' }

// withoutQuotes takes the items out of their quotes, and drops those that are then empty.
func withoutQuotes(list []string) []string {
	kept := list[:0]
	for _, item := range list {
		if isQuoted(item) {
			item = strings.TrimSpace(strings.ReplaceAll(item[1:len(item)-1], `""`, `"`))
		}
		if item != "" {
			kept = append(kept, item)
		}
	}
	return kept
}

// delimiterIn returns the mark that separates the items of a line.
func delimiterIn(line string) string {
	for _, mark := range []string{"\t", ";", ","} {
		if len(splitOutside(line, mark)) > 1 {
			return mark
		}
	}
	return " "
}

func isNamed(words []string) bool { return len(words) > 0 && strings.HasSuffix(words[0], ":") }

func allNumbers(words []string) bool { return all(words, isNumber) }
