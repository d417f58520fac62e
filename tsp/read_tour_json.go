package tsp

import (
	"strings"

	"github.com/nocross-solver/nocross/internal/files/jsontext"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// fromJSON reads the key "tour". It looks at no more than a result of this size can take.
func (t *tourReader) fromJSON(s string) (Tour, error) {
	// Room for what solve prints, however it was indented and escaped.
	room := 1<<20 + 128*t.in.n
	for _, name := range t.in.names {
		room += 6 * len(name)
	}
	var list jsontext.Value
	results := 0
	for result := range jsontext.Values(s[:min(len(s), room)]) {
		for key, value := range result.Members() {
			if strings.EqualFold(key, "tour") {
				list = value
			}
		}
		results++
	}
	var err error
	if list.IsArray() {
		err = t.addLine(&text.Lines{Text: list.Text})
	}
	switch syntax := jsontext.Check(s[:min(len(s), room)], t.file); {
	case text.IsPastLimit(err):
		return nil, err
	case len(s) > room:
		return nil, text.PastLimit(input.At(t.file, 0, "the JSON is far too long for a tour of %d nodes", t.in.n))
	case syntax != nil:
		return nil, syntax
	case results > 1:
		return nil, input.At(t.file, 0, "the file holds %d results: keep only the line of this instance", results)
	case !list.IsArray():
		return nil, input.At(t.file, 0, `the JSON has no list of nodes under the key "tour"`)
	case err != nil:
		return nil, err
	}
	return t.resolve(t.countedFrom(1))
}
