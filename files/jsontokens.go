package files

import (
	"encoding/json"
	"errors"
	"strconv"
	"strings"

	"github.com/reducheck/reducheck/problem"
)

// The tokens of JSON are found here and not by a library, for speed: an instance is mostly short
// numbers, and the quickest library tokenizer reads a table of those at 50 MB/s. The standard
// library still words every syntax error.

// peek passes white space, and returns the next byte, or 0 at the end.
func (d *decoder) peek() (next byte) {
	next, d.at = pastSpace(d.text, d.at)
	return next
}

// pastSpace returns the first byte from an offset on that is not white space, and its offset.
func pastSpace(text string, at int) (byte, int) {
	for ; at < len(text); at++ {
		if c := text[at]; c > ' ' || c != ' ' && c != '\n' && c != '\t' {
			return c, at
		}
	}
	return 0, at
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

// The three plain… functions are the quick way through a large file. Each takes the next value only
// if that has the usual form, and otherwise leaves it to be read token by token.

// plainInteger takes a short whole number, with no fraction and no exponent.
func (d *decoder) plainInteger() (value int64, taken bool) {
	negative := d.peek() == '-'
	start := d.at
	if negative {
		start++
	}
	value, end := digitsAt(d.text, start)
	if !isShortInteger(d.text, start, end) || !endsNumber(d.text, end) {
		return 0, false
	}
	d.at = end
	if negative {
		value = -value
	}
	return value, true
}

// plainDecimal takes a short number with no exponent, and also returns its token.
func (d *decoder) plainDecimal() (n decimal, token string) {
	negative := d.peek() == '-'
	start := d.at
	if negative {
		start++
	}
	n, length := shortDecimal(d.text[start:])
	end := start + length
	leadingZero := length > 1 && d.text[start] == '0' && d.text[start+1] != '.'
	if length == 0 || leadingZero || !endsNumber(d.text, end) {
		return decimal{}, ""
	}
	token, d.at = d.text[d.at:end], end
	if negative {
		n.digits = -n.digits
	}
	return n, token
}

// plainList takes a list of one or more plain integers, and appends them to the given ones.
func plainList[N ~int | ~int64](d *decoder, list []N) (longer []N, taken bool) {
	text := d.text
	next, at := pastSpace(text, d.at)
	if next != '[' {
		return list, false
	}
	for {
		next, at = pastSpace(text, at+1)
		var minus int64 // A sign cannot be foreseen, so it is applied by arithmetic and not by a branch.
		if next == '-' {
			minus = 1
		}
		at += int(minus)
		value, end := digitsAt(text, at)
		if !isShortInteger(text, at, end) {
			return list, false
		}
		list = append(list, N(value*(1-2*minus)))
		next, at = pastSpace(text, end)
		if next != ',' {
			break
		}
	}
	if next != ']' {
		return list, false
	}
	d.at = at + 1
	return list, true
}

// isShortInteger reports whether the digits from start to end are valid JSON, and fit an int64.
func isShortInteger(text string, start, end int) bool {
	digits := end - start
	return digits == 1 || digits > 1 && digits <= safeDigits && text[start] != '0'
}

func endsNumber(text string, at int) bool {
	return at < len(text) && text[at] != '.' && text[at] != 'e' && text[at] != 'E'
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

// itemsLeft estimates how many items are left in the present list, from the next one on. It counts
// a byte that each has, up to a byte that none has, which takes next to no time. The estimate is
// close for the lists of an instance, and nothing but speed depends on it.
func (d *decoder) itemsLeft() int {
	each, none := ",", "]"
	switch d.peek() {
	case '[':
		each, none = "[", `"`
	case '{':
		each = "{"
	}
	items, _, _ := strings.Cut(d.text[d.at:], none)
	return min(strings.Count(items, each)+1, problem.MaxEntries)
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
