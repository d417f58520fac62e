package datasets

import (
	"cmp"
	"strings"
	"unicode"
)

// ClassOf returns the class that an instance's name tells: the letters that it starts with, in
// lower case, or else "other". The study's portgen and netgen are Uniform and Clustered.
func ClassOf(name string) Class {
	letters := strings.TrimSuffix(name, strings.TrimLeftFunc(name, unicode.IsLetter))
	switch class := Class(strings.ToLower(letters)); class {
	case "portgen":
		return Uniform
	case "netgen":
		return Clustered
	default:
		return cmp.Or(class, "other")
	}
}
