package files

import (
	"encoding/json"
	"errors"
	"strconv"
	"strings"
)

// The tokens of JSON are found here and not by a library, for speed: an instance is mostly short
// numbers, and the quickest library tokenizer reads a table of those at 50 MB/s. The standard
// library still words every syntax error.

// peek passes white space, and returns the next byte, or 0 at the end.
func (d *decoder) peek() byte {
	for at := d.at; at < len(d.text); at++ {
		if c := d.text[at]; c > ' ' || c != ' ' && c != '\n' && c != '\t' {
			d.at = at
			return c
		}
	}
	d.at = len(d.text)
	return 0
}

// takes takes the next byte if it is the given one.
func (d *decoder) takes(c byte) bool {
	if d.peek() != c {
		return false
	}
	d.at++
	return true
}

// token takes a text in quotes, a number, true, false or null, or the bracket that opens a list or
// an object. It returns that as it is written, and "" after an error.
func (d *decoder) token() string {
	length := 0
	first := d.peek()
	switch rest := d.text[d.at:]; {
	case !d.ok():
	case first == '"':
		length = quotedLength(rest)
	case first == '[' || first == '{':
		length = 1
	case startsNumber(first):
		length = numberLength(rest)
	case strings.HasPrefix(rest, "true") || strings.HasPrefix(rest, "null"):
		length = len("true")
	case strings.HasPrefix(rest, "false"):
		length = len("false")
	}
	if length == 0 {
		d.failSyntax()
	}
	d.at += length
	return d.text[d.at-length : d.at]
}

func startsNumber(c byte) bool { return c == '-' || '0' <= c && c <= '9' }

// plainInteger takes the next token only if it is a short whole number, with no fraction and no
// exponent. Nearly every token of a large file is one.
func (d *decoder) plainInteger() (value int64, taken bool) {
	negative := d.peek() == '-'
	start := d.at
	if negative {
		start++
	}
	value, end := digitsAt(d.text, start)
	digits := end - start
	if digits == 0 || digits > safeDigits || digits > 1 && d.text[start] == '0' || end == len(d.text) {
		return 0, false
	}
	if c := d.text[end]; c == '.' || c == 'e' || c == 'E' {
		return 0, false
	}
	d.at = end
	if negative {
		value = -value
	}
	return value, true
}

// numberLength returns the length of the JSON number that the text starts with, or 0.
func numberLength(text string) int {
	start := 0
	if text[0] == '-' {
		start++
	}
	_, end := digitsAt(text, start)
	if end == start {
		return 0
	}
	if text[start] == '0' {
		end = start + 1
	}
	if end < len(text) && text[end] == '.' {
		start = end + 1
		_, end = digitsAt(text, start)
	}
	if end > start && end < len(text) && (text[end] == 'e' || text[end] == 'E') {
		start = end + 1
		if start < len(text) && (text[start] == '+' || text[start] == '-') {
			start++
		}
		_, end = digitsAt(text, start)
	}
	if end == start {
		return 0
	}
	return end
}

// quotedLength returns the length of the JSON string that the text starts with, or 0.
func quotedLength(text string) int {
	for at := 1; at < len(text); at++ {
		switch c := text[at]; {
		case c == '"':
			return at + 1
		case c < ' ':
			return 0
		case c == '\\':
			at++
			if !startsEscape(text[at:]) {
				return 0
			}
		}
	}
	return 0
}

// startsEscape reports whether the text may follow a backslash.
func startsEscape(text string) bool {
	if len(text) > 4 && text[0] == 'u' {
		_, err := strconv.ParseUint(text[1:5], 16, 16)
		return err == nil
	}
	return text != "" && strings.IndexByte(`"\/bfnrt`, text[0]) >= 0
}

// unquoted returns the value of a valid JSON string. It may share the token's memory.
func unquoted(token string) string {
	if strings.IndexByte(token, '\\') < 0 {
		return token[1 : len(token)-1]
	}
	// Go's escapes are JSON's, but for "\/" and surrogates, and are the quicker to read.
	if text, err := strconv.Unquote(token); err == nil {
		return text
	}
	var text string
	_ = json.Unmarshal([]byte(token), &text) // The token is valid.
	return text
}

// failSyntax records the first syntax error of the text, which the decoder has just come to.
func (d *decoder) failSyntax() {
	if !d.ok() {
		return
	}
	err := json.NewDecoder(strings.NewReader(d.text)).Decode(new(json.RawMessage))
	if syntax, found := errors.AsType[*json.SyntaxError](err); found {
		d.failAt(d.lineAt(int(syntax.Offset)-1), "this is not valid JSON: %w", err)
		return
	}
	d.failAt(d.lineAt(len(strings.TrimSpace(d.text))), "the file ends in the middle of its JSON")
}

// nesting is what each byte outside of quotes adds to the depth, and commas marks the comma. They
// are tables since branches that cannot be foreseen would take most of the time of itemsLeft.
var (
	nesting = [256]int8{'[': 1, '{': 1, ']': -1, '}': -1}
	commas  = [256]int8{',': 1}
)

// itemsLeft counts the items that follow the last one read in the present list. It checks
// nothing, so the count is right only for valid JSON.
func (d *decoder) itemsLeft() (count int) {
	text, depth := d.text, 0
	for at := d.at; at < len(text) && depth >= 0; at++ {
		c := text[at]
		if c == '"' {
			length := quotedLength(text[at:])
			if length == 0 {
				break
			}
			at += length - 1
		}
		depth += int(nesting[c])
		comma := int(commas[c])
		if depth != 0 {
			comma = 0
		}
		count += comma
	}
	return count
}

// startsAsObject reports whether the text starts with the brace, key and colon of a JSON object.
func startsAsObject(text string) bool {
	d := decoder{scanner: &scanner{text: text}}
	if !d.takes('{') || d.peek() != '"' {
		return false
	}
	d.at += quotedLength(text[d.at:])
	return d.takes(':')
}
