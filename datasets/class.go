package datasets

import (
	"cmp"
	"strings"
	"unicode"
)

// Class returns GivenClass if that is set. Otherwise the name tells the class: it is the letters that
// the name starts with, in lower case, or else "other". The study's portgen and netgen are Uniform and Clustered.
func (in Instance) Class() Class {
	letters := strings.TrimSuffix(in.Name, strings.TrimLeftFunc(in.Name, unicode.IsLetter))
	class := Class(strings.ToLower(letters))
	switch class {
	case "portgen":
		class = Uniform
	case "netgen":
		class = Clustered
	}
	return cmp.Or(in.GivenClass, class, "other")
}
