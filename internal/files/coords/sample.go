package coords

import (
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	sampleRows   = 1000
	sampleBytes  = 4 << 20
	maxTitleRows = 100
)

// sample is the top of a table, split by one separator.
type sample struct {
	start scanner
	rows  []row
	data  []row // the rows that are no comments and hold two numbers or more
	// headerIndex is the row that names the coordinates, or is -1.
	// It is confirmed if a row below it has numbers in those columns.
	headerIndex int
	confirmed   bool
	err         error // what cut the sample short
	whole       bool  // it reaches the end of the file
	indexed     bool  // the first column is the index of a data frame
}

// takeSamples tries each separator, and stops at one under which the headings and the numbers line up.
func takeSamples(start scanner, opts Options) []*sample {
	separators := []rune{'\t', ';', '|', ' ', ','}
	if opts.Separator != 0 {
		separators = []rune{opts.Separator}
	} else if hinted, rest, ok := cutHint(start.rest); ok {
		separators, start.rest, start.line = []rune{hinted}, rest, start.line+1
	}
	var samples []*sample
	for _, start.separator = range separators {
		s := takeSample(start, opts)
		if s.confirmed {
			return []*sample{s}
		}
		samples = append(samples, s)
	}
	return samples
}

// bestOf picks the separator that gives most rows of numbers. The comma comes last among equals,
// since it may be a decimal mark.
func bestOf(samples []*sample) *sample {
	return slices.MaxFunc(samples, func(a, b *sample) int { return a.merit() - b.merit() })
}

func (s *sample) merit() int {
	merit := 4 * len(s.data)
	if s.headerIndex >= 0 {
		merit += 2
	}
	if s.splitsCleanly() {
		merit++
	}
	return merit
}

// splitsCleanly breaks ties. Spaces split any name, so they count only where they leave nothing
// but numbers, as in "1,5 2,5".
func (s *sample) splitsCleanly() bool {
	if s.start.separator != ' ' {
		return len(s.rows) > 0 && len(s.rows[0].cells) > 1
	}
	return len(s.data) > 0 && !slices.ContainsFunc(s.data[0].cells, func(cell string) bool { return !isNumeric(cell) })
}

// cutHint reads the line "sep=;" that Excel understands.
func cutHint(s string) (separator rune, rest string, ok bool) {
	line, rest, _ := strings.Cut(s, "\n")
	if len(line) < 5 || !strings.EqualFold(line[:4], "sep=") {
		return 0, s, false
	}
	separator, _ = utf8.DecodeRuneInString(line[4:])
	return separator, rest, isSeparator(separator)
}

func isSeparator(c rune) bool {
	return c != '"' && c != '\n' && c != utf8.RuneError && utf8.ValidRune(c)
}

func takeSample(start scanner, opts Options) *sample {
	s := &sample{start: start, headerIndex: -1}
	scan, plain := start, 0
	for plain < sampleRows && len(start.rest)-len(scan.rest) < sampleBytes {
		r, ok := scan.next()
		if !ok {
			break
		}
		if r.marker == "" {
			plain++
		} else if len(s.rows) >= 2*sampleRows {
			continue
		}
		s.rows = append(s.rows, r)
		if r.marker == "" && s.isData(r) {
			s.data = append(s.data, r)
		}
	}
	s.err, s.whole = scan.err, scan.rest == ""
	s.findHeader(opts)
	return s
}

func (s *sample) isData(r row) bool {
	numbers := 0
	for _, cell := range r.cells {
		if isNumeric(cell) {
			numbers++
		}
	}
	return numbers >= 2 && !s.onlyPadded(r)
}

// onlyPadded reports whether a row was split at spaces that merely follow its real separator.
// A name such as "Paris, Texas" does not count.
func (s *sample) onlyPadded(r row) bool {
	return s.start.separator == ' ' && slices.ContainsFunc(r.cells, func(cell string) bool {
		bare := strings.TrimRight(cell, ",;|")
		return bare != cell && (bare == "" || isNumeric(bare) || isKnown(bare))
	})
}

// findHeader looks for a row that names the coordinates. A title may mention x and y too, so the
// last such row above the first numbers wins.
func (s *sample) findHeader(opts Options) {
	for i, r := range s.rows[:min(len(s.rows), maxTitleRows)] {
		if s.confirmed && r.marker == "" && s.isData(r) {
			return
		}
		if s.isData(r) {
			continue
		}
		if r.marker != "" {
			r.cells = s.headingsIn(r)
		} else if s.start.separator == ' ' {
			r.cells = attachUnits(r.cells)
		}
		pairs := opts.pairsIn(r.cells)
		if len(pairs) == 0 || s.onlyPadded(r) {
			continue
		}
		if r.marker == "" && s.lacksIndexHeading(r.cells) {
			r.cells = append([]string{""}, r.cells...)
			pairs, s.indexed = opts.pairsIn(r.cells), true
		}
		confirmed := slices.ContainsFunc(s.data, func(below row) bool {
			below = s.joinWords(below, len(r.cells))
			return below.line > r.line && slices.ContainsFunc(pairs, func(p pair) bool { return p.numericIn(below) })
		})
		if confirmed || s.headerIndex < 0 {
			s.rows[i], s.headerIndex, s.confirmed = r, i, confirmed
		}
	}
}
