package tsp

import (
	"regexp"
	"sync"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// machineLine matches a line that only a file for a machine has, in the group for its kind.
var machineLine = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(?:(%FS[LT][AI]X\d.*|X-?\d+Y-?\d+D0[123]\*)` +
		`|(M48|T\d+C\d*\.\d+|X[-+]?[\d.]+Y[-+]?[\d.]+)` +
		`|((?:N\d+ *)?(?:G\d+ *)+(?:[FZ]-?[\d.]+ *)*[XY]-?[\d.]+(?:[A-Z (;].*)?)` +
		`|(\$ACADVER))$`)
})

// machineFormat names the files that hold the moves of a machine. A new order of their points would
// be of no use unless the file were rewritten, tool changes and all.
func machineFormat(s source) (name string, line int) {
	names := [...]string{"a Gerber file", "an Excellon drill file", "G-code", "a DXF drawing"}
	lines := s.lines()
	for i := 0; i < 200 && lines.Next(); i++ {
		if len(lines.Text) > 200 || isData(lines.Text) && lines.Text[0] != '%' && lines.Text[0] != '$' {
			continue
		}
		for group, match := range machineLine().FindStringSubmatch(lines.Text) {
			if group > 0 && match != "" {
				return names[group-1], lines.Number
			}
		}
	}
	return "", 0
}

func isMachineSource(s source) bool {
	name, _ := machineFormat(s)
	return name != "" && s.opts.SkipLines == 0
}

func refuseMachine(s source) (*Instance, error) {
	name, line := machineFormat(s)
	return nil, text.PastLimit(input.At(s.file, line, "this is %s, which is not read: export its points as a table with columns x and y", name))
}
