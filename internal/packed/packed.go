// Package packed reads compressed files, which it knows by their first bytes.
package packed

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"github.com/reducheck/reducheck/problem"
)

// Past freeContent, the content may not be over maxRatio times as long as the file. Real
// instances and proofs grow 3 to 30 times, and a kilobyte of bzip2 can hold a gigabyte.
const (
	freeContent = 32 << 20
	maxRatio    = 200
)

// Open returns the content of a gzip, xz or bzip2 stream and true, or else the stream and
// false. Reading fails with [problem.ErrTooLarge] if the content is out of all proportion to the
// stream, or takes too much memory to unpack.
func Open(r io.Reader) (content io.Reader, wasPacked bool, err error) {
	file := &counted{Reader: r}
	buffered := bufio.NewReader(file)
	head, _ := buffered.Peek(6) // An error comes again with the first read.
	switch starts := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }; {
	case starts("\x1f\x8b"):
		content, err = gzip.NewReader(buffered)
	case starts(xzMagic):
		content = &xzReader{source: buffered}
	case starts("BZh") && len(head) == 6 && (string(head[4:]) == "1A" || string(head[4:]) == "\x17r"):
		content = bzip2.NewReader(buffered)
	case starts("PK\x03\x04"):
		return nil, true, errors.New("this is a zip archive or a spreadsheet; unpack it, or save it as CSV")
	case starts("\x28\xb5\x2f\xfd"):
		return nil, true, errors.New("this is packed with zstd; unpack it, as only gz, xz and bz2 are read")
	default:
		return buffered, false, nil
	}
	return &bounded{counted{Reader: content}, file}, true, damaged(err)
}

type counted struct {
	io.Reader
	n int64
}

func (c *counted) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.n += int64(n)
	return n, err
}

// bounded is the content of a packed file. Its errors say what they mean for the file.
type bounded struct {
	content counted
	file    *counted
}

func (b *bounded) Read(p []byte) (int, error) {
	n, err := b.content.Read(p)
	if b.content.n > max(freeContent, maxRatio*b.file.n) {
		const format = "%w: it unpacks to over %d MiB and %d times its size; if that is right, unpack it first"
		return 0, fmt.Errorf(format, problem.ErrTooLarge, freeContent>>20, maxRatio)
	}
	return n, damaged(err)
}

func damaged(err error) error {
	if err == nil || errors.Is(err, io.EOF) || errors.Is(err, problem.ErrTooLarge) {
		return err
	}
	return fmt.Errorf("the packed file is damaged or cut short: %w", err)
}
