package workbook

import (
	"bytes"
	"html"
	"regexp"
	"strconv"
	"strings"

	"github.com/tdewolff/parse/v2"
	"github.com/tdewolff/parse/v2/xml"
)

// lexer walks over the start tags of a part, several times faster than encoding/xml. It does not
// judge the syntax: the archive's checksum vouches that the part is as it was written.
type lexer struct {
	tokens *xml.Lexer
	name   string // of the current element, if it is one of those that matter
	depth  int    // of the elements that are open
	empty  bool   // the current element has closed itself

	position, style, kind, hidden []byte // its attributes
}

func newLexer(part []byte) *lexer { return &lexer{tokens: xml.NewLexer(parse.NewInputBytes(part))} }

// next moves to the next element.
func (l *lexer) next() bool { return l.within(0) }

// inside returns the depth that the content of the current element has.
func (l *lexer) inside() int {
	if l.empty {
		return l.depth + 1
	}
	return l.depth
}

// within moves to the next element, unless the one whose content has this depth ends first.
func (l *lexer) within(depth int) bool {
	for l.depth >= depth {
		switch token, _ := l.tokens.Next(); token {
		case xml.ErrorToken:
			return false
		case xml.EndTagToken:
			l.depth--
		case xml.StartTagToken:
			l.open()
			return true
		}
	}
	return false
}

func (l *lexer) open() {
	name := l.tokens.Text()
	l.name, l.position, l.style, l.kind, l.hidden = "", nil, nil, nil, nil
	for _, known := range [...]string{"c", "v", "row", "t", "is", "si", "f", "rPh"} {
		if string(name[bytes.IndexByte(name, ':')+1:]) == known {
			l.name = known
			break
		}
	}
	token, _ := l.tokens.Next()
	for ; token == xml.AttributeToken; token, _ = l.tokens.Next() {
		value := l.tokens.AttrVal()
		value = value[min(1, len(value)/2):max(0, len(value)-1)] // without its quotes
		switch string(l.tokens.Text()) {
		case "r":
			l.position = value
		case "s":
			l.style = value
		case "t":
			l.kind = value
		case "hidden":
			l.hidden = value
		}
	}
	l.empty = token != xml.StartTagCloseToken
	if !l.empty {
		l.depth++
	}
}

// text consumes an element that holds only text.
func (l *lexer) text() (s string) {
	for !l.empty {
		switch token, _ := l.tokens.Next(); token {
		case xml.TextToken:
			s += html.UnescapeString(string(l.tokens.Text()))
		case xml.CDATAToken:
			s += string(l.tokens.Text())
		case xml.CommentToken:
		default:
			l.depth, l.empty = l.depth-1, true
		}
	}
	return s
}

// richText consumes a string in runs, less its phonetic guide.
func (l *lexer) richText() string {
	var s strings.Builder
	for depth := l.inside(); l.within(depth); {
		switch l.name {
		case "t":
			s.WriteString(l.text())
		case "rPh":
			for guide := l.inside(); l.within(guide); {
				continue
			}
		}
	}
	return unescape(s.String())
}

// escapes matches how a workbook writes the characters that XML cannot hold.
var escapes = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func unescape(s string) string {
	if strings.Contains(s, "_x") {
		s = escapes.ReplaceAllStringFunc(s, func(code string) string {
			c, _ := strconv.ParseInt(code[2:6], 16, 32)
			return strings.Trim(string(rune(c)), "\x00")
		})
	}
	return strings.ReplaceAll(strings.ReplaceAll(s, "\r\n", "\n"), "\r", "\n")
}
