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
}

// bestSample tries each separator. One under which the headings and the numbers line up wins;
// failing that, the one that gives most rows of numbers. The comma comes last among equals,
// since it may be a decimal mark.
func bestSample(start scanner, opts Options) sample {
	separators := []rune{'\t', ';', '|', ' ', ','}
	if opts.Separator != 0 {
		separators = []rune{opts.Separator}
	} else if hinted, rest, ok := cutHint(start.rest); ok {
		separators, start.rest, start.line = []rune{hinted}, rest, start.line+1
	}
	var best sample
	for i, separator := range separators {
		start.separator = separator
		s := takeSample(start, opts)
		if s.confirmed {
			return s
		}
		if i == 0 || s.merit() > best.merit() {
			best = s
		}
	}
	return best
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

func takeSample(start scanner, opts Options) sample {
	s := sample{start: start, headerIndex: -1}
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
	s.err = scan.err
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
		pairs := opts.pairsIn(r.cells)
		if len(pairs) == 0 || s.isData(r) || s.onlyPadded(r) || r.marker != "" && !s.mayBeHeader(r) {
			continue
		}
		confirmed := slices.ContainsFunc(s.data, func(below row) bool {
			below = s.joinWords(below, len(r.cells))
			return below.line > r.line && slices.ContainsFunc(pairs, func(p pair) bool { return p.numericIn(below) })
		})
		if confirmed || s.headerIndex < 0 {
			s.headerIndex, s.confirmed = i, confirmed
		}
	}
}

// mayBeHeader tells a comment such as "# x y" from a sentence that has those words in it.
func (s *sample) mayBeHeader(comment row) bool {
	if s.confirmed && s.rows[s.headerIndex].marker == "" || len(s.data) == 0 {
		return false
	}
	if s.start.separator == ' ' && slices.ContainsFunc(comment.cells, func(c string) bool { return !isKnown(c) }) {
		return false
	}
	return len(s.joinWords(s.data[0], len(comment.cells)).cells) == len(comment.cells)
}

// joinWords mends a space-separated row that has more than width cells because of a name such as
// New York: each run of words becomes one cell.
func (s *sample) joinWords(r row, width int) row {
	if s.start.separator != ' ' || len(r.cells) <= width {
		return r
	}
	var cells []string
	inWords := false
	for _, cell := range r.cells {
		word := !isNumeric(cell)
		if word && inWords {
			cells[len(cells)-1] += " " + cell
		} else {
			cells = append(cells, cell)
		}
		inWords = word
	}
	r.cells = cells
	return r
}
