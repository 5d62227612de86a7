package files

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/reducheck/reducheck/internal/memory"
)

// decoder reads JSON strictly, value by value. encoding/json's Unmarshal would
// take a null for 0, let a repeated key win, and name no line. As with a
// scanner, the first error sticks.
type decoder struct {
	*scanner
	// at is the offset of the first byte that has not been read.
	at int
	// keyEnd is the offset at which the last key ends.
	keyEnd int
	path   []step
	// format is what the file is being read as.
	format string
	// enter, if set, is called as each member or item begins.
	enter func()
	// version is that of the format, in a native file.
	version int
}

// step is the key of a member, or else the index of an item.
type step struct {
	key   string
	index int
}

// maxDepth is how deeply values may nest.
const maxDepth = 100

func newDecoder(s *scanner) *decoder { return &decoder{scanner: s} }

// where names the present value, as in "sets[2][0]".
func (d *decoder) where() string {
	var path strings.Builder
	for _, s := range d.path {
		if s.index < 0 {
			path.WriteString("." + s.key)
		} else {
			fmt.Fprintf(&path, "[%d]", s.index)
		}
	}
	return strings.TrimPrefix(path.String(), ".")
}

func (d *decoder) lineAt(offset int) int { return 1 + strings.Count(d.text[:offset], "\n") }

// lineBehind is the line of the last token.
func (d *decoder) lineBehind() int { return d.lineAt(len(strings.TrimRight(d.text[:d.at], " \t\n"))) }

func (d *decoder) reject(format string, args ...any) {
	if d.ok() {
		d.failAt(d.lineBehind(), "%s", strings.TrimPrefix(d.where()+": "+fmt.Sprintf(format, args...), ": "))
	}
}

func (d *decoder) mismatch(want, token string) {
	if strings.HasPrefix(token, `"`) {
		d.reject("expected %s, and found the text %s", want, quote(unquoted(token)))
		return
	}
	d.reject("expected %s, and found %.40s", want, token)
}

// null takes a null, if that is what comes next.
func (d *decoder) null() bool { return d.peek() == 'n' && d.token() == "null" }

// open takes the bracket that starts a list or an object, and adds a step to the path.
func (d *decoder) open(bracket byte, want string) {
	if !d.takes(bracket) {
		d.mismatch(want, d.token())
	}
	if len(d.path) > maxDepth {
		d.failAt(d.lineBehind(), "the JSON is nested over %d deep", maxDepth)
	}
	d.path = append(d.path, step{})
}

// follows takes the comma before part i of the open list or object, and reports whether there is
// such a part. If not, it takes the closing bracket, and takes the step off the path.
func (d *decoder) follows(i int, closing byte) bool {
	switch next := d.peek(); {
	case !d.ok():
	case next == closing:
		d.at++
	case i == 0:
		return true
	case next == ',':
		d.at++
		return true
	default:
		d.failSyntax()
	}
	d.path = d.path[:len(d.path)-1]
	return false
}

func (d *decoder) openList() { d.open('[', "a list") }

// hasItem moves to item i of the open list, or else closes that. A list is read as
//
//	d.openList()
//	for i := 0; d.hasItem(i); i++ { … }
func (d *decoder) hasItem(i int) bool {
	if !d.follows(i, ']') {
		return false
	}
	d.path[len(d.path)-1].index = i
	if d.enter != nil {
		d.enter()
	}
	return true
}

// hasMember is hasItem for an object. It moves past the key, which key then returns.
func (d *decoder) hasMember(i int) bool {
	if !d.follows(i, '}') {
		return false
	}
	key := ""
	if d.peek() != '"' {
		d.failSyntax()
	} else if token := d.token(); d.ok() {
		key = unquoted(token)
	}
	d.path[len(d.path)-1] = step{key, -1}
	d.keyEnd = d.at
	if !d.takes(':') {
		d.failSyntax()
	}
	if d.enter != nil {
		d.enter()
	}
	return true
}

func (d *decoder) key() string { return d.path[len(d.path)-1].key }

// keyLine is the line of the last key.
func (d *decoder) keyLine() int { return d.lineAt(d.keyEnd) }

func (d *decoder) skip() {
	switch d.peek() {
	case '[':
		d.openList()
		for i := 0; d.hasItem(i); i++ {
			d.skip()
		}
	case '{':
		d.open('{', "an object")
		for i := 0; d.hasMember(i); i++ {
			d.skip()
		}
	default:
		d.token()
	}
}

// member is one key that an object may have, and the way to read its value.
type member struct {
	key      string
	required bool
	read     func()
}

func required[T any](key string, to *T, read func() T) member {
	return member{key, true, func() { *to = read() }}
}

// optional is a member that may be missing or null.
func optional[T any](key string, to *T, read func() T) member {
	return member{key, false, func() { *to = read() }}
}

func pointer[T any](read func() T) func() *T { return func() *T { return new(read()) } }

// object reads an object. It warns of other keys, since a misspelt "capacity"
// would otherwise pass for no capacity.
func (d *decoder) object(members ...member) {
	d.open('{', "an object")
	var seen uint
	for count := 0; d.hasMember(count); count++ {
		key := d.key()
		i := slices.IndexFunc(members, func(m member) bool { return m.key == key })
		switch {
		case i < 0:
			d.unknown(key)
		case seen>>i&1 == 1:
			d.failAt(d.keyLine(), "%s: the key is given twice", d.where())
		default:
			seen |= 1 << i
			if members[i].required || !d.null() {
				members[i].read()
			}
		}
	}
	for i, m := range members {
		if m.required && seen>>i&1 == 0 {
			d.reject("the key %q is missing", m.key)
		}
	}
}

func (d *decoder) unknown(key string) {
	// The key is in the format, so that each one gets a warning of its own.
	format := "%w " + strings.ReplaceAll(quote(key), "%", "%%")
	if len(d.warnings) >= 20 {
		format = "%w here"
	}
	line := 0
	if !slices.ContainsFunc(d.warnings, func(w warning) bool { return w.format == format }) {
		line = d.keyLine()
	}
	d.warnAt(line, format, ErrUnknownKey)
	d.skip()
}

// listOf returns a reader of lists. To keep that reader is quicker than to make one for each list,
// since short lists then share their memory.
func listOf[T any](d *decoder, read func() T) func() []T {
	var scratch []T
	var store slab[T]
	return func() []T {
		items := scratch[:0]
		d.openList()
		for i := 0; d.hasItem(i); i++ {
			if i == longList {
				// Counting ahead costs less time than growing step by step, and far less memory.
				scratch = items
				items = append(memory.ToFill[T](longList+d.itemsLeft()), items...)
			}
			items = append(items, read())
		}
		if len(items) > longList {
			return items
		}
		scratch = items
		return store.keep(items)
	}
}

// longList is the length above which a list gets memory of its own.
const longList = 1 << 12

// integerList is listOf for whole numbers.
func integerList[N ~int](d *decoder) func() []N {
	return plainListOr(d, listOf(d, func() N { return N(d.int()) }))
}

// plainListOr returns a reader that takes a list of plain integers itself, and leaves any other.
func plainListOr[N ~int | ~int64](d *decoder, other func() []N) func() []N {
	var scratch []N
	var store slab[N]
	return func() []N {
		var taken bool
		scratch, taken = plainList(d, scratch[:0])
		if !taken {
			return other()
		}
		return store.keep(scratch)
	}
}

// integers reads a list of exactly as many whole numbers as there is room for. The shape says so
// in words.
func (d *decoder) integers(room []int, shape string) {
	start := d.at
	if list, taken := plainList(d, room[:0]); taken && len(list) == len(room) {
		return
	}
	d.at = start
	count := 0
	d.openList()
	for ; d.hasItem(count); count++ {
		room[min(count, len(room)-1)] = d.int()
	}
	if count != len(room) {
		d.reject("%s", shape)
	}
}

// string returns a copy, so that the text of the file can be freed.
func (d *decoder) string() string {
	token := d.token()
	if !strings.HasPrefix(token, `"`) {
		d.mismatch("text in quotes", token)
		return ""
	}
	return strings.Clone(unquoted(token))
}

// number returns a number and its token. No token of another kind parses as one.
func (d *decoder) number(want string) (decimal, string) {
	if n, token := d.plainDecimal(); token != "" {
		return n, token
	}
	token := d.token()
	n, ok := parseDecimal(token)
	if !ok {
		d.mismatch(want, token)
	}
	return n, token
}

func (d *decoder) exact() decimal {
	n, _ := d.number("a number")
	return n
}

func (d *decoder) float() float64 {
	const exactInFloat = 1 << 53
	n, token := d.number("a number")
	short := n.digits != 0 && max(n.digits, -n.digits) < exactInFloat && !n.cut
	if short && -safeDigits <= n.exponent && n.exponent <= 0 {
		// Both numbers are exact, so their quotient is rounded as ParseFloat would round it.
		return float64(n.digits) / float64(powersOfTen[-n.exponent])
	}
	x, err := strconv.ParseFloat(token, 64)
	if err != nil {
		d.reject("%.40s is out of range", token)
	}
	return x
}

// whole also takes 3.0 and 1e3, which is how some programs write integers.
func (d *decoder) whole(n decimal, token string) int64 {
	value, exact := n.scaled(0, false)
	if (value == math.MaxInt64 || value == -math.MaxInt64) && n.digits != value {
		d.reject("%.40s does not fit 64 bits", token)
	} else if !exact {
		d.mismatch("a whole number", token)
	}
	return value
}

func (d *decoder) int64() int64 {
	if value, taken := d.plainInteger(); taken {
		return value
	}
	return d.whole(d.number("a whole number"))
}

func (d *decoder) int() int { return int(d.int64()) }

// locate returns the line of the value at a path, or of the nearest one that
// encloses it.
func locate(s *scanner, path string) int {
	d, offset := newDecoder(newScanner(s.name, s.text, s.options)), 0
	d.enter = func() {
		if rest, ok := strings.CutPrefix(path, d.where()); ok && (rest == "" || rest[0] == '.' || rest[0] == '[') {
			d.peek()
			offset = d.at
		}
	}
	d.skip()
	return d.lineAt(offset)
}
