package coords

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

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

// words lists the headings that announce the role, the most telling first.
func (r role) words() []string {
	return strings.Fields([...]string{
		roleX:    "x xcoord xpos coordx posx easting",
		roleY:    "y ycoord ypos coordy posy northing",
		roleLon:  "longitude lon lng long longitud longitudine längengrad",
		roleLat:  "latitude lat latitud latitudine breitengrad",
		roleName: "name label title stop place city town location address",
		roleID:   "id node no nr number index",
	}[r])
}

// find returns the columns whose headings fit the role best. "Lat (deg)" fits better than "depot_lat".
func (r role) find(headings []string) []int {
	var whole, partial []int
	words := r.words()
	for column, heading := range headings {
		tokens := tokenize(heading)
		switch {
		case slices.Contains(words, strings.Join(tokens, "")):
			whole = append(whole, column)
		case len(tokens) <= 4 && slices.ContainsFunc(tokens, func(t string) bool { return slices.Contains(words, t) }):
			partial = append(partial, column)
		}
	}
	if whole != nil {
		return whole
	}
	return partial
}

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
	previous := ' '
	for _, c := range heading {
		if unicode.IsLower(previous) && unicode.IsUpper(c) {
			spaced = append(spaced, ' ')
		}
		spaced, previous = append(spaced, unicode.ToLower(c)), c
	}
	return strings.FieldsFunc(string(spaced), func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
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
	for r := roleX; r <= roleID; r++ {
		if slices.Contains(r.words(), strings.Join(tokenize(heading), "")) {
			return true
		}
	}
	return false
}
