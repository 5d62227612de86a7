package files

import (
	"encoding/binary"
	"hash/maphash"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/reducheck/reducheck/internal/memory"
	"golang.org/x/text/unicode/norm"
)

// ids numbers names in the order in which they come. They stay text.
//
// A large edge list spends its time here, waiting for memory. A map of strings waits two or three
// times for each name, and these two tables once.
type ids struct {
	names []string
	// byValue serves the names that are small numbers. It holds an index plus one, or 0 for a name
	// that is new, or came before the table reached so far.
	byValue []int32
	// smallValues is a bound below which byValue may serve all values from the start.
	smallValues int
	// slots is a hash table of the other names, of which there are hashed.
	slots  []nameSlot
	hashed int
}

// nameSlot holds an index plus one, or 0 if it is free. Its key is a short name itself, padded
// with zeros, or else bytes that no text has and a hash of the name.
type nameSlot struct {
	key   [12]byte
	index int32
}

var nameSeed = maphash.MakeSeed()

// hashOf is never 0.
func hashOf(name string) uint64 { return maphash.String(nameSeed, name) | 1<<63 }

// valueOf returns the number that a name is, if no other name is that number: "07" is not.
func valueOf(name string) (value int64, numeric bool) {
	value, end := digitsAt(name, 0)
	return value, end == len(name) && 0 < end && end <= safeDigits && (name[0] != '0' || end == 1)
}

func (d *ids) of(name string) int {
	value, numeric := valueOf(name)
	if numeric && d.reaches(value) {
		if d.byValue[value] == 0 && d.hashed > 0 {
			d.byValue[value] = d.slotOf(name, hashOf(name)).index
		}
		if d.byValue[value] == 0 {
			d.byValue[value] = d.add(name)
		}
		return int(d.byValue[value]) - 1
	}
	name = canonical(name)
	if 2*d.hashed >= len(d.slots) {
		d.growSlots()
	}
	slot := d.slotOf(name, hashOf(name))
	if slot.index == 0 {
		slot.index = d.add(name)
		d.hashed++
	}
	return int(slot.index) - 1
}

// canonical gives one form to what looks the same: an accent may be typed in two ways, and a space
// may be one that does not break.
func canonical(name string) string {
	if isASCII(name) {
		return name
	}
	return strings.ReplaceAll(norm.NFC.String(name), "\u00a0", " ")
}

// slotOf returns the slot that holds the name, or else a free one that has been given its key.
func (d *ids) slotOf(name string, hash uint64) *nameSlot {
	var key [12]byte
	long := len(name) > len(key)
	if long {
		binary.LittleEndian.PutUint32(key[:], math.MaxUint32)
		binary.LittleEndian.PutUint64(key[4:], hash)
	} else {
		copy(key[:], name)
	}
	for mask := uint64(len(d.slots) - 1); ; hash++ {
		slot := &d.slots[hash&mask]
		if slot.index == 0 {
			slot.key = key
			return slot
		}
		if slot.key == key && (!long || d.names[slot.index-1] == name) {
			return slot
		}
	}
}

// nameBatch is how many names findAll takes.
const nameBatch = 64

// findAll returns the index plus one of each name, or 0 where only [ids.of] can tell. Its loop
// over the tables does nothing else, so that the processor waits for the memory of all names at once.
func (d *ids) findAll(names []string) (found [nameBatch]int32) {
	var hashes [nameBatch]uint64
	var entries [nameBatch]*int32
	var none int32
	for i, name := range names {
		value, numeric := valueOf(name)
		switch {
		case numeric && value < int64(len(d.byValue)):
			entries[i] = &d.byValue[value]
		case d.hashed > 0:
			hashes[i] = hashOf(name)
			entries[i] = &d.slots[hashes[i]&uint64(len(d.slots)-1)].index
		default:
			entries[i] = &none
		}
	}
	for i := range names {
		found[i] = *entries[i]
	}
	for i, name := range names {
		if hashes[i] != 0 && found[i] != 0 { // The first slot may be another name's.
			found[i] = d.slotOf(name, hashes[i]).index
		}
	}
	return found
}

func (d *ids) growSlots() {
	old := d.slots
	size := max(16, 2*len(old))
	d.slots = memory.ToFill[nameSlot](size)[:size]
	// In the order of the names, their text is read from start to end and not at random.
	isHashed := make([]bool, len(d.names))
	for _, slot := range old {
		if slot.index > 0 {
			isHashed[slot.index-1] = true
		}
	}
	for i, name := range d.names {
		if isHashed[i] {
			d.slotOf(name, hashOf(name)).index = int32(i + 1)
		}
	}
}

// withValue returns the index of the name that is this number, or −1 where only [ids.of] can tell.
func (d *ids) withValue(value int64) int {
	if value >= int64(len(d.byValue)) {
		return -1
	}
	return int(d.byValue[value]) - 1
}

// reaches reports whether byValue has a place for the value. It grows the table as far as the
// number of names justifies.
func (d *ids) reaches(value int64) bool {
	if value < int64(len(d.byValue)) {
		return true
	}
	const placesForEachName = 64
	if value >= max(int64(d.smallValues), placesForEachName*int64(len(d.names)+1)) {
		return false
	}
	d.byValue = append(d.byValue, make([]int32, 2*int(value)+1-len(d.byValue))...)
	return true
}

// add returns the new name's index plus one. It copies the name, so that the text of the file can be freed.
func (d *ids) add(name string) int32 {
	d.names = append(withRoom(d.names), strings.Clone(name))
	return int32(len(d.names))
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
