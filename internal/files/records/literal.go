package records

import (
	"regexp"
	"strings"
	"sync"

	"github.com/nocross-solver/nocross/internal/files/grid"
)

func lazy(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

const call, quoted = `[\w.]*(?:rray|ensor|atrix|Frame)\(\s*`, `"[^"\n]*"|'[^'\n]*'`

var (
	// literalHead matches up to the first bracket of an array that is assigned, is passed to a
	// function such as np.array, or plainly holds rows.
	literalHead = lazy(`^\s*(?:(?:import|from|using) .*\s*)*` +
		`(?:[A-Za-z_][^=\n;\t(]{0,80}=\s*(?:new [\w ]+(?:\[,?\])*\s*|` + call + `)?|` + call + `|[\w: ]+<[\w:<> ]+> *\w+ *)([\[({])\s*[-\d.\[({"'#/]` +
		`|^\s*([\[({])\s*[\[({']|^\s*([\[{])(?:[-\d.]+[, ]+){2}[-\d.]`)
	// literalToken has a group for a value, and one for the word in float("inf") or np.inf.
	literalToken = lazy(`(?:#|//|%).*|dtype=[\w.]+|(?:float\(["']|np\.|math\.)(\w+)(?:["']\))?|(` + quoted + `|[^\s,;:\[\](){}#]+)|,\s*,|[;\[\](){}]`)
)

// literalStart returns where the array starts in text from a program, or -1.
func literalStart(s string) int {
	if top := s[:min(len(s), 512)]; strings.ContainsAny(top, "[({") {
		if match := literalHead().FindStringSubmatchIndex(top); match != nil {
			return max(match[2], match[4], match[6])
		}
	}
	return -1
}

// readLiteral reads an array of Python, NumPy, JavaScript, C, Java or MATLAB. A closing bracket or
// a semicolon ends a row, so a dictionary's key is the first cell of its own.
func (c *collector) readLiteral(s string, start int) error {
	var cells []string
	depth, body := 0, s[start:]
	c.Content = grid.Unstated
	for _, at := range literalToken().FindAllStringSubmatchIndex(body, -1) {
		token, line, value := body[at[0]:at[1]], c.lines.at(start+at[0]), max(at[2], at[4])
		switch {
		case token[0] == ',' || value >= 0 && depth <= 0:
			return c.Errorf(line, "%q is out of place: keep only the one array of the points or the costs", token)
		case value >= 0:
			cells = append(cells, strings.Trim(body[value:max(at[3], at[5])], `"'`))
		case opensWith(token, "[({"):
			depth++
		case opensWith(token, "])}"):
			depth--
		}
		if cells != nil && opensWith(token, "])};") {
			if err := c.add(&c.points, cells, nil, line); err != nil {
				return err
			}
			cells = nil
		}
	}
	if depth > 0 {
		return c.Errorf(0, "the array is cut short: a bracket is never closed")
	}
	return nil
}
