package selection

import (
	"fmt"
	"slices"
)

// A Catalogue lists the features of the candidates of one task, which it reads from a Subject.
type Catalogue[Subject any] []struct {
	Name  string
	Value func(*Subject) float32
}

// Names lists the features. A later release may append more.
func (c Catalogue[Subject]) Names() (names []string) {
	for _, f := range c {
		names = append(names, f.Name)
	}
	return names
}

// Features describes an offer. Load makes the subject that of candidate i, and done is told how many features were read of it.
func (c Catalogue[Subject]) Features(load func(i int, x *Subject), done func(x *Subject, read int)) Features {
	return func(names []string) (Describer, error) {
		known, wanted := c.Names(), make([]func(*Subject) float32, len(names))
		for column, name := range names {
			place := slices.Index(known, name)
			if place < 0 {
				return nil, Unavailable(fmt.Sprintf("there is no feature %q", name))
			}
			wanted[column] = c[place].Value
		}
		x := new(Subject)
		return func(i int, row []float64) {
			load(i, x)
			for column, value := range wanted {
				row[column] = float64(value(x))
			}
			done(x, len(wanted))
		}, nil
	}
}

// Indicator makes a feature of a truth value.
func Indicator(b bool) float32 {
	if b {
		return 1
	}
	return 0
}
