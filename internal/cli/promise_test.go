package cli_test

import (
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"
)

// hasFlags is the script command "has-flags FLAG...", which wants each listed by the help on standard
// output. A FLAG is --name, or -n,--name. It ends in = if it takes a value.
func hasFlags(ts *testscript.TestScript, negated bool, args []string) {
	listed := map[string]bool{}
	for _, m := range regexp.MustCompile(`(?m)^ +(?:(-\w,) )?(--[\w-]+)( \S)?`).FindAllStringSubmatch(ts.ReadFile("stdout"), -1) {
		if m[3] != "" {
			m[2] += "="
		}
		listed[m[2]], listed[m[1]+m[2]] = true, true
	}
	wantAll(ts, negated, listed, args)
}

// hasKeys is the script command "has-keys PATH:TYPE...", which wants each in the JSON on standard
// output. In a path, [] stands for the elements of an array, as in values[].solved:number.
func hasKeys(ts *testscript.TestScript, negated bool, args []string) {
	found := map[string]bool{}
	for values := json.NewDecoder(strings.NewReader(ts.ReadFile("stdout"))); ; {
		var value json.RawMessage
		err := values.Decode(&value)
		if errors.Is(err, io.EOF) {
			break
		}
		ts.Check(err)
		listKeys(found, "", value)
	}
	wantAll(ts, negated, found, args)
}

func listKeys(found map[string]bool, path string, value json.RawMessage) {
	var members map[string]json.RawMessage
	var elements []json.RawMessage
	kind := "number"
	switch {
	case value[0] == 'n':
		kind = "null"
	case value[0] == '"':
		kind = "string"
	case value[0] == 't' || value[0] == 'f':
		kind = "boolean"
	case json.Unmarshal(value, &members) == nil:
		kind = "object"
	case json.Unmarshal(value, &elements) == nil:
		kind = "array"
	}
	found[strings.TrimPrefix(path, ".")+":"+kind] = true
	for key, member := range members {
		listKeys(found, path+"."+key, member)
	}
	for _, element := range elements {
		listKeys(found, path+"[]", element)
	}
}

func wantAll(ts *testscript.TestScript, negated bool, found map[string]bool, wanted []string) {
	for _, name := range wanted {
		if found[name] == negated {
			ts.Fatalf("%s: found is %t", name, negated)
		}
	}
}
