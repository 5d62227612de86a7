package files

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/reducheck/reducheck/internal/memory"
	"github.com/reducheck/reducheck/problem"
)

// The lengths of the longest texts that are read. JSON has more, so that the
// largest gadget can be read back.
const (
	maxText = 512 << 20
	maxJSON = 3 << 30
)

var errNotText = errors.New("this is not a text file")

// ReadText returns a file as UTF-8 with "\n" line ends. It unpacks gzip, xz
// and bzip2, takes UTF-8, UTF-16 and UTF-32, and reads other bytes as
// Windows-1252. It refuses a text with more words than memory would hold once
// they are parsed.
func ReadText(name string, r io.Reader) (string, error) {
	text, _, err := readText(name, r)
	if err == nil {
		err = admitOther(name, text)
	}
	if err != nil {
		return "", err
	}
	return text, nil
}

// readText also returns the first line that was not UTF-8, or 0.
func readText(name string, r io.Reader) (text string, legacy int, err error) {
	text, err = decode(r)
	if path := (*fs.PathError)(nil); errors.As(err, &path) {
		err = path.Err
	}
	if err != nil {
		return "", 0, &Error{File: name, Err: err}
	}
	text = withUnixLineEnds(text)
	if !utf8.ValidString(text) {
		text, legacy = repair(text)
	}
	// DOS ends a file with Ctrl-Z.
	return strings.TrimRight(strings.TrimLeft(text, "\uFEFF"), "\x1a"), legacy, nil
}

// withUnixLineEnds replaces "\r\n", "\r", and the "\r\r\n" of a text that was converted twice.
func withUnixLineEnds(text string) string {
	line, rest, found := strings.Cut(text, "\r")
	if !found {
		return text
	}
	var out strings.Builder
	out.Grow(len(text))
	for found {
		out.WriteString(line)
		if strings.HasPrefix(rest, "\r\n") {
			rest = rest[1:]
		} else if !strings.HasPrefix(rest, "\n") {
			out.WriteByte('\n')
		}
		line, rest, found = strings.Cut(rest, "\r")
	}
	out.WriteString(line)
	return out.String()
}

// repair reads each byte that is not UTF-8 as Windows-1252.
func repair(text string) (repaired string, line int) {
	var out strings.Builder
	for at, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[at:], "\uFFFD") {
			if r = charmap.Windows1252.DecodeByte(text[at]); line == 0 {
				line = 1 + strings.Count(text[:at], "\n")
			}
		}
		out.WriteRune(r)
	}
	return out.String(), line
}

func decode(r io.Reader) (string, error) {
	expected := lengthOf(r)
	r, err := unpack(r)
	if err != nil {
		return "", err
	}
	buffered := bufio.NewReader(r)
	head, _ := buffered.Peek(4) // An error comes again with the first read.
	r = buffered
	if wide := wideEncoding(head); wide != nil {
		r = wide.NewDecoder().Reader(r)
	}
	return readAll(r, expected)
}

// lengthOf returns how many bytes a file or a reader of memory has, and 0 for a stream.
func lengthOf(r io.Reader) int64 {
	switch source := r.(type) {
	case interface{ Len() int }:
		return int64(source.Len())
	case interface{ Stat() (fs.FileInfo, error) }:
		if info, err := source.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}

// readAll reads a text into one piece of memory of the expected length. What does not fit there
// goes into more pieces, which are joined only at the end, so that endless input is stored once.
func readAll(r io.Reader, expected int64) (string, error) {
	const smallestChunk, largestChunk = 1 << 12, 1 << 16
	var pieces []string
	var piece []byte
	length, limit := int64(0), int64(maxText)
	for chunk := make([]byte, smallestChunk); ; {
		n, err := r.Read(chunk)
		if length == 0 && bytes.Contains(chunk[:n], []byte(`"reducheck/`)) {
			limit = maxJSON
		}
		if bytes.IndexByte(chunk[:n], 0) >= 0 {
			return "", errNotText
		}
		if length+int64(n) > limit {
			return "", fmt.Errorf("%w: the text is over %d MiB", problem.ErrTooLarge, limit>>20)
		}
		if length == 0 && expected <= limit {
			piece = memory.ToFill[byte](int(expected))
		}
		if len(piece) > 0 && len(piece)+n > cap(piece) {
			pieces = append(pieces, asText(piece))
			piece = nil
		}
		piece = append(piece, chunk[:n]...)
		length += int64(n)
		switch {
		case errors.Is(err, io.EOF):
			return strings.Join(append(pieces, asText(piece)), ""), nil
		case err != nil:
			return "", err
		case n == len(chunk) && n < largestChunk:
			chunk = make([]byte, 4*n)
		}
	}
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, or by the
// zero bytes of two ASCII characters.
func wideEncoding(head []byte) encoding.Encoding {
	ascii := func(zero int) bool {
		return len(head) == 4 && head[zero] == 0 && head[zero+2] == 0 && head[1-zero] != 0 && head[3-zero] != 0
	}
	switch {
	case string(head) == "\xff\xfe\x00\x00" || string(head) == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case bytes.HasPrefix(head, []byte("\xff\xfe")) || ascii(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(head, []byte("\xfe\xff")) || ascii(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// asText makes a string of bytes that are never written again, without a copy.
func asText(piece []byte) string { return unsafe.String(unsafe.SliceData(piece), len(piece)) }
