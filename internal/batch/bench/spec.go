package bench

import (
	"bytes"
	"time"

	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
)

// Spec is a suite as plain data, to be stored or sent to another machine.
// It has the options that the bench command can set, with their defaults filled in.
type Spec struct {
	Variants []VariantSpec `json:"variants"`
	Repeats  int           `json:"repeats"`
}

// VariantSpec is a variant as plain data.
type VariantSpec struct {
	Name      string          `json:"name"`
	Preset    solve.Preset    `json:"preset"`
	Rule      solve.Rule      `json:"rule"`
	Bound     solve.Bound     `json:"bound"`
	Hull      solve.Hull      `json:"hull"`
	Search    solve.Search    `json:"search"`
	Select    solve.Selection `json:"select"`
	TimeLimit time.Duration   `json:"time_limit_ns"`
	NodeLimit int64           `json:"node_limit"`
	WorkLimit int64           `json:"work_limit,omitempty"`
	Threads   int             `json:"threads"`
	Seed      uint64          `json:"seed"`
	Model     []byte          `json:"model,omitempty"` // a model file
	List      []byte          `json:"list,omitempty"`  // the file of the selection "file:F"
}

// Spec returns the suite as plain data.
func (s Suite) Spec() (Spec, error) {
	spec := Spec{Repeats: max(s.Repeats, 1)}
	for _, v := range s.Variants {
		o, err := v.Options.Resolve()
		if err != nil {
			return Spec{}, err
		}
		var model bytes.Buffer
		if v.Options.Model != nil {
			if err := v.Options.Model.Write(&model); err != nil {
				return Spec{}, err
			}
		}
		spec.Variants = append(spec.Variants, VariantSpec{
			v.Name, o.Preset, o.Rule, o.Bound, o.Hull, o.Search, o.Select,
			o.TimeLimit, o.NodeLimit, o.WorkLimit, o.Threads, o.Seed, model.Bytes(), v.list,
		})
	}
	return spec, nil
}

// Suite is the inverse of [Suite.Spec].
func (s Spec) Suite() (Suite, error) {
	suite := Suite{Repeats: s.Repeats}
	for _, v := range s.Variants {
		o := solve.Options{
			Preset: v.Preset, Rule: v.Rule, Bound: v.Bound, Hull: v.Hull, Search: v.Search, Select: v.Select,
			TimeLimit: v.TimeLimit, NodeLimit: v.NodeLimit, WorkLimit: v.WorkLimit, Threads: v.Threads, Seed: v.Seed,
		}
		if len(v.Model) > 0 {
			var err error
			if o.Model, err = models.Read(bytes.NewReader(v.Model), "the model of "+v.Name); err != nil {
				return Suite{}, err
			}
		}
		variant := Variant{Name: v.Name, Options: o}
		if err := variant.useList(v.List); err != nil {
			return Suite{}, err
		}
		suite.Variants = append(suite.Variants, variant)
	}
	return suite, suite.Check()
}
