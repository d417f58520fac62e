package coords

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// role is what a column holds.
type role int

const (
	roleX role = iota
	roleY
	roleLon
	roleLat
	roleName
	roleID
)

func (r role) String() string {
	return [...]string{"x coordinate", "y coordinate", "longitude", "latitude", "name", "id"}[r]
}

func (r role) flag() string {
	return "--" + [...]string{"x", "y", "lon", "lat", "name", "name"}[r] + "-column"
}

// partner returns the other coordinate: the roles stand in pairs.
func (r role) partner() role { return r ^ 1 }

// find returns the columns whose headings fit the words best. "Lat (deg)" fits better than "depot_lat".
func find(words, headings []string) []int {
	var whole, partial []int
	for column, heading := range headings {
		tokens := tokenize(heading)
		switch {
		case slices.Contains(words, strings.Join(tokens, "")):
			whole = append(whole, column)
		case len(tokens) <= 4 && slices.ContainsFunc(tokens, func(t string) bool { return slices.Contains(words, t) || endsInHan(t, words) }):
			partial = append(partial, column)
		}
	}
	if whole != nil {
		return whole
	}
	return partial
}

// endsInHan finds a word in Chinese or Japanese, which put no spaces between words.
func endsInHan(token string, words []string) bool {
	last, _ := utf8.DecodeLastRuneInString(token)
	return unicode.Is(unicode.Han, last) && slices.ContainsFunc(words, func(w string) bool { return strings.HasSuffix(token, w) })
}

// mentions reports whether a heading is, or has in it, one of the words in the list.
func mentions(heading, list string) bool { return find(strings.Fields(list), []string{heading}) != nil }

// tokenize splits a heading into its words in lower case, and drops a unit in brackets.
func tokenize(heading string) []string {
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

// pick returns the columns that the user means by a number from 1 or by a heading.
func pick(choice string, headings []string) []int {
	if number, ok := columnNumber(choice); ok {
		return []int{number}
	}
	var columns []int
	for column, heading := range headings {
		if strings.EqualFold(heading, strings.TrimSpace(choice)) {
			columns = append(columns, column)
		}
	}
	return columns
}

func columnNumber(choice string) (int, bool) {
	number, err := strconv.Atoi(choice)
	return number - 1, err == nil && 1 <= number && number <= maxColumns
}

// isKnown reports whether a heading is exactly one of the words for some role.
func isKnown(heading string) bool {
	word := strings.Join(tokenize(heading), "")
	for r := roleX; r <= roleID; r++ {
		if slices.Contains(r.words(), word) || slices.Contains(r.foreignWords(), word) {
			return true
		}
	}
	return false
}
