// Package text turns a file, however it was saved, into plain UTF-8 lines and numbers.
package text

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/nocross-solver/nocross/internal/input"
)

// MaxSize is the most bytes that a file may hold, before and after unpacking.
const MaxSize = 256 << 20

// topSize is how much of a long file is parsed before the rest is read.
const topSize = 2 << 20

var errTooLarge = errors.New("the file is larger than the limit of 256 MiB")

// Read returns all of r as UTF-8 with "\n" for line ends. It unpacks gzip, and decodes UTF-16
// and Windows-1252. Errors blame the named file.
func Read(r io.Reader, file string) (string, error) {
	return Parse(r, file, func(s string) (string, error) { return s, nil })
}

// Parse passes what [Read] would return to parse. Of a long file it first passes the top alone,
// and reads no further if parse finds that to be [PastLimit] already.
func Parse[T any](r io.Reader, file string, parse func(s string) (T, error)) (T, error) {
	var none T
	size := sizeOf(r)
	if size > MaxSize {
		return none, Fault(file, errTooLarge)
	}
	stream, err := Open(r)
	if err != nil {
		return none, Fault(file, err)
	}
	top, err := Slurp(io.LimitReader(stream, topSize), min(size, topSize))
	if err != nil {
		return none, Fault(file, err)
	}
	s, err := normalize(top)
	if err != nil {
		return none, Fault(file, err)
	}
	if value, err := parse(s); len(top) < topSize || IsPastLimit(err) {
		return value, err
	}
	if s, err = Slurp(io.MultiReader(strings.NewReader(top), stream), size); err == nil {
		s, err = normalize(s)
	}
	if err != nil {
		return none, Fault(file, err)
	}
	return parse(s)
}

// PastLimit marks an error that no more of the file could mend, because there is too much of it.
func PastLimit(err error) error { return limitError{err} }

// IsPastLimit reports whether err was marked by [PastLimit].
func IsPastLimit(err error) bool { return errors.As(err, new(limitError)) }

type limitError struct{ error }

func (e limitError) Unwrap() error { return e.error }

// Fault words a failure to open or read a file as bad input, unless it is that already or nil.
func Fault(file string, err error) error {
	if err == nil || input.Is(err) {
		return err
	} else if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return input.At(file, 0, "%w", err)
}

// sizeOf returns the size of a file, and 0 for any other reader.
func sizeOf(r io.Reader) int64 {
	if f, ok := r.(fs.File); ok {
		if info, err := f.Stat(); err == nil {
			return info.Size()
		}
	}
	return 0
}

// Open unpacks gzip and decodes UTF-16, both of which show in the first bytes.
func Open(r io.Reader) (io.Reader, error) {
	const longestMagic = 16
	r, head, err := Sniff(r, longestMagic)
	if strings.HasPrefix(head, "\x1f\x8b") && err == nil {
		if r, err = gzip.NewReader(r); err != nil {
			return nil, damaged(err)
		}
		r, head, err = Sniff(unzipper{r}, longestMagic)
	}
	if err != nil {
		return nil, err
	}
	return transform.NewReader(r, unicode.BOMOverride(transform.Nop)), refuseBinary(head)
}

// unzipper words the errors of a gzip reader.
type unzipper struct{ io.Reader }

func (u unzipper) Read(p []byte) (int, error) {
	n, err := u.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = damaged(err)
	}
	return n, err
}

func damaged(err error) error { return fmt.Errorf("the gzip file is damaged or cut short: %w", err) }

// normalize takes what is not UTF-8 for Windows-1252, and makes every line end in "\n".
func normalize(s string) (_ string, err error) {
	if strings.Contains(s, "\x00") {
		return "", errors.New("this is not a text file, or is UTF-16 with no byte-order mark: it holds zero bytes; save it as UTF-8")
	}
	if !utf8.ValidString(s) {
		s, err = charmap.Windows1252.NewDecoder().String(s)
	}
	if strings.Contains(s, "\r") {
		s = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(s)
	}
	// DOS programs end a file with Ctrl-Z.
	return strings.TrimRight(strings.TrimLeft(s, "\ufeff"), "\x1a"), err
}

// Slurp reads up to MaxSize bytes. It makes no second copy of up to the expected number. Beyond
// that it reads in chunks and joins them last, so that an endless stream costs no more.
func Slurp(r io.Reader, expected int64) (string, error) {
	var chunks []string
	for total, size := int64(0), expected+1; ; size = min(max(total, 16<<10), 4<<20) {
		var chunk strings.Builder
		chunk.Grow(int(size))
		n, err := io.CopyN(&chunk, r, size)
		chunks, total = append(chunks, chunk.String()), total+n
		switch {
		case total > MaxSize:
			return "", errTooLarge
		case errors.Is(err, io.EOF):
			return strings.Join(chunks, ""), nil
		case err != nil:
			return "", err
		}
	}
}
