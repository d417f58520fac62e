package bench

import (
	"slices"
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

// VariantSpec is a variant as plain data. Its keys are a stored format, so it repeats the fields of
// [solve.Options] and does not embed them. A test holds the two together.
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
	Gap       float64         `json:"gap,omitempty"`
	Threads   int             `json:"threads"`
	Seed      uint64          `json:"seed"`
	List      []byte          `json:"list,omitempty"` // the file of the selection "file:F"

	Task   models.Task     `json:"task,omitempty"`
	Effort int             `json:"effort,omitempty"`
	Models []*models.Model `json:"models,omitempty"`
}

// Spec returns the suite as plain data.
func (s Suite) Spec() (Spec, error) {
	spec := Spec{Repeats: max(s.Repeats, 1)}
	for _, v := range s.Variants {
		o, err := v.Options.Resolve()
		if err != nil {
			return Spec{}, err
		}
		spec.Variants = append(spec.Variants, VariantSpec{
			Name: v.Name, Models: v.models(), List: v.list,
			Preset: o.Preset, Rule: o.Rule, Bound: o.Bound, Hull: o.Hull, Search: o.Search, Select: o.Select,
			TimeLimit: o.TimeLimit, NodeLimit: o.NodeLimit, WorkLimit: o.WorkLimit, Gap: o.Gap, Threads: o.Threads, Seed: o.Seed,
			Task: o.Task, Effort: o.Effort,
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
			TimeLimit: v.TimeLimit, NodeLimit: v.NodeLimit, WorkLimit: v.WorkLimit, Gap: v.Gap, Threads: v.Threads, Seed: v.Seed,
			Task: v.Task, Effort: v.Effort, Models: v.Models,
		}
		variant := Variant{Name: v.Name, Options: o}
		if err := variant.useList(v.List); err != nil {
			return Suite{}, err
		}
		suite.Variants = append(suite.Variants, variant)
	}
	return suite, suite.Check()
}

// models returns those of the user's.
func (v Variant) models() []*models.Model {
	given := append([]*models.Model{v.Options.Model}, v.Options.Models...)
	return slices.DeleteFunc(given, func(m *models.Model) bool { return m == nil })
}
