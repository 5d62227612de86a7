package files

import "unicode/utf8"

// plainEdge is the quick way through a long list of edges. It takes the next line only if that can
// be read in just one way: as two plain names and perhaps a number, with the same mark between
// them. It leaves any other line to [items], which reads a plain one the same.
func (l *edgeLines) plainEdge() (from, to, weight string, taken bool) {
	text := l.rest
	fromStart := pastSpaces(text, 0)
	fromEnd := plainWordEnd(text, fromStart)
	toStart, mark := pastSeparator(text, fromEnd)
	toEnd := plainWordEnd(text, toStart)
	// A word that starts with a dash may be an arrow.
	if fromEnd == fromStart || toEnd == toStart || text[fromStart] == '-' || text[toStart] == '-' {
		return "", "", "", false
	}
	end := pastSpaces(text, toEnd)
	if end < len(text) && text[end] != '\n' {
		start, second := pastSeparator(text, toEnd)
		end = plainWordEnd(text, start)
		weight = text[start:end]
		end = pastSpaces(text, end)
		if second != mark || end < len(text) && text[end] != '\n' || !isNumber(weight) {
			return "", "", "", false
		}
	}
	from, to = text[fromStart:fromEnd], text[toStart:toEnd]
	if !l.ok() || l.header != nil && from == l.header[0] {
		return "", "", "", false
	}
	l.pass(end)
	return from, to, weight, true
}

// inPlainWord has the bytes that mean nothing but themselves in a list. Of those outside ASCII, it
// lacks the four with which a space of Unicode can start.
var inPlainWord = func() (set [256]bool) {
	for c := range set {
		set[c] = c >= utf8.RuneSelf && c != 0xc2 && (c < 0xe1 || c > 0xe3)
	}
	for _, c := range []byte("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_.-+/@") {
		set[c] = true
	}
	return set
}()

func plainWordEnd(text string, at int) int {
	for at < len(text) && inPlainWord[text[at]] {
		at++
	}
	return at
}

func pastSpaces(text string, at int) int {
	for at < len(text) && text[at] == ' ' {
		at++
	}
	return at
}

// pastSeparator passes spaces, and one comma, semicolon or tab among them, which it returns.
func pastSeparator(text string, at int) (end int, mark byte) {
	at = pastSpaces(text, at)
	if at < len(text) && (text[at] == ',' || text[at] == ';' || text[at] == '\t') {
		return pastSpaces(text, at+1), text[at]
	}
	return at, ' '
}
