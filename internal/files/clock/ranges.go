package clock

import (
	"regexp"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

var (
	// between also matches the word before a time that stands alone, as in "by 10:00".
	between = regexp.MustCompile(`(?i)\s+-\s+|(?:^|\s+)(?:to|until|till|by|before|bis)\s+|\s*[–—]\s*`)
	opening = regexp.MustCompile(`(?i)^(?:from|after|ab|von)\s+`)
	suffix  = regexp.MustCompile(`\pL[\pL. ]*$`)
)

// Ranges parts a column of cells such as 8:00-12:00 into their two ends, either of which may be blank.
// If no cell has two, each is an appointment, and is both.
func (r *Reader) Ranges(cells []text.Cell) (opens, closes []text.Cell, err error) {
	opens, closes = withoutFillers(cells), withoutFillers(cells)
	if !slices.ContainsFunc(opens, func(c text.Cell) bool { return len(endsOf(c.Text)) > 1 }) {
		return opens, closes, nil
	}
	for i, c := range opens {
		if ends := endsOf(c.Text); len(ends) == 2 {
			closes[i].Text = strings.TrimSpace(ends[1])
			opens[i].Text = inherit(strings.TrimSpace(ends[0]), closes[i].Text)
		} else if c.Text != "" {
			return nil, nil, input.At(r.File, c.Line, "%s is not one window, such as 8:00-12:00", text.Quote(c.Text))
		}
	}
	return opens, closes, nil
}

func endsOf(s string) []string {
	rest := opening.ReplaceAllString(s, "")
	ends := between.Split(rest, -1)
	if _, single := readMoment(rest); len(ends) == 1 && !single {
		ends = strings.Split(rest, "-")
	}
	if len(ends) == 1 && rest != s {
		return append(ends, "")
	}
	return ends
}

// inherit gives the start of 1-3 pm, 9-5 pm or 8-12 Uhr the word that only the end has.
func inherit(open, shut string) string {
	end, _ := OfDay(shut)
	for _, word := range []string{suffix.FindString(shut), "am"} {
		if start, ok := OfDay(open + " " + word); ok && start <= end && suffix.MatchString(shut) {
			return open + " " + word
		}
	}
	return open
}
