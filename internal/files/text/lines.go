package text

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nocross-solver/nocross/internal/input"
)

// Lines walks over the lines of a text that are neither blank nor # comments.
// A copy keeps its own place.
type Lines struct {
	File   string
	Number int    // of the current line, from 1
	Text   string // the current line, trimmed
	rest   string
}

// NewLines starts before the first line of s, which came from [Read].
func NewLines(s, file string) *Lines { return &Lines{File: file, rest: s} }

// Next moves to the next line, and reports whether there is one.
func (l *Lines) Next() bool {
	for number := l.Number + 1; l.rest != ""; number++ {
		var line string
		line, l.rest, _ = strings.Cut(l.rest, "\n")
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			l.Number, l.Text = number, line
			return true
		}
	}
	return false
}

// NextIf moves to the next line only if there is one and it passes the test.
func (l *Lines) NextIf(test func(line string) bool) bool {
	ahead := *l
	if !ahead.Next() || !test(ahead.Text) {
		return false
	}
	*l = ahead
	return true
}

// Remaining returns the number of bytes after the current line.
func (l *Lines) Remaining() int { return len(l.rest) }

// Errorf blames the current line.
func (l *Lines) Errorf(format string, args ...any) error {
	return input.At(l.File, l.Number, format, args...)
}

// Quote makes a piece of a file fit for a message: short, and free of control characters.
func Quote(s string) string {
	end := 50
	if len(s) <= end {
		return strconv.Quote(s)
	}
	for end > 0 && !utf8.RuneStart(s[end]) {
		end--
	}
	return strconv.Quote(s[:end] + "...")
}

// OneLine puts a name on one line, and keeps terminal escapes out of it. The result is a copy,
// so it does not hold the whole file in memory.
func OneLine(name string) string {
	var b strings.Builder
	for word := range strings.FieldsFuncSeq(name, func(c rune) bool { return unicode.IsSpace(c) || unicode.IsControl(c) }) {
		if b.Len() > 0 {
			b.WriteByte(' ')
		}
		b.WriteString(word)
	}
	return b.String()
}
