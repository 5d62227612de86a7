package packed

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"hash"
	"hash/crc32"
	"hash/crc64"
	"io"
	"slices"
)

// An xz file is a series of streams. A stream is a header, blocks, an index of those, and a
// footer. The library's reader of this container allocates whatever dictionary a block declares,
// up to 4 GiB, and has no way to refuse. So the container is read here, and the library only
// decodes the blocks.

const xzMagic = "\xfd7zXZ\x00"

// xzReader reads the content of an xz file.
type xzReader struct {
	source *bufio.Reader
	// flags are those of the present stream, and nil between streams.
	flags []byte
	// check sums the content of a block, and is nil if the stream has no sums.
	check hash.Hash
	// listed sums the sizes of the stream's blocks, which its index must repeat.
	listed hash.Hash64
	block  *block
	err    error
}

func (x *xzReader) Read(p []byte) (n int, err error) {
	for n == 0 && x.err == nil && len(p) > 0 {
		switch {
		case x.flags == nil:
			x.err = x.startStream()
		case x.block == nil:
			x.err = whole(x.startBlock())
		default:
			n, x.err = x.readBlock(p)
		}
	}
	return n, x.err
}

// whole is for the places where a file must not end.
func whole(err error) error {
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}

func take(r io.Reader, n int) ([]byte, error) {
	data := make([]byte, n)
	_, err := io.ReadFull(r, data)
	return data, err
}

// summed reports whether the data ends in the CRC-32 of the rest.
func summed(data []byte) bool {
	end := len(data) - 4
	return crc32.ChecksumIEEE(data[:end]) == binary.LittleEndian.Uint32(data[end:])
}

func zeros(data []byte) bool { return len(bytes.Trim(data, "\x00")) == 0 }

// padding returns the number of bytes from a length to the next multiple of four.
func padding(length int64) int { return int(-length & 3) }

// startStream reads a stream's header, or four bytes of padding, or returns io.EOF.
func (x *xzReader) startStream() error {
	header, err := take(x.source, 4)
	if err != nil || zeros(header) {
		return err
	}
	rest, err := take(x.source, 8)
	if err != nil {
		return whole(err)
	}
	rest, isStream := bytes.CutPrefix(append(header, rest...), []byte(xzMagic))
	if !isStream || !summed(rest) {
		return errors.New("xz: a stream has a wrong header")
	}
	x.flags = rest[:2]
	x.listed = crc64.New(crc64.MakeTable(crc64.ECMA))
	switch string(x.flags) {
	case "\x00\x00":
		x.check = nil
	case "\x00\x01":
		x.check = crc32.NewIEEE()
	case "\x00\x04":
		x.check = crc64.New(crc64.MakeTable(crc64.ECMA))
	case "\x00\x0a":
		x.check = sha256.New()
	default:
		return errors.New("xz: a stream has an unknown kind of checksum")
	}
	return nil
}

// startBlock opens the next block, or ends the stream if the index comes instead.
func (x *xzReader) startBlock() error {
	first, err := x.source.Peek(1)
	if err != nil {
		return err
	}
	if first[0] == 0 {
		return x.endStream()
	}
	header, err := take(x.source, 4*(int(first[0])+1))
	if err != nil {
		return err
	}
	x.block, err = openBlock(header, x.source)
	return err
}

func (x *xzReader) readBlock(p []byte) (int, error) {
	n, err := x.block.content.Read(p)
	if x.check != nil {
		x.check.Write(p[:n])
	}
	if errors.Is(err, io.EOF) {
		err = whole(x.endBlock())
	}
	return n, err
}

func (x *xzReader) endBlock() error {
	b := x.block
	x.block = nil
	if !b.complete() {
		return errors.New("xz: a block has the wrong size")
	}
	var sum []byte
	if x.check != nil {
		sum = x.check.Sum(nil)
		x.check.Reset()
	}
	if len(sum) < sha256.Size {
		slices.Reverse(sum) // A CRC is stored with its low byte first.
	}
	want := append(make([]byte, padding(b.chunks.packed)), sum...)
	got, err := take(x.source, len(want))
	if err != nil {
		return err
	}
	if !bytes.Equal(got, want) {
		return errors.New("xz: a block has the wrong checksum")
	}
	x.listed.Write(binary.AppendUvarint(nil, uint64(b.headerLength+b.chunks.packed)+uint64(len(sum))))
	x.listed.Write(binary.AppendUvarint(nil, uint64(b.chunks.unpacked)))
	return nil
}

// endStream reads the index and the footer.
func (x *xzReader) endStream() error {
	length, err := x.readIndex()
	if err != nil {
		return err
	}
	footer, err := take(x.source, 12)
	if err != nil {
		return err
	}
	fields := append(binary.LittleEndian.AppendUint32(nil, uint32(length/4-1)), x.flags...)
	sum := binary.LittleEndian.AppendUint32(nil, crc32.ChecksumIEEE(fields))
	if !bytes.Equal(footer, slices.Concat(sum, fields, []byte("YZ"))) {
		return errors.New("xz: a stream has a wrong footer")
	}
	x.flags = nil
	return nil
}

// readIndex holds the index against the blocks that were read, and returns its length. An index
// is a zero, a count, and two sizes for each block.
func (x *xzReader) readIndex() (length int64, err error) {
	sum := crc32.NewIEEE()
	listed := crc64.New(crc64.MakeTable(crc64.ECMA))
	next := func(also io.Writer) (number uint64) {
		if err == nil {
			number, err = binary.ReadUvarint(x.source)
		}
		n, _ := io.MultiWriter(sum, also).Write(binary.AppendUvarint(nil, number)) // A hash takes all.
		length += int64(n)
		return number
	}
	next(io.Discard)
	for count := next(io.Discard); count > 0 && err == nil; count-- {
		next(listed)
		next(listed)
	}
	if err != nil {
		return 0, err
	}
	want := make([]byte, padding(length))
	sum.Write(want)
	want = binary.LittleEndian.AppendUint32(want, sum.Sum32())
	got, err := take(x.source, len(want))
	if err == nil && (!bytes.Equal(got, want) || listed.Sum64() != x.listed.Sum64()) {
		err = errors.New("xz: the index does not match the blocks")
	}
	return length + int64(len(want)), err
}
