// Package jsontext walks over JSON in place. Unlike encoding/json it copies nothing, keeps the
// order of keys and the position of each value, and can walk the top of a file that is cut off,
// so that too long a list is refused before the rest is read. It does not judge the syntax:
// what it returns counts only once [Check] has passed.
package jsontext

import (
	"encoding/json"
	"errors"
	"iter"
	"strings"

	"github.com/nocross-solver/nocross/internal/input"
)

// Value is the text of one value. The zero Value stands for one that is absent.
type Value struct {
	Text   string
	Offset int // in the file
}

// Values returns the values of a file: one, or in JSON Lines several.
func Values(s string) iter.Seq[Value] { return Value{Text: s}.from(0) }

// IsObject reports whether v is an object.
func (v Value) IsObject() bool { return strings.HasPrefix(v.Text, "{") }

// IsArray reports whether v is an array.
func (v Value) IsArray() bool { return strings.HasPrefix(v.Text, "[") }

// IsNested reports whether v is an object or an array.
func (v Value) IsNested() bool { return v.IsObject() || v.IsArray() }

// Elements returns the values in an array, or those of an object without their keys.
func (v Value) Elements() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		if v.IsArray() {
			v.from(1)(yield)
			return
		}
		for _, member := range v.Members() {
			if !yield(member) {
				return
			}
		}
	}
}

// First returns the first of the elements.
func (v Value) First() Value {
	for element := range v.Elements() {
		return element
	}
	return Value{}
}

// Members returns the keys and values of an object.
func (v Value) Members() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		if !v.IsObject() {
			return
		}
		var key Value
		for next := range v.from(1) {
			if key.Text == "" {
				key = next
				continue
			}
			if !yield(key.String(), next) {
				return
			}
			key = Value{}
		}
	}
}

// Get returns the member with the given key.
func (v Value) Get(key string) Value {
	for k, member := range v.Members() {
		if k == key {
			return member
		}
	}
	return Value{}
}

// String returns a string's content, nothing for null, and the text of any other value.
func (v Value) String() string {
	switch {
	case v.Text == "null":
		return ""
	case len(v.Text) < 2 || v.Text[0] != '"':
		return v.Text
	case !strings.Contains(v.Text, `\`):
		return v.Text[1 : len(v.Text)-1]
	}
	var s string
	_ = json.Unmarshal([]byte(v.Text), &s) // Check reports a faulty string
	return s
}

// from returns the values that follow a position in v, up to a closing bracket.
func (v Value) from(at int) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for s, at := v.Text, at; ; {
			for at < len(s) && isGap(s[at]) {
				at++
			}
			if at >= len(s) || s[at] == ']' || s[at] == '}' {
				return
			}
			end := skip(s, at)
			if !yield(Value{s[at:end], v.Offset + at}) {
				return
			}
			at = end
		}
	}
}

func isGap(c byte) bool { return c <= ' ' || c == ',' || c == ':' }

// skip returns the end of the value that starts at a position, or the end of the text.
func skip(s string, at int) int {
	if c := s[at]; c != '{' && c != '[' && c != '"' {
		for at < len(s) && !isGap(s[at]) && s[at] != ']' && s[at] != '}' {
			at++
		}
		return at
	}
	for depth := 0; at < len(s); at++ {
		switch s[at] {
		case '"':
			for at++; at < len(s) && s[at] != '"'; at++ {
				if s[at] == '\\' {
					at++
				}
			}
		case '{', '[':
			depth++
		case '}', ']':
			depth--
		}
		if depth == 0 {
			return min(at+1, len(s))
		}
	}
	return len(s)
}

// Check reports the first fault of syntax in a file, with its line.
func Check(s, file string) error {
	end := 0
	for v := range Values(s) {
		end = v.Offset + len(v.Text)
		// Python writes these words, which JSON lacks.
		data := []byte(strings.ReplaceAll(strings.ReplaceAll(v.Text, "Infinity", "0.000000"), "NaN", "0.0"))
		if json.Valid(data) {
			continue
		}
		err := json.Unmarshal(data, new(struct{}))
		at := v.Offset
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			at += max(0, int(syntax.Offset)-1)
		}
		return input.At(file, 1+strings.Count(s[:at], "\n"), "the JSON is faulty: %w", err)
	}
	if stray := strings.IndexAny(s[end:], "]}"); stray >= 0 {
		return input.At(file, 1+strings.Count(s[:end+stray], "\n"), "the JSON is faulty: a bracket closes that was never opened")
	}
	return nil
}
