package records

import (
	"encoding/json"
	"regexp"
	"strings"
	"sync"
)

// maxLiteral is far more than anyone pastes.
const maxLiteral = 8 << 20

var (
	// literalHead matches up to the first bracket of an array that is assigned, is passed to a
	// function such as np.array, or plainly holds rows.
	literalHead = sync.OnceValue(func() *regexp.Regexp {
		const call = `[\w.]*(?:rray|ensor|atrix|Frame|vec!)\(?\s*`
		return regexp.MustCompile(`^\s*(?:[A-Za-z_][^=\n;\t(]{0,80}=\s*(?:new [\w ]+(?:\[,?\])*\s*|` + call + `)?|` + call + `)([\[({])\s*[-\d.\[({"'#/]` +
			`|^\s*([\[({])\s*[\[({]|^\s*(\[)[-\d. ]+[\d.] +[-\d.]`)
	})
	literalToken = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?:#|//|%).*|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|float\(["'](\w+)["']\)|(?:np|numpy|math)\.(\w+)|[^\s,;:\[\](){}#]+|[^ \t]`)
	})
)

// literalStart returns where the array starts in text from a program, or -1.
func literalStart(s string) int {
	top := s[:min(len(s), 512)]
	if !strings.ContainsAny(top, "[({") {
		return -1
	}
	match := literalHead().FindStringSubmatchIndex(top)
	if match == nil {
		return -1
	}
	return max(match[2], match[4], match[6])
}

// literal rewrites an array or dictionary of Python, NumPy, JavaScript, C, Java or MATLAB as JSON on the same lines.
type literal struct {
	out   []byte
	open  []int // where each open bracket stands in out
	after bool  // a value has just ended
}

// asJSON keeps a fault a fault, for the reader of JSON to name. It fails if more than the end of a call follows the array.
func asJSON(s string) (string, bool) {
	start := literalStart(s)
	if start < 0 {
		start = len(s) - len(strings.TrimLeft(s, " \t\n"))
	}
	l := literal{out: []byte(strings.Repeat("\n", strings.Count(s[:start], "\n")))}
	pending := "" // a comma or semicolon, which counts only if a value follows
	for _, token := range literalToken().FindAllStringSubmatch(s[start:], -1) {
		switch t := token[0]; {
		case t == "\n":
			l.out = append(l.out, '\n')
		case opensWith(t, "#%") || strings.HasPrefix(t, "//"):
		case len(l.open) == 0 && !opensWith(t, "[({"):
			if !opensWith(t, "),;") && !strings.HasPrefix(t, "dtype=") {
				return s, false
			}
		case t == "," && pending == "", t == ";" && len(l.open) == 1:
			pending = t
		default:
			l.add(t, token[1]+token[2], pending)
			pending = ""
		}
	}
	return string(l.out), true
}

func (l *literal) add(token, word, gap string) {
	last := len(l.open) - 1
	switch {
	case opensWith(token, "])}"):
		l.out, l.open, l.after = append(l.out, l.out[l.open[last]]+']'-'['), l.open[:last], true
		return
	case token == ":":
		l.out[l.open[last]] = '{'
		l.out, l.after = append(l.out, ':'), false
		return
	case gap == ";":
		l.out = append(l.out, "]["...)
	case l.after && last >= 0:
		l.out = append(l.out, ',')
	}
	l.after = !opensWith(token, "[({")
	switch {
	case !l.after:
		l.open, l.out = append(l.open, len(l.out)), append(l.out, '[')
	case token[0] == '"' || token == ",":
		l.out = append(l.out, token...)
	case word != "":
		l.out = append(l.out, `"`+word+`"`...)
	default:
		quoted, _ := json.Marshal(strings.Trim(token, "'")) // a string cannot fail
		l.out = append(l.out, quoted...)
	}
}
