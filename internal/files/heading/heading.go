// Package heading knows what the headings of a table's columns mean.
package heading

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// Find returns the columns whose headings fit the words best. "Lat (deg)" fits better than "depot_lat".
func (w Words) Find(headings []string) []int {
	var whole, partial []int
	for column, heading := range headings {
		tokens := Tokens(heading)
		switch {
		case slices.Contains(w, strings.Join(tokens, "")):
			whole = append(whole, column)
		case len(tokens) <= 4 && slices.ContainsFunc(tokens, w.match):
			partial = append(partial, column)
		}
	}
	if whole != nil {
		return whole
	}
	return partial
}

// match also finds a word in Chinese or Japanese, which put no spaces between words.
func (w Words) match(token string) bool {
	last, _ := utf8.DecodeLastRuneInString(token)
	return slices.Contains(w, token) ||
		unicode.Is(unicode.Han, last) && slices.ContainsFunc(w, func(word string) bool { return strings.HasSuffix(token, word) })
}

// In reports whether a heading is, or has in it, one of the words.
func (w Words) In(heading string) bool { return w.Find([]string{heading}) != nil }

// Mentions is [Words.In] for the words of a list with spaces between them.
func Mentions(heading, list string) bool { return words(list).In(heading) }

// Tokens splits a heading into its words in lower case, and drops a unit in brackets.
func Tokens(heading string) []string {
	if len(heading) > 200 {
		return nil
	}
	heading = width.Fold.String(heading)
	if unit := strings.IndexAny(heading, "(["); unit > 0 {
		heading = heading[:unit]
	}
	var spaced []rune
	letters := []rune(heading + " ")
	for i, c := range letters {
		// A word starts at the L of both decimalLatitude and GPSLatitude.
		if i > 0 && unicode.IsUpper(c) && (unicode.IsLower(letters[i-1]) || i > 2 && unicode.IsLower(letters[i+1])) {
			spaced = append(spaced, ' ')
		}
		spaced = append(spaced, unicode.ToLower(c))
	}
	return strings.FieldsFunc(string(spaced), func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) && !unicode.IsMark(c) })
}

// Key joins the tokens of a heading.
func Key(heading string) string { return strings.Join(Tokens(heading), "") }

// Unbracket makes the words in a heading's brackets count.
func Unbracket(heading string) string {
	return strings.ReplaceAll(strings.ReplaceAll(heading, "(", " "), "[", " ")
}

// Pick returns the columns that the user means by a number from 1 or by a heading.
func Pick(choice string, headings []string) (columns []int) {
	if number, err := strconv.Atoi(choice); err == nil && number >= 1 && number <= 1000 {
		return []int{number - 1}
	}
	for column, heading := range headings {
		if strings.EqualFold(heading, strings.TrimSpace(choice)) {
			columns = append(columns, column)
		}
	}
	return columns
}

// List quotes headings for a message.
func List(headings []string) string {
	var quoted []string
	for _, heading := range headings[:min(len(headings), 20)] {
		quoted = append(quoted, text.Quote(heading))
	}
	if quoted == nil {
		return "none"
	}
	return strings.Join(quoted, ", ")
}

// Axes are the columns that may be x and y, or on the globe the longitude and the latitude.
type Axes struct {
	Globe   bool
	Columns [2][]int
}

// FindAxes returns the pairs of coordinates that a row of headings offers.
func FindAxes(headings []string) (found []Axes) {
	offer := func(globe bool, x, y Words) {
		a, b := x.Find(headings), y.Find(headings)
		if a != nil && b != nil && !slices.Equal(a, b) {
			found = append(found, Axes{globe, [2][]int{a, b}})
		}
	}
	offer(false, X, Y)
	offer(true, Lon, Lat)
	if found == nil {
		offer(true, anyLon, anyLat)
	}
	return found
}

// BothAxes reads a heading that names both coordinates, such as "lat/lon", "LngLat" or "Position (x, y)".
func BothAxes(heading string) (globe, yFirst, ok bool) {
	spaced := " " + strings.Join(Tokens(Unbracket(heading)), " ") + " "
	position := func(words Words) int {
		for _, word := range words {
			if at := strings.Index(spaced, word); at >= 0 {
				return at
			}
		}
		return -1
	}
	if lon, lat := position(anyLon), position(anyLat); lon >= 0 && lat >= 0 {
		return true, lat < lon, true
	}
	yFirst = position(Words{" y x ", " yx "}) >= 0
	return false, yFirst, yFirst || position(Words{" x y ", " xy "}) >= 0
}

// FindEnds returns the columns of a way's two stops, by headings such as from and to, or origin_id
// and destination_id.
func FindEnds(headings []string) (from, to int, ok bool) {
	keys := make([]string, len(headings))
	for column, heading := range headings {
		keys[column] = Key(heading)
	}
	for pair := range slices.Chunk(ends, 2) {
		for _, noun := range stopNouns {
			find := func(word string) int {
				return slices.IndexFunc(keys, func(key string) bool {
					return len(key) == len(word)+len(noun) && (key == word+noun || key == noun+word)
				})
			}
			if from, to := find(pair[0]), find(pair[1]); from >= 0 && to >= 0 {
				return from, to, true
			}
		}
	}
	return 0, 0, false
}
