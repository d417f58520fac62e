package datasets

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/setup"
	"github.com/nocross-solver/nocross/internal/learn/task"
)

// ImportOptions says what tables do not say themselves.
type ImportOptions struct {
	// Labels names the columns that are targets to learn, beside any called label, label_* or *_label.
	// Drop names columns to leave out. All others that a dataset has no place for become features.
	Labels, Drop []string
	// Settings has the Bound, Rule, Hull, Search and Theta of the rows. Each that is set replaces
	// that of the tables. Where neither says, Theta is 0.6 and the others are unknown.
	Settings Settings
}

// Import makes a new dataset in dir of CSV, ARFF or Arrow tables that have the same columns: those
// that [Dataset.Export] writes, or any with features and a label. It returns its doubts about them.
// It holds all rows in memory, and writes nothing unless all are sound.
func Import(ctx context.Context, dir string, o ImportOptions, paths ...string) (warnings []string, err error) {
	if entries, err := os.ReadDir(dir); len(entries) > 0 || err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, input.At(dir, 0, "an import needs a new or empty folder")
	}
	im := &importer{options: o, byHash: map[string]*imported{}}
	for _, path := range paths {
		if err := im.read(ctx, path); err != nil {
			return nil, err
		}
	}
	if len(im.tables) == 0 {
		return nil, input.At(strings.Join(paths, ", "), 0, "there are no rows to import")
	}
	warnings = im.complete()
	w, err := Create(ctx, dir, im.settings)
	for i := 0; err == nil && i < len(im.tables); i++ {
		err = w.Add(im.tables[i].Table)
	}
	if err != nil {
		return nil, err
	}
	return warnings, w.Commit()
}

// importer gathers rows by instance.
type importer struct {
	options  ImportOptions
	header   []string // of the first table
	layout   *layout
	settings Settings
	tables   []*imported
	byHash   map[string]*imported

	rows, unlabelled int
}

// imported is a table that is being filled.
type imported struct {
	*Table
	useful []bool // as the label column has it
}

func (im *importer) read(ctx context.Context, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return text.Fault(path, err)
	}
	defer file.Close()
	s, err := openSource(file)
	if err != nil {
		return err
	}
	if err := im.start(s); err != nil {
		return err
	}
	for _, n := range s.notes {
		if n.Rows == 0 {
			im.table(n.Instance)
		}
	}
	for ctx.Err() == nil {
		cells, err := s.row()
		if cells == nil {
			return err
		}
		if err := im.add(&record{source: s, layout: im.layout, cells: cells}); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// start takes the layout and settings from the first table, and holds later ones to them.
func (im *importer) start(s *source) (err error) {
	own := setup.Apply(setup.Of(im.options.Settings), s.settings)
	own.Theta = cmp.Or(im.options.Settings.Theta, own.Theta)
	switch {
	case s.header == nil:
		return s.errorf("the file is empty")
	case im.layout != nil && !slices.Equal(s.header, im.header):
		return s.errorf("its columns differ from those of the first table")
	case im.layout != nil && own.Bound != "" && setup.Of(own) != setup.Of(im.settings):
		return s.errorf("its settings differ from those of the first table: %s", separately)
	case im.layout != nil:
		return nil
	}
	if im.layout, err = newLayout(s, im.options); err != nil {
		return err
	}
	own.Task, own.Features, own.Labels = im.layout.task, im.layout.names, im.layout.labels
	im.header, im.settings = s.header, own
	return nil
}

const separately = "import them as two datasets, and give both to train"

// table returns an instance's table, which it starts if need be.
func (im *importer) table(in Instance) *imported {
	if im.byHash[in.Hash] == nil {
		t := &imported{Table: &Table{Instance: in, Features: make([][]float64, len(im.settings.Features))}}
		if task.Named(im.settings.Task).Steps {
			t.Effects = &Effects{}
		}
		im.tables, im.byHash[in.Hash] = append(im.tables, t), t
	}
	return im.byHash[in.Hash]
}

// complete fills in what the tables left open, and returns the warnings.
func (im *importer) complete() (warnings []string) {
	const defaultTheta = 0.6
	s, l := &im.settings, im.layout
	s.Theta = cmp.Or(s.Theta, defaultTheta)
	differing, uncounted := 0, true
	for _, t := range im.tables {
		if !l.has("a") {
			t.numberPairs()
		}
		for i, useful := range t.Useful(s.Theta)[:len(t.useful)] {
			if useful != t.useful[i] {
				differing++
			}
		}
		uncounted = uncounted && t.Effects == nil && !slices.ContainsFunc(t.Activations, func(n int64) bool { return n != 1 })
	}
	if s.Uncounted = uncounted && im.rows > 0; s.Uncounted {
		s.Theta = min(s.Theta, 1) // no higher threshold is sure to give the labels back
	} else if differing > 0 {
		warnings = append(warnings, fmt.Sprintf("labels come from the counters, and at theta %g these contradict the column %s in %d rows; "+
			"to learn that column as it is, rename it and name it in ImportOptions.Labels", s.Theta, im.header[l.label], differing))
	}
	if im.unlabelled > 0 {
		warnings = append(warnings, fmt.Sprintf("the column %s is blank in every row, so all count as useless", im.header[l.label]))
	}
	if lone := slices.IndexFunc(im.tables, func(t *imported) bool { return t.Len() == 1 }); lone >= 0 && !l.has("hash") {
		warnings = append(warnings, fmt.Sprintf("the instance %s has only one row, as a total or a misspelt name would", text.Quote(im.tables[lone].Name)))
	}
	if !l.has("hash") {
		warnings = append(warnings, "there is no column hash, so a model will not know these instances again in their own files")
	}
	return warnings
}

// numberPairs takes n(n-1) rows to run by a and then by b, as the study's do. Other rows keep
// the pair (0, 0), which is no pair.
func (t *imported) numberPairs() {
	n := int(math.Sqrt(float64(t.Len()))) + 1
	if n*(n-1) != t.Len() || t.Nodes > 1 && t.Nodes != n || n < 2 {
		return
	}
	t.Nodes = n
	for i := range t.A {
		if t.A[i], t.B[i] = int32(i/(n-1)), int32(i%(n-1)); t.B[i] >= t.A[i] {
			t.B[i]++
		}
	}
}
