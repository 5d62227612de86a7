package files

import (
	"fmt"
	"io"

	"github.com/reducheck/reducheck/internal/packed"
	"github.com/reducheck/reducheck/problem"
)

// maxUnpacked is the longest text that a packed file may hold.
const maxUnpacked = 256 << 20

// unpack returns the content of a gzip, xz or bzip2 stream, or else the stream.
func unpack(r io.Reader) (io.Reader, error) {
	content, wasPacked, err := packed.Open(r)
	if err != nil || !wasPacked {
		return content, err
	}
	return &unpacked{content: content}, nil
}

type unpacked struct {
	content io.Reader
	length  int64
}

func (u *unpacked) Read(p []byte) (int, error) {
	n, err := u.content.Read(p)
	u.length += int64(n)
	if u.length > maxUnpacked {
		const format = "%w: it unpacks to over %d MiB; if that is right, unpack it first"
		return 0, fmt.Errorf(format, problem.ErrTooLarge, maxUnpacked>>20)
	}
	return n, err
}
