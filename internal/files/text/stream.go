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

// Stream is a file of which the top has been seen. It can still be read from its start, once:
// as it came, or line by line however long it is.
type Stream struct {
	// Top is the start of what [Read] would return, cut anywhere. It is empty if Read would fail there.
	Top string
	// Whole says that Top is all of it.
	Whole bool

	file    string
	source  *recorder
	decoded io.Reader
}

// recorder keeps what is read through it, until seen is dropped.
type recorder struct {
	io.Reader
	seen *bytes.Buffer
}

func (r *recorder) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if r.seen != nil {
		r.seen.Write(p[:n])
	}
	if errors.Is(err, io.EOF) {
		r.Reader = strings.NewReader("") // a terminal would wait for a second Ctrl-D
	}
	return n, err
}

// Peek reads the top of r. A fault is left for whatever reads the stream to meet again.
func Peek(r io.Reader, file string) *Stream {
	const size = 256 << 10
	s := &Stream{file: file, source: &recorder{r, new(bytes.Buffer)}}
	decoded, err := Open(s.source)
	if err != nil {
		return s
	}
	top, err := slurp(io.LimitReader(decoded, size), min(sizeOf(r), size))
	s.decoded, s.Whole = io.MultiReader(strings.NewReader(top), decoded), len(top) < size && err == nil
	s.Top, _ = normalize(top)
	return s
}

// Live returns a stream of plain lines, of which nothing is read ahead. Only Lines may be called.
func Live(r io.Reader, file string) *Stream {
	return &Stream{file: file, source: &recorder{}, decoded: r}
}

// Raw returns the bytes as they came.
func (s *Stream) Raw() io.Reader {
	if f, ok := s.source.Reader.(io.Seeker); ok {
		if _, err := f.Seek(-int64(s.source.seen.Len()), io.SeekCurrent); err == nil {
			return s.source.Reader // which may tell its size
		}
	}
	return io.MultiReader(s.source.seen, s.source.Reader)
}

// Lines yields the lines that are neither blank nor # comments, trimmed, of a stream that has a
// Top. An error ends them.
func (s *Stream) Lines() iter.Seq2[Cell, error] {
	return func(yield func(Cell, error) bool) {
		s.source.seen = nil
		lines, number := bufio.NewScanner(s.decoded), 0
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
			yield(Cell{Line: number + 1}, input.At(s.file, number+1, "the line is longer than the limit of 64 MiB, and the rest of the file was not read"))
		} else if err != nil {
			yield(Cell{Line: number + 1}, Fault(s.file, err))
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
