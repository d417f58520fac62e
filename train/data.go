package train

import (
	"context"
	"math"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/models"
)

// Data is a dataset held in memory, at four bytes a value. It is immutable.
type Data struct {
	settings  datasets.Settings
	hash      string
	instances group
}

// instance is a table whose features have been moved to columns.
type instance struct {
	*datasets.Table
	columns [][]float32
	label   []float32 // the target, where that is a column of one's own
}

// group is a list of tables, each with at least one row. In joined data an instance may have several.
type group []instance

// Load reads a dataset. It refuses one that has no rows.
func Load(ctx context.Context, dataset *datasets.Dataset) (*Data, error) {
	d := &Data{settings: dataset.Settings()}
	summary, err := dataset.Summarize(ctx, d.settings.Theta)
	if err != nil {
		return nil, err
	}
	if summary.Rows == 0 {
		return nil, input.Errorf("the dataset has no rows: the root node settled all its %d instances; "+
			"label larger ones, or set Options.Preset to paper", summary.Instances)
	}
	d.hash = summary.Hash
	for table, err := range dataset.Tables(ctx) {
		if err != nil {
			return nil, err
		}
		if table.Len() > 0 {
			d.instances = append(d.instances, narrow(table))
		}
	}
	return d, nil
}

func narrow(table *datasets.Table) instance {
	columns := make([][]float32, len(table.Features))
	for f, values := range table.Features {
		columns[f] = make([]float32, len(values))
		for i, x := range values {
			columns[f][i] = float32(max(-math.MaxFloat32, min(x, math.MaxFloat32)))
		}
	}
	table.Features = nil
	return instance{Table: table, columns: columns}
}

func (g group) rows() (n int) {
	for _, in := range g {
		n += in.Len()
	}
	return n
}

// columns joins the chosen columns of all the instances.
func (g group) columns(chosen []int) [][]float32 {
	columns, rows := make([][]float32, len(chosen)), g.rows()
	for i, f := range chosen {
		columns[i] = make([]float32, 0, rows)
		for _, in := range g {
			columns[i] = append(columns[i], in.columns[f]...)
		}
	}
	return columns
}

// targets returns what a model should score each row.
func (g group) targets(target models.Target, theta float64) []float32 {
	targets := make([]float32, 0, g.rows())
	for _, in := range g {
		if in.label != nil {
			targets = append(targets, in.label...)
			continue
		}
		if target == models.RTIO {
			targets = appendSquashed(targets, in.RTIO(), theta)
			continue
		}
		for _, useful := range in.Useful(theta) {
			targets = append(targets, float32(indicator(useful)))
		}
	}
	return targets
}

// appendSquashed maps one instance's RTIOs into [0, 1], with the threshold of usefulness at
// one half. Raw, a few constraints that woke once and pruned much would rule the regression.
func appendSquashed(targets []float32, rtio []float64, theta float64) []float32 {
	threshold := 0.0
	for _, r := range rtio {
		threshold += theta * r / float64(len(rtio))
	}
	for _, r := range rtio {
		targets = append(targets, float32(ratio(r, r+threshold)))
	}
	return targets
}

func indicator(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

// ratio returns x/y, or 0 where y is 0.
func ratio(x, y float64) float64 {
	if y == 0 {
		return 0
	}
	return x / y
}
