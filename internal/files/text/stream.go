package text

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"iter"
	"strings"

	"github.com/nocross-solver/nocross/internal/input"
)

// maxStreamLine is enough for a million points with all their digits.
const maxStreamLine = 64 << 20

// Sniff returns the first bytes of r, and a reader that starts with them: where it can, r itself,
// which may tell its size.
func Sniff(r io.Reader, n int) (io.Reader, string, error) {
	head, err := io.ReadAll(io.LimitReader(r, int64(n)))
	if len(head) < n {
		return bytes.NewReader(head), string(head), err // a terminal would wait for a second Ctrl-D
	}
	if f, ok := r.(io.Seeker); ok {
		if at, err := f.Seek(0, io.SeekCurrent); err == nil && at >= int64(n) {
			_, err = f.Seek(at-int64(n), io.SeekStart)
			return r, string(head), err
		}
	}
	return io.MultiReader(bytes.NewReader(head), r), string(head), nil
}

// TopOf returns the start of what [Read] would make of a file that begins with head: at most n
// bytes, cut anywhere. A fault is left for whatever reads the file to meet again.
func TopOf(head string, n int) (top string, cut bool) {
	decoded, err := Open(strings.NewReader(head))
	if err != nil {
		return "", true
	}
	raw, err := io.ReadAll(io.LimitReader(decoded, int64(n)))
	top, _ = normalize(string(raw))
	return top, err != nil || max(len(head), len(raw)) >= n
}

// Stream yields the lines that are neither blank nor # comments, trimmed, of a text of any length
// that came from [Open]. It reads nothing ahead. An error ends the lines.
func Stream(decoded io.Reader, file string) iter.Seq2[Cell, error] {
	return func(yield func(Cell, error) bool) {
		lines, number := bufio.NewScanner(decoded), 0
		lines.Buffer(nil, maxStreamLine)
		lines.Split(splitLine)
		for lines.Scan() {
			number++
			line := strings.TrimSpace(strings.Trim(lines.Text(), "\ufeff\x1a"))
			if line != "" && line[0] != '#' && !yield(Cell{line, number}, nil) {
				return
			}
		}
		if err := lines.Err(); errors.Is(err, bufio.ErrTooLong) {
			yield(Cell{Line: number + 1}, input.At(file, number+1, "the line is longer than the limit of 64 MiB, and the rest of the file was not read"))
		} else if err != nil {
			yield(Cell{Line: number + 1}, Fault(file, err))
		}
	}
}

// splitLine knows the line ends that normalize does.
func splitLine(data []byte, atEOF bool) (advance int, line []byte, err error) {
	end := bytes.IndexAny(data, "\r\n")
	switch {
	case end < 0 && atEOF && len(data) > 0:
		return len(data), data, nil
	case end < 0 || !atEOF && (string(data[end:]) == "\r" || string(data[end:]) == "\r\r"):
		return 0, nil, nil
	}
	for _, ending := range []string{"\r\r\n", "\r\n"} {
		if bytes.HasPrefix(data[end:], []byte(ending)) {
			return end + len(ending), data[:end], nil
		}
	}
	return end + 1, data[:end], nil
}
