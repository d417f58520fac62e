package jsontext_test

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/nocross-solver/nocross/internal/files/jsontext"
)

// rebuild makes of a value what encoding/json does.
func rebuild(v jsontext.Value) any {
	switch {
	case v.IsObject():
		object := map[string]any{}
		for key, member := range v.Members() {
			object[key] = rebuild(member)
		}
		return object
	case v.IsArray():
		array := []any{}
		for element := range v.Elements() {
			array = append(array, rebuild(element))
		}
		return array
	case strings.HasPrefix(v.Text, `"`):
		return v.String()
	}
	var plain any
	_ = json.Unmarshal([]byte(v.Text), &plain)
	return plain
}

func FuzzAgreesWithTheStandardLibrary(f *testing.F) {
	for _, seed := range []string{`{"a":[1,-2.5e3,null,true],"":{"b\"]":"\\"},"c":[]}`, ` [ [ ] , "\u00e9" ] `, `[1,]`, `{"a":"\`, `[1]]`, `7`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, s string) {
		values := slices.Collect(jsontext.Values(s))
		var got, want any
		for _, v := range values {
			got = rebuild(v)
		}
		fault := jsontext.Check(s, "f")
		if json.Unmarshal([]byte(s), &want) == nil && utf8.ValidString(s) && (fault != nil || len(values) != 1 || !reflect.DeepEqual(got, want)) {
			t.Fatalf("got %v and the fault %v, want %v", got, fault, want)
		}
		if fault == nil && slices.ContainsFunc(values, func(v jsontext.Value) bool { return !json.Valid([]byte(v.Text)) }) {
			t.Fatal("faulty JSON passed")
		}
	})
}
