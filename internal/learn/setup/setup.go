// Package setup carries the four settings of the solver that labels and models depend on. Options,
// datasets, models and benchmarks each hold them as public fields of these names, which cannot become
// an embedded struct without breaking programs. So they are read and written by name, here alone.
package setup

import (
	"cmp"
	"fmt"
	"reflect"
	"strings"
)

var fields = [...]string{"Bound", "Rule", "Hull", "Search"}

// Setup holds the settings in that order. An empty one is unknown, as that of an imported model or table may be.
type Setup [len(fields)]string

// Of reads the settings of a struct.
func Of[Holder any](holder Holder) (s Setup) {
	for i, field := range fields {
		s[i] = reflect.ValueOf(holder).FieldByName(field).String()
	}
	return s
}

// Apply returns a struct with those of the settings that are known.
func Apply[Holder any](s Setup, holder Holder) Holder {
	for i, field := range fields {
		value := reflect.ValueOf(&holder).Elem().FieldByName(field)
		value.SetString(cmp.Or(s[i], value.String()))
	}
	return holder
}

// String lists the settings in words.
func (s Setup) String() string { return s.Format("%s %s", ", ", "any") }

// Format writes each setting's name and value, or else unknown, by a format.
func (s Setup) Format(format, separator, unknown string) string {
	var words []string
	for i, field := range fields {
		words = append(words, fmt.Sprintf(format, strings.ToLower(field), cmp.Or(s[i], unknown)))
	}
	return strings.Join(words, separator)
}

// Mismatches has a warning for each setting in which those of a model's use differ from s, those of its training.
func (s Setup) Mismatches(use Setup) (warnings []string) {
	for i, field := range fields {
		if then, now := Trained(s[i]), Trained(use[i]); then != now && then != "" && now != "" {
			warnings = append(warnings, fmt.Sprintf("the model was trained with %s %s, not %s", strings.ToLower(field), then, now))
		}
	}
	return warnings
}

// Trained returns the setting whose models serve the given one.
func Trained(setting string) string {
	if setting == "auto" {
		return "cuts"
	}
	return setting
}
