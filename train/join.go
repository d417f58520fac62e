package train

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/models"
)

// Join returns the rows of several datasets of one task as one, whichever searches and releases
// they come from. It has the features that all have, and the θ of d. A setting of the solver in
// which they differ is left empty.
//
// An instance that was labelled under several settings keeps all its rows, and is held out whole.
// Labelled twice in the same way, it counts once.
func (d *Data) Join(others ...*Data) (*Data, error) {
	if len(others) == 0 {
		return d, nil
	}
	all, joined := append([]*Data{d}, others...), &Data{settings: d.Settings()}
	var hashes []string
	for _, other := range all {
		if other.settings.Task != d.settings.Task {
			return nil, input.Errorf("one dataset's rows are %s and another's are %s; a model learns one task", d.task(), other.task())
		}
		narrowTo(&joined.settings, other.settings)
		hashes = append(hashes, other.hash)
	}
	if len(joined.inputs()) == 0 {
		return nil, input.Errorf("the datasets have no feature in common")
	}
	slices.Sort(hashes)
	sum := sha256.Sum256([]byte(strings.Join(slices.Compact(hashes), " ")))
	joined.hash = hex.EncodeToString(sum[:16])
	byHash := map[string]group{}
	for _, other := range all {
		columns, _ := other.columnsOf(joined.settings.Features) // it has them all
		for _, in := range other.instances {
			in.columns = pick(in.columns, columns)
			if !slices.ContainsFunc(byHash[in.Hash], in.sameRows) {
				joined.instances, byHash[in.Hash] = append(joined.instances, in), append(byHash[in.Hash], in)
			}
		}
	}
	return joined, nil
}

// narrowTo leaves in s what it shares with other.
func narrowTo(s *datasets.Settings, other datasets.Settings) {
	for have, want := range map[*string]string{&s.Bound: other.Bound, &s.Rule: other.Rule, &s.Hull: other.Hull, &s.Search: other.Search} {
		if *have != want {
			*have = ""
		}
	}
	s.Features = slices.DeleteFunc(s.Features, func(name string) bool { return !slices.Contains(other.Features, name) })
	s.Labels, s.Uncounted = append(s.Labels, other.Labels...), s.Uncounted || other.Uncounted
}

func (in instance) sameRows(other instance) bool {
	return slices.Equal(in.Activations, other.Activations) && slices.Equal(in.Pruned, other.Pruned) &&
		slices.EqualFunc(in.columns, other.columns, slices.Equal)
}

// Settings says how the rows were made.
func (d *Data) Settings() datasets.Settings {
	s := d.settings
	s.Features, s.Labels = slices.Clone(s.Features), slices.Clone(s.Labels)
	return s
}

func (d *Data) task() models.Task { return cmp.Or(models.Task(d.settings.Task), models.Pairs) }

// numbers returns the number of each table's instance, and how many instances there are.
func (g group) numbers() (numbers []int32, count int) {
	byHash := map[string]int32{}
	for _, in := range g {
		if _, ok := byHash[in.Hash]; !ok {
			byHash[in.Hash] = int32(len(byHash))
		}
		numbers = append(numbers, byHash[in.Hash])
	}
	return numbers, len(byHash)
}

// count returns the number of different instances.
func (g group) count() int {
	_, count := g.numbers()
	return count
}
