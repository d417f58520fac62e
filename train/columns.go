package train

import (
	"path"
	"slices"

	"github.com/nocross-solver/nocross/features"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/models"
)

// inputs returns the numbers of the columns that a model may read: all but the labels.
func (d *Data) inputs() (columns []int) {
	for f, name := range d.settings.Features {
		if !slices.Contains(d.settings.Labels, name) {
			columns = append(columns, f)
		}
	}
	return columns
}

// match returns the numbers of the inputs that the patterns name, in the dataset's order.
func (d *Data) match(patterns []string) ([]int, error) {
	if len(patterns) == 0 {
		return d.inputs(), nil
	}
	geometry := features.Names()
	var chosen []int
	for _, pattern := range patterns {
		before := len(chosen)
		for _, f := range d.inputs() {
			// A malformed pattern matches nothing, and is reported as such.
			name := d.settings.Features[f]
			if ok, _ := path.Match(pattern, name); ok || pattern == name || pattern == "geometry" && slices.Contains(geometry, name) {
				chosen = append(chosen, f)
			}
		}
		if len(chosen) == before {
			return nil, input.Errorf("the dataset has no feature %q", pattern)
		}
	}
	slices.Sort(chosen)
	return slices.Compact(chosen), nil
}

// columnsOf returns the numbers of the columns that a model reads.
func (d *Data) columnsOf(names []string) ([]int, error) {
	columns := make([]int, len(names))
	for i, name := range names {
		if columns[i] = slices.Index(d.settings.Features, name); columns[i] < 0 {
			return nil, input.Errorf("the model reads the feature %q, which the dataset lacks", name)
		}
	}
	return columns, nil
}

// aimedAt returns the data with the labels of a target: the counters', or else a column's.
func (d *Data) aimedAt(target models.Target, theta float64) (*Data, error) {
	s := d.settings
	column := slices.Index(s.Features, string(target))
	switch builtIn := target == models.Useful || target == models.RTIO || target == ""; {
	case builtIn && s.Uncounted && theta > 1:
		return nil, input.Errorf("these rows have a label and no counters, so a theta of %v does not apply to them", theta)
	case builtIn:
		return d, nil
	case column < 0 || !slices.Contains(s.Labels, string(target)):
		return nil, input.Errorf("target must be useful, rtio or a label column of an imported dataset, not %s", target)
	}
	aimed := &Data{s, d.hash, slices.Clone(d.instances)}
	for i, in := range aimed.instances {
		label := in.columns[column]
		if low, high := slices.Min(label), slices.Max(label); low < 0 || high > 1 {
			return nil, input.Errorf("a target must be from 0 to 1, and %s runs from %v to %v in %s", target, low, high, in.Name)
		}
		aimed.instances[i].label = label
	}
	return aimed, nil
}

// useful returns each row's class. Under a label of one's own, a row is useful from one half up.
func (in instance) useful(theta float64) []bool {
	if in.label == nil {
		return in.Useful(theta)
	}
	useful := make([]bool, len(in.label))
	for i, y := range in.label {
		useful[i] = y >= 0.5
	}
	return useful
}
