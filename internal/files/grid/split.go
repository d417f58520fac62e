package grid

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/text"
)

// separators are in the order of how surely each parts cells: a comma may be a decimal mark, and names hold spaces.
const separators = "\t;|, "

// Split makes a grid of a text from [text.Read], less some lines at its top. A separator of 0
// is taken from Excel's line "sep=;", or else is the one that sets most numbers apart.
func Split(s, file string, separator rune, skip int) *Grid {
	start := scanner{file: file, rest: withoutTerminator(s), separator: separator}
	for ; start.line < skip && start.rest != ""; start.line++ {
		_, start.rest, _ = strings.Cut(start.rest, "\n")
	}
	if hint, rest, _ := strings.Cut(start.rest, "\n"); separator == 0 && len(hint) > 4 && strings.EqualFold(hint[:4], "sep=") {
		start.separator, _ = utf8.DecodeRuneInString(hint[4:])
		start.rest, start.line = rest, start.line+1
	}
	if start.separator == 0 || !IsSeparator(start.separator) {
		start.separator = bestSeparator(start)
	}
	return (&Grid{File: file, Separator: start.separator}).Load(start.rows)
}

// IsSeparator reports whether a character can part cells.
func IsSeparator(c rune) bool {
	return c != '"' && c != '\n' && c != utf8.RuneError && utf8.ValidRune(c)
}

// terminator matches the end of a TSPLIB file, for rows that were copied without its header, and a database's count of rows.
var terminator = regexp.MustCompile(`(?i)\n\s*(?:(?:-1\s+)?EOF|\(\d+ rows?\))[\s,;]*$`)

func withoutTerminator(s string) string {
	end := max(0, len(s)-100)
	return s[:end+len(terminator.ReplaceAllString(s[end:], ""))]
}

func bestSeparator(scan scanner) (best rune) {
	most := -1
	for _, scan.separator = range "\t;| ," { // among equals, "1,5 2,5" is two numbers
		if scan.separator != '\t' && !strings.ContainsRune(scan.rest[:min(len(scan.rest), 2*maxLineLength)], scan.separator) {
			continue
		}
		if merit := new(Grid).load(scan.rows, 100, 64<<10).merit(scan.separator); merit > most {
			best, most = scan.separator, merit
		}
	}
	return best
}

// merit adds up that of the rows. It counts thrice for those that fit under a row of words, and
// for numbers between separators that no name holds, unless other rows do without them. Spaces get
// no such credit, since they split any title too.
func (g *Grid) merit(separator rune) int {
	var sum, credit, headings int
	var started, mixed bool
	for _, r := range g.Top {
		if r.Marker != "" {
			continue
		}
		merit := rowMerit(r.Cells[:min(len(r.Cells), 100)], separator)
		sum, started = sum+merit, started || merit > 1
		switch {
		case separator == ' ':
		case !started:
			headings = r.Width
		case len(r.Cells) == 1:
			mixed = mixed || r.Width == 1 && strings.ContainsFunc(r.Cells[0], text.IsDigit)
		case len(r.Cells) <= headings:
			sum += 2 * merit
		case separator != ',' && merit != isPair:
			credit += 2 * merit
		}
	}
	if mixed {
		credit = 0
	}
	return max(2*(sum+credit), min(headings/2, 1)) // even a table with no numbers has a separator
}

// What a row can be, by how well that speaks for its separator.
const (
	isWay      = 4 // two stops and a cost
	isPair     = 5
	isPoint    = 6
	isOnlyPair = 7 // its spaces or commas can only be its own
)

// rowMerit is halved where a surer separator is left stuck to a cell.
func rowMerit(cells []string, separator rune) (merit int) {
	surer := separators[:strings.IndexRune(separators, separator)]
	numbers, stuck := 0, false
	for _, c := range cells {
		pair, paired := cell.SplitPair(c)
		switch {
		case strings.TrimRight(c, surer) != c:
			stuck = true
		case cell.IsCoordinate(c) || cell.Reads(cell.Quantity, c) || cell.IsNoWay(c):
			numbers++
		case paired && (pair.Degrees || strings.Contains(pair.First, ",") && strings.Contains(c, ", ")):
			merit = isOnlyPair
		case paired && (len(cells) > 1 || separator == '\t'): // a line is one cell only under the first separator
			merit = max(merit, isPair)
		default:
			stuck = stuck || strings.ContainsAny(c, surer) && strings.ContainsFunc(c, text.IsDigit)
		}
	}
	switch {
	case numbers >= 2:
		merit = max(merit, isPoint)
	case numbers == 1 && len(cells) >= 3:
		merit = max(merit, isWay)
	default:
		merit = max(merit, numbers)
	}
	if stuck {
		return merit / 2
	}
	return merit
}
