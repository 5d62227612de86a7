package files

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// ids numbers names in the order in which they come. They stay text.
type ids struct {
	names []string
	index map[string]int
	// byValue serves the names that are small numbers, as most are, faster than a map can. It
	// holds an index plus one, or 0 for a name that is new or in the map.
	byValue []int32
}

func (d *ids) of(name string) int {
	value, end := digitsAt(name, 0)
	// "07" is another name than "7".
	numeric := end == len(name) && 0 < end && end <= safeDigits && (name[0] != '0' || end == 1)
	if numeric && d.reaches(value) {
		if d.byValue[value] == 0 {
			i, known := d.index[name]
			if !known {
				i = d.add(name)
			}
			d.byValue[value] = int32(i + 1)
		}
		return int(d.byValue[value]) - 1
	}
	if !isASCII(name) {
		name = norm.NFC.String(name) // An accent may be typed in two ways.
	}
	i, known := d.index[name]
	if !known {
		if d.index == nil {
			d.index = map[string]int{}
		}
		i = d.add(name)
		d.index[d.names[i]] = i
	}
	return i
}

// reaches reports whether byValue has a place for the value. It grows the table as far as the
// number of names justifies.
func (d *ids) reaches(value int64) bool {
	if value < int64(len(d.byValue)) {
		return true
	}
	const placesForEachName = 64
	if value >= placesForEachName*int64(len(d.names)+1) {
		return false
	}
	d.byValue = append(d.byValue, make([]int32, 2*int(value)+1-len(d.byValue))...)
	return true
}

// add copies the name, so that the text of the file can be freed.
func (d *ids) add(name string) int {
	d.names = append(withRoom(d.names), strings.Clone(name))
	return len(d.names) - 1
}

// withRoom doubles a list that is full. By itself, append grows a long list by a quarter, and so
// takes five times its memory in all.
func withRoom[T any](list []T) []T {
	if len(list) < cap(list) {
		return list
	}
	return slices.Grow(list, len(list))
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
