package packed

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/ulikunitz/xz/lzma"

	"github.com/reducheck/reducheck/internal/memory"
)

// block is a block of an xz file that is being decoded.
type block struct {
	headerLength int64
	// packed and unpacked are the sizes that the header states, or −1.
	packed, unpacked int64
	chunks           *chunks
	content          io.Reader
}

// openBlock starts to decode the block that has this header.
//
// A dictionary holds the content so far, and so need never be larger than the block. The chunks
// state their sizes, so looking ahead tells how large that is. Thus a small block costs little,
// whatever it declares, and so do many of them.
func openBlock(header []byte, source io.Reader) (*block, error) {
	b := &block{headerLength: int64(len(header)), chunks: &chunks{source: source}}
	declared, err := b.readHeader(header)
	if err != nil {
		return nil, err
	}
	// Memory is for the dictionary, for as much again of chunks, and for what the caller keeps.
	const shares = 4
	enough := min(declared, memory.Limit()/shares+1)
	for !b.chunks.ended && max(b.chunks.unpacked, b.chunks.packed) < enough {
		if err := b.chunks.fetch(); err != nil {
			return nil, err
		}
	}
	needed := declared
	if b.chunks.ended {
		needed = min(declared, b.chunks.unpacked)
	}
	what := memory.Words(fmt.Sprintf("it is packed with a dictionary of %s", memory.Format(declared)))
	if err := memory.Fit(shares*needed, what); err != nil {
		return nil, err
	}
	b.content, err = lzma.Reader2Config{DictCap: int(max(needed, lzma.MinDictCap))}.NewReader2(b.chunks)
	return b, err
}

// readHeader notes the stated sizes, and returns that of the dictionary.
func (b *block) readHeader(header []byte) (dictionary int64, err error) {
	const (
		statesPacked   = 0x40
		statesUnpacked = 0x80
		lzma2          = "\x21\x01" // the filter's number, and the length of its settings
	)
	wrong := errors.New("xz: a block has a wrong header")
	if !summed(header) {
		return 0, wrong
	}
	flags, fields := header[1], header[2:len(header)-4]
	stated := func(flag byte) int64 {
		if flags&flag == 0 {
			return -1
		}
		size, n := binary.Uvarint(fields)
		fields = fields[max(n, 0):]
		return int64(size)
	}
	b.packed = stated(statesPacked)
	b.unpacked = stated(statesUnpacked)
	settings, isLZMA2 := bytes.CutPrefix(fields, []byte(lzma2))
	if !isLZMA2 || flags&^(statesPacked|statesUnpacked) != 0 {
		return 0, errors.New("xz: a block has a filter other than LZMA2")
	}
	if len(settings) == 0 || !zeros(settings[1:]) {
		return 0, wrong
	}
	return lzma.DecodeDictCap(settings[0])
}

// complete reports whether the decoder has used the whole block, and its sizes are as stated.
func (b *block) complete() bool {
	c := b.chunks
	asStated := (b.packed < 0 || b.packed == c.packed) && (b.unpacked < 0 || b.unpacked == c.unpacked)
	return c.ended && c.ahead.Len() == 0 && asStated
}

// chunks reads the LZMA2 chunks of one block, and no further.
type chunks struct {
	source io.Reader
	// ahead is what has been fetched and not yet read.
	ahead bytes.Buffer
	// packed and unpacked are the sizes of all that has been fetched.
	packed, unpacked int64
	ended            bool
}

func (c *chunks) Read(p []byte) (int, error) {
	if c.ahead.Len() == 0 && !c.ended {
		if err := c.fetch(); err != nil {
			return 0, err
		}
	}
	return c.ahead.Read(p)
}

// fetch reads one chunk ahead. Its first byte gives its kind, and its sizes are stored less one.
func (c *chunks) fetch() error {
	first, err := c.copy(1)
	if err != nil {
		return err
	}
	kind := first[0]
	switch {
	case kind == 0:
		c.ended = true
		return nil
	case kind <= 2:
		return c.fetchStored()
	case kind >= 0x80:
		return c.fetchCompressed(kind)
	}
	return errors.New("xz: a chunk is of no known kind")
}

func (c *chunks) fetchStored() error {
	header, err := c.copy(2)
	if err != nil {
		return err
	}
	size := int64(binary.BigEndian.Uint16(header)) + 1
	c.unpacked += size
	_, err = c.copy(size)
	return err
}

func (c *chunks) fetchCompressed(kind byte) error {
	header, err := c.copy(4)
	if err != nil {
		return err
	}
	c.unpacked += int64(kind&0x1f)<<16 + int64(binary.BigEndian.Uint16(header)) + 1
	size := int64(binary.BigEndian.Uint16(header[2:])) + 1
	if kind >= 0xc0 {
		size++ // A byte of new settings comes first.
	}
	_, err = c.copy(size)
	return err
}

// copy moves n bytes from the source to ahead, and returns them until the next call.
func (c *chunks) copy(n int64) ([]byte, error) {
	if _, err := io.CopyN(&c.ahead, c.source, n); err != nil {
		return nil, whole(err)
	}
	c.packed += n
	all := c.ahead.Bytes()
	return all[len(all)-int(n):], nil
}
