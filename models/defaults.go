package models

import (
	"embed"
	"fmt"

	"github.com/nocross-solver/nocross/internal/input"
)

//go:embed defaults
var defaults embed.FS

// Default returns the embedded model of pair constraints for a bound (basic, held-karp or cuts) and a rule
// (nocrossing, twoopt or local). Each call decodes it afresh, in a fraction of a millisecond.
func Default(bound, rule string) (*Model, error) {
	return embedded(bound+"-"+rule, fmt.Sprintf("the bound %q and the rule %q", bound, rule))
}

// DefaultOf returns the embedded model of any task but [Pairs], which has several: see [Default].
func DefaultOf(task Task) (*Model, error) { return embedded(string(task), string(task)) }

// DefaultExchanges returns the embedded model of exchange tests.
func DefaultExchanges() (*Model, error) { return DefaultOf(Exchanges) }

func embedded(name, purpose string) (*Model, error) {
	data, err := defaults.ReadFile("defaults/" + name + ".model")
	if err != nil {
		return nil, input.Errorf("no embedded model for %s", purpose)
	}
	return parse(data)
}
