package records

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nocross-solver/nocross/internal/files/text"
)

func isXML(s string) bool {
	s = strings.TrimSpace(s)
	rest, ok := strings.CutPrefix(s, "<")
	first, _ := utf8.DecodeRuneInString(rest)
	isMap := strings.HasPrefix(rest, "gpx") || strings.HasPrefix(rest, "kml")
	return ok && (first == '?' || first == '!' || isMap || unicode.IsLetter(first) && strings.HasSuffix(s, ">"))
}

// element is an open element of an XML file.
type element struct {
	name string // without its namespace
	attr []xml.Attr
	line int
	text []byte
}

func (e *element) get(attribute string) string {
	for _, a := range e.attr {
		if a.Name.Local == attribute {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

func (e *element) content() string { return strings.TrimSpace(string(e.text)) }

// dialect is told of each element as it closes, with those that enclose it, the root first.
type dialect interface {
	closed(e *element, within []element) error
}

// readXML streams the elements, so that memory goes to the points alone. Entities that a file
// declares are never expanded, and nothing is fetched.
func (c *collector) readXML(s string) error {
	c.lines = lineCounter{text: s, line: 1}
	// Without comments and CDATA, tags can be counted far faster than they can be parsed.
	if !strings.Contains(s, "<!") && max(strings.Count(s, "<wpt "), strings.Count(s, "<Point>")) > c.opts.MaxNodes {
		return c.tooMany(0)
	}
	decoder := xml.NewDecoder(strings.NewReader(s))
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // package text has decoded it
	var d dialect
	open := make([]element, 0, maxDepth)
	for {
		start := int(decoder.InputOffset())
		token, err := decoder.Token()
		if err != nil {
			return c.endXML(err, d != nil)
		}
		switch token := token.(type) {
		case xml.StartElement:
			if len(open) == maxDepth {
				return text.PastLimit(c.Errorf(c.lines.at(start), "the elements nest more than %d deep", maxDepth))
			}
			open = open[:len(open)+1]
			e := &open[len(open)-1]
			*e = element{token.Name.Local, token.Attr, c.lines.at(start), e.text[:0]}
			if d == nil {
				if d, err = c.dialectOf(e); err != nil {
					return err
				}
			}
		case xml.CharData:
			if len(open) > 0 && (len(open[len(open)-1].text) > 0 || len(strings.TrimSpace(string(token))) > 0) {
				open[len(open)-1].text = append(open[len(open)-1].text, token...)
			}
		case xml.EndElement:
			if err := d.closed(&open[len(open)-1], open[:len(open)-1]); err != nil {
				return err
			}
			open = open[:len(open)-1]
		}
	}
}

func (c *collector) dialectOf(root *element) (dialect, error) {
	switch root.name {
	case "gpx":
		return &gpx{collector: c}, nil
	case "kml", "Document", "Folder":
		return &kml{collector: c}, nil
	}
	return nil, text.PastLimit(c.Errorf(root.line, "this is XML or HTML with the root %s, and neither GPX nor KML: save the stops as one of those, or as CSV",
		text.Quote(root.name)))
}

func (c *collector) endXML(err error, rooted bool) error {
	var syntax *xml.SyntaxError
	switch {
	case errors.As(err, &syntax) && strings.Contains(syntax.Msg, "EOF"):
		return c.Errorf(syntax.Line, "the XML is cut short")
	case errors.As(err, &syntax):
		return c.Errorf(syntax.Line, "the XML is faulty: %s", text.OneLine(syntax.Msg[:min(len(syntax.Msg), 200)]))
	case !errors.Is(err, io.EOF):
		return c.Errorf(0, "the XML is faulty: %w", err)
	case !rooted:
		return c.Errorf(0, "the XML holds no elements")
	}
	return nil
}

func parent(within []element) string {
	if len(within) == 0 {
		return ""
	}
	return within[len(within)-1].name
}
