package kit

import (
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/input"
)

// ParseRanges expands the value of a flag, a list such as "15-20,30".
// A range goes in steps, and always includes both its ends.
func ParseRanges(flag, list string, lowest, highest, step int) ([]int, error) {
	var values []int
	for item := range strings.SplitSeq(list, ",") {
		first, last, isRange := strings.Cut(item, "-")
		if !isRange {
			last = first
		}
		from, fromErr := strconv.Atoi(strings.TrimSpace(first))
		to, toErr := strconv.Atoi(strings.TrimSpace(last))
		if fromErr != nil || toErr != nil || from < lowest || from > to || to > highest {
			return nil, input.Errorf("--%s takes whole numbers from %d to %d and rising ranges of them, not %q", flag, lowest, highest, item)
		}
		for v := from; v < to; v += step {
			values = append(values, v)
		}
		values = append(values, to)
	}
	return values, nil
}
