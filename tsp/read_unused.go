package tsp

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/jsontext"
	"github.com/nocross-solver/nocross/internal/files/text"
)

// A column is never taken for a constraint unless an option names it. But a tour that ignores
// the opening hours beside its stops looks like an answer, so such columns draw a warning.

// lookalike is one kind of data that a tour could be made to keep.
type lookalike struct {
	heading     *regexp.Regexp // in lower case, with letters alone
	what, flags string         // the heading takes the place of each %s
	kept        func(ReadOptions) bool
}

func lookalikes() []lookalike {
	const window, end = `(time|delivery|service)?(windows?|slot)|tw`, `s|ing|d`
	opens := func(o ReadOptions) bool { return o.OpenColumn != "" }
	closes := func(o ReadOptions) bool { return o.CloseColumn != "" }
	kind := func(heading, what, flags string, kept func(ReadOptions) bool) lookalike {
		return lookalike{regexp.MustCompile(`^(` + heading + `)(s|sec|min|mins|minutes|h)?$`), what, flags, kept}
	}
	return []lookalike{
		kind(window+`|(open(ing)?|business)hours|hours|zeitfenster`, "time windows", "ReadOptions.OpenColumn %s ReadOptions.CloseColumn %s",
			func(o ReadOptions) bool { return opens(o) || closes(o) }),
		kind(`(open(`+end+`)?|earliest|ready)(at|from|time|start|arrival)?|(`+window+`|time)(start|open|from|begin|early)|(start|from)time|notbefore`,
			"opening times", "ReadOptions.OpenColumn %s", opens),
		kind(`(clos(e|es|ing)|latest|due|deadline)(at|by|time|date|start|arrival)?|(`+window+`|time)(end|close|to|late)|(end|to)time|until|notafter`,
			"closing times", "ReadOptions.CloseColumn %s", closes),
		kind(`service(time|duration)?|(dwell|stop|visit)(time|duration)|duration`, "service times", "ReadOptions.ServiceColumn %s",
			func(o ReadOptions) bool { return o.ServiceColumn != "" }),
		kind(`prize|profit|reward`, "prizes", "ReadOptions.PrizeColumn %s", func(o ReadOptions) bool { return o.PrizeColumn != "" }),
		kind(`demand|load|quantity|qty|pallet|parcel|delivery|weightkg`, "demands", "ReadOptions.DemandColumn %s ReadOptions.Capacity Q",
			func(o ReadOptions) bool { return o.DemandColumn != "" }),
		kind(`(num|n|numberof)?vehicle(count)?|(vehicle)?capacit(y|ies)|fleet`, "a fleet", "ReadOptions.Vehicles K ReadOptions.Capacity Q",
			func(o ReadOptions) bool { return o.FleetOptions != FleetOptions{} }),
	}
}

var notLetters = regexp.MustCompile(`[^a-z]+`)

// unusedData returns the warnings about a file's columns, and about the keys at the top of its JSON.
func (s source) unusedData(in *Instance) (warnings []string) {
	columns := slices.Clone(in.Columns())
	for at := range columns {
		if set, err := in.findColumn(s.opts.SetColumn); in.ColumnIsUsed(at) || err == nil && at == set && s.opts.SetColumn != "" {
			columns[at] = ""
		}
	}
	keys := s.topKeys()
	if len(columns)+len(keys) == 0 {
		return nil
	}
	for _, kind := range lookalikes() {
		matches := func(heading string) bool {
			return !kind.kept(s.opts) && kind.heading.MatchString(notLetters.ReplaceAllString(strings.ToLower(heading), ""))
		}
		if at := slices.IndexFunc(columns, matches); at >= 0 {
			warnings = append(warnings, fmt.Sprintf("the column %s looks like %s, which the tour ignores unless you pass %s",
				text.Quote(columns[at]), kind.what, strings.ReplaceAll(kind.flags, "%s", asArgument(columns[at], at))))
		} else if at := slices.IndexFunc(keys, matches); at >= 0 {
			warnings = append(warnings, fmt.Sprintf("the key %s looks like %s, which the tour ignores; a table of stops takes %s",
				text.Quote(keys[at]), kind.what, strings.ReplaceAll(kind.flags, "%s", "COLUMN")))
		}
	}
	return warnings
}

var plainWord = regexp.MustCompile(`^[\w.-]+$`)

// asArgument names a column in a way that any shell passes on unchanged.
func asArgument(heading string, at int) string {
	if plainWord.MatchString(heading) {
		return heading
	}
	return fmt.Sprint(at + 1)
}

// topKeys leaves out the durations, which at the top of a file are its costs.
func (s source) topKeys() (keys []string) {
	if !strings.HasPrefix(strings.TrimSpace(s.text), "{") {
		return nil
	}
	for top := range jsontext.Values(s.text) {
		for key := range top.Members() {
			if !strings.HasPrefix(key, "duration") {
				keys = append(keys, key)
			}
		}
		break
	}
	return keys
}
