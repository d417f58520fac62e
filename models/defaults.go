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
	data, err := defaults.ReadFile("defaults/" + bound + "-" + rule + ".model")
	if err != nil {
		return nil, input.Errorf("no embedded model for the bound %q and the rule %q", bound, rule)
	}
	m, err := parse(data)
	if err != nil {
		return nil, fmt.Errorf("embedded model for %s and %s: %w", bound, rule, err)
	}
	return m, nil
}

// DefaultExchanges returns the embedded model of exchange tests.
func DefaultExchanges() (*Model, error) {
	data, err := defaults.ReadFile("defaults/exchanges.model")
	if err != nil {
		return nil, err
	}
	return parse(data)
}
