package tsp

import (
	"regexp"
	"sync"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// foreignLine matches a line that only a file of another kind has, in the group for that kind.
var foreignLine = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(?:(%FS[LT][AI]X\d.*|X-?\d+Y-?\d+D0[123]\*)` +
		`|(M48|T\d+C\d*\.\d+|X[-+]?[\d.]+Y[-+]?[\d.]+)` +
		`|((?:N\d+ *)?(?:G\d+ *)+(?:[FZ]-?[\d.]+ *)*[XY]-?[\d.]+(?:[A-Z (;].*)?)` +
		`|(\$ACADVER)` +
		`|((?:PROBLEM_FILE|(?:OUTPUT_)?TOUR_FILE|MAX_TRIALS|MOVE_TYPE)\s*[=: ].*)` +
		`|(M\s*:\s*\d+))$`)
})

// foreignFormat names the files that could pass for a table, and says what to give instead.
func foreignFormat(s source) (refusal string, line int) {
	// A new order of a machine's moves would be of no use unless its file were rewritten, tool changes and all.
	const export = ", which is not read: export its points as a table with columns x and y"
	refusals := [...]string{
		"a Gerber file" + export, "an Excellon drill file" + export, "G-code" + export, "a DXF drawing" + export,
		"a parameter file of LKH, and no instance: give the file that its PROBLEM_FILE names",
		"a GTSP instance in the short form with N: and M:, which is not read: give it in TSPLIB's form, with TYPE: GTSP and a GTSP_SET_SECTION",
	}
	sized := false
	lines := s.lines()
	for i := 0; i < 200 && lines.Next(); i++ {
		if len(lines.Text) > 200 || isData(lines.Text) && lines.Text[0] != '%' && lines.Text[0] != '$' {
			continue
		}
		for group, match := range foreignLine().FindStringSubmatch(lines.Text) {
			if group > 0 && match != "" && (group < len(refusals) || sized) {
				return refusals[group-1], lines.Number
			}
		}
		key, _ := splitKeyword(lines.Text)
		sized = key == "N"
	}
	return "", 0
}

func isForeignSource(s source) bool {
	refusal, _ := foreignFormat(s)
	return refusal != "" && s.opts.SkipLines == 0
}

func refuseForeign(s source) (*Instance, error) {
	refusal, line := foreignFormat(s)
	return nil, text.PastLimit(input.At(s.file, line, "this is %s", refusal))
}
