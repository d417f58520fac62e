package text

import (
	"bytes"
	"errors"
	"io"
)

// Sniff returns the first bytes of r, and a reader that starts with them: where it can, r itself,
// which may tell its size.
func Sniff(r io.Reader, n int) (io.Reader, string, error) {
	head := make([]byte, n)
	n, err := io.ReadFull(r, head)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return bytes.NewReader(head[:n]), string(head[:n]), nil // a terminal would wait for a second Ctrl-D
	}
	if f, ok := r.(io.Seeker); ok && err == nil {
		if at, err := f.Seek(0, io.SeekCurrent); err == nil && at >= int64(n) {
			_, err = f.Seek(at-int64(n), io.SeekStart)
			return r, string(head), err
		}
	}
	return io.MultiReader(bytes.NewReader(head), r), string(head), err
}
