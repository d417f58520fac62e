package parts

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Differences lists, in words, the members in which two structs differ when written as JSON.
// It is empty if they agree.
func Differences[S any](have, want S) string {
	a, b := members(have), members(want)
	all := maps.Clone(a)
	maps.Copy(all, b)
	var diffs []string
	for _, key := range slices.Sorted(maps.Keys(all)) {
		switch x, y := string(a[key]), string(b[key]); {
		case x == y:
		case len(x)+len(y) > 80 || x == "" || y == "":
			diffs = append(diffs, "other "+key)
		default:
			diffs = append(diffs, fmt.Sprintf("%s %s, not %s", key, x, y))
		}
	}
	return strings.Join(diffs, "; ")
}

func members[S any](settings S) map[string]json.RawMessage {
	m := map[string]json.RawMessage{}
	data, err := json.Marshal(settings)
	if err == nil {
		err = json.Unmarshal(data, &m)
	}
	if err != nil {
		m["form"] = json.RawMessage(err.Error())
	}
	return m
}
