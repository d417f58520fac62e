// Package lightgbm reads the text format in which LightGBM (Ke and others, 2017) saves a model.
//
// The file is a header and then a section for each tree, all of lines such as "key=1 2 3".
// Whatever would make a score differ from LightGBM's own is refused.
package lightgbm

import (
	"cmp"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/predictor"
)

// Model is what a file holds, narrowed to the features that its trees read.
type Model struct {
	Trees    *predictor.Boosted
	Features []string
	// Importance is each feature's share of the splits' gain.
	Importance []float64
}

// Read reads a model with one output. If names are given, they replace those of its columns.
func Read(r io.Reader, file string, names []string) (*Model, error) {
	content, err := text.Read(r, file)
	if err != nil {
		return nil, err
	}
	header, trees, err := sections(text.NewLines(content, file))
	if err != nil {
		return nil, err
	}
	if names, err = featureNames(header, names); err != nil {
		return nil, err
	}
	logistic, factor, err := objective(header)
	if err != nil {
		return nil, err
	}
	if _, forest := header.values["average_output"]; forest {
		factor /= float64(len(trees))
	}
	boosted, gains := &predictor.Boosted{Logistic: logistic}, make([]float64, len(names))
	for _, s := range trees {
		tree, err := readTree(s, factor, gains)
		if err != nil {
			return nil, err
		}
		boosted.Trees = append(boosted.Trees, tree)
	}
	return narrow(boosted, names, gains), nil
}

func featureNames(header *section, given []string) ([]string, error) {
	const key = "feature_names"
	names := strings.Fields(header.values[key].Text)
	switch {
	case len(names) == 0 || len(names) > math.MaxUint16:
		return nil, header.errorf(key, "the model names %d features", len(names))
	case given == nil && names[0] == "Column_0":
		return nil, header.errorf(key, "the model's columns have no names: train it on a table that has them, or list them in Options.Features")
	case given == nil:
		return names, nil
	case len(given) != len(names):
		return nil, header.errorf(key, "the model has %d columns, and Options.Features names %d", len(names), len(given))
	}
	return given, nil
}

// objective returns whether the sum of the leaves goes through the logistic function, and the
// factor that it takes first.
func objective(header *section) (logistic bool, factor float64, err error) {
	const key = "objective"
	name, parameters, _ := strings.Cut(header.values[key].Text, " ")
	switch {
	case name == "binary":
		factor, err := strconv.ParseFloat(strings.TrimPrefix(parameters, "sigmoid:"), 64)
		if err != nil || !(factor > 0) {
			return false, 0, header.errorf(key, "want the slope of the sigmoid after binary, not %s", text.Quote(parameters))
		}
		return true, factor, nil
	case name == "" || name == "custom" || name == "none":
		return false, 0, input.At(header.file, cmp.Or(header.values[key].Line, header.line), "the model has a custom objective, so the file does not say "+
			`how its leaves make a score: make its objective the line "objective=binary sigmoid:1" if their sum is a logit, or "objective=regression" if it is the score`)
	case parameters == "sqrt":
		return false, 0, header.errorf(key, "the model was trained with reg_sqrt, so its score is the square of its leaves' sum: train it without")
	case name == "cross_entropy":
		return true, 1, nil
	case parameters == "" && slices.Contains([]string{"regression", "regression_l1", "huber", "fair", "quantile", "mape"}, name):
		return false, 1, nil
	}
	return false, 0, header.errorf(key, "the objective %s gives no score from 0 to 1: use binary, cross_entropy or regression",
		text.Quote(header.values[key].Text))
}

// narrow drops the columns that no split reads, since a solve would compute them for nothing.
// Trees that are all bare leaves keep the first.
func narrow(b *predictor.Boosted, names []string, gains []float64) *Model {
	m, number, total := &Model{Trees: b}, map[uint16]uint16{}, 0.0
	for _, tree := range b.Trees {
		for i, node := range tree {
			if node.Skip == 0 {
				continue
			}
			if _, ok := number[node.Feature]; !ok {
				number[node.Feature], total = uint16(len(m.Features)), total+gains[node.Feature]
				m.Features, m.Importance = append(m.Features, names[node.Feature]), append(m.Importance, gains[node.Feature])
			}
			tree[i].Feature = number[node.Feature]
		}
	}
	for f := range m.Importance {
		m.Importance[f] /= total
	}
	if !(total > 0 && total < math.Inf(1)) {
		m.Importance = nil
	}
	if m.Features == nil {
		m.Features = names[:1]
	}
	b.Width = len(m.Features)
	return m
}

// section is the header, or one tree.
type section struct {
	file   string
	line   int
	values map[string]text.Cell
}

func sections(lines *text.Lines) (header *section, trees []*section, err error) {
	if !lines.Next() || lines.Text != "tree" {
		return nil, nil, lines.Errorf("this is not a model in LightGBM's text format, which Booster.save_model writes")
	}
	header = &section{lines.File, lines.Number, map[string]text.Cell{}}
	for current := header; lines.Next(); {
		key, value, _ := strings.Cut(lines.Text, "=")
		_, repeated := current.values[key]
		switch {
		case key == "end of trees" && trees == nil:
			return nil, nil, lines.Errorf("the model has no trees")
		case key == "end of trees":
			return header, trees, nil
		case key == "Tree" && value != strconv.Itoa(len(trees)):
			return nil, nil, lines.Errorf("want tree %d here, not %s", len(trees), text.Quote(value))
		case key == "Tree":
			current = &section{lines.File, lines.Number, map[string]text.Cell{}}
			trees = append(trees, current)
		case repeated:
			return nil, nil, lines.Errorf("%s is given twice", text.Quote(key))
		default:
			current.values[key] = text.Cell{Text: value, Line: lines.Number}
		}
	}
	return nil, nil, lines.Errorf("the file is truncated: it ends before the line \"end of trees\"")
}

// errorf blames the line of a key, or the section's first line if it lacks the key.
func (s *section) errorf(key, format string, args ...any) error {
	value, ok := s.values[key]
	if !ok {
		return input.At(s.file, s.line, "the section that starts here has no line %s", key)
	}
	return input.At(s.file, value.Line, format, args...)
}
