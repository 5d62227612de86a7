package files

import (
	"strings"

	"golang.org/x/text/unicode/norm"
)

// ids numbers names in the order in which they come. They stay text.
type ids struct {
	names []string
	index map[string]int
}

func (d *ids) of(name string) int {
	name = norm.NFC.String(name) // An accent may be typed in two ways.
	i, ok := d.index[name]
	if !ok {
		if d.index == nil {
			d.index = map[string]int{}
		}
		i, name = len(d.names), strings.Clone(name)
		d.index[name], d.names = i, append(d.names, name)
	}
	return i
}
