package certificate

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/input"
)

const maxLine = 16 << 20

// reader takes a file apart into steps and numbers. It keeps the first fault, and from then on
// gives the least number that is asked for, so its users need only look before they act.
type reader struct {
	lines *bufio.Scanner
	name  string
	line  int
	step  string // the line's first word
	rest  string // what is still unread of it
	err   error
}

func newReader(r io.Reader, name string) *reader {
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, maxLine)
	lines.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		if atEOF && len(data) > 0 && bytes.IndexByte(data, '\n') < 0 {
			return 0, nil, errors.New("the file ends in the middle of a line")
		}
		return bufio.ScanLines(data, atEOF)
	})
	return &reader{lines: lines, name: name}
}

// require records a fault of the present step unless ok, and reports whether all is still well.
func (r *reader) require(ok bool, format string, args ...any) bool {
	if !ok && r.err == nil {
		if r.step != "" {
			format, args = "step %.20q: "+format, append([]any{r.step}, args...)
		}
		r.err = input.At(r.name, r.line, format, args...)
	}
	return r.err == nil
}

// next moves on to the next line, if there is one and the present one has been read in full.
func (r *reader) next() bool {
	if !r.require(r.rest == "", "%.20q is more than the step takes", r.rest) {
		return false
	}
	r.line, r.step = r.line+1, ""
	if !r.lines.Scan() {
		r.require(!errors.Is(r.lines.Err(), bufio.ErrTooLong), "the line is longer than %d bytes", maxLine)
		r.require(r.lines.Err() == nil, "%w", r.lines.Err())
		return false
	}
	r.rest = r.lines.Text()
	r.step = r.word()
	return true
}

// expect moves on to a line that must be the given step.
func (r *reader) expect(step string) bool {
	return r.require(r.next(), "the file ends before the step %q", step) && r.require(r.step == step, "want the step %q", step)
}

func (r *reader) word() string {
	word, rest, _ := strings.Cut(r.rest, " ")
	r.rest = strings.TrimLeft(rest, " ")
	return word
}

// more reports whether the line goes on.
func (r *reader) more() bool { return r.err == nil && r.rest != "" }

func (r *reader) number(what string, least, most int64) int64 {
	word := r.word()
	x, err := strconv.ParseInt(word, 10, 64)
	if err != nil || x < least || x > most || r.err != nil {
		r.require(false, "want %s from %d to %d, not %.24q", what, least, most, word)
		return least
	}
	return x
}

// index reads one of n things.
func (r *reader) index(what string, n int) int { return int(r.number(what, 0, int64(n)-1)) }

// count reads how many things follow, which cannot be more than the line has room for.
func (r *reader) count(what string) int { return r.index(what, len(r.rest)) }
