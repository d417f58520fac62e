package datasets

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"math"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// record is one row of an imported table. After its first error its readers return zeros.
type record struct {
	*source
	*layout
	cells []string
	err   error
}

func (r *record) fail(column int, want string) {
	if r.err == nil {
		r.err = r.errorf("the column %s holds %s, which is not %s", text.Quote(r.header[column]), text.Quote(r.cells[column]), want)
	}
}

// word returns the text in a known column, or "" if the table lacks it.
func (r *record) word(name string) string {
	if column, ok := r.known[name]; ok {
		return r.cells[column]
	}
	return ""
}

// real reads a finite number, or a truth value as 1 or 0.
func (r *record) real(column int) float64 {
	if x, ok := r.number(r.cells[column]); ok {
		return x
	}
	switch strings.ToLower(r.cells[column]) {
	case "true", "yes":
		return 1
	case "false", "no":
	default:
		r.fail(column, "a finite number: mend it, or leave the column out with ImportOptions.Drop")
	}
	return 0
}

// whole reads a whole number of a known column. A table that lacks the column gives low.
func (r *record) whole(name string, low, high int64) int64 {
	column, ok := r.known[name]
	if !ok {
		return low
	}
	x := r.real(column)
	if x != math.Floor(x) || x < float64(low) || x > float64(high) {
		r.fail(column, fmt.Sprintf("a whole number from %d to %d", low, high))
		return low
	}
	return int64(x)
}

// The largest count that a float64 holds exactly.
const mostCount = 1 << 53

func (im *importer) add(r *record) error {
	im.rows++
	im.takeSettings(r)
	t := im.table(r.instance(im.byHash))
	most := int64(math.MaxInt32)
	if r.has("nodes") {
		most = int64(t.Nodes)
	}
	a, b := r.whole("a", 1, most), r.whole("b", 1, most)
	t.A, t.B, t.Nodes = append(t.A, int32(a-1)), append(t.B, int32(b-1)), max(t.Nodes, int(max(a, b)))
	for f, column := range r.features {
		t.Features[f] = append(t.Features[f], r.real(column))
	}
	// Without counters, one activation and a removal for a useful row give the label back.
	activations, pruned := int64(1), int64(0)
	if r.label >= 0 {
		if t.useful = append(t.useful, im.useful(r)); t.useful[len(t.useful)-1] {
			pruned = 1
		}
	}
	if r.counted {
		activations, pruned = r.whole("activations", 0, mostCount), r.whole("pruned", 0, mostCount)
	}
	t.Activations, t.Pruned = append(t.Activations, activations), append(t.Pruned, pruned)
	t.Failures = append(t.Failures, r.whole("failures", 0, mostCount))
	columns := t.Effects.columns()
	for i, name := range effectNames(r.task) {
		x := r.real(r.known[name])
		columns[i] = append(columns[i], x)
		if x < 0 {
			r.fail(r.known[name], "0 or more")
		}
	}
	t.Effects = effectsOf(columns)
	return r.err
}

// useful reads the label. It may be missing in every row, as in the study's files for prediction, or in none.
func (im *importer) useful(r *record) bool {
	blank := r.cells[r.label] == ""
	if blank {
		im.unlabelled++
	}
	if im.unlabelled != 0 && im.unlabelled != im.rows {
		r.err = cmp.Or(r.err, r.errorf("some rows have a label in the column %s and some have none", text.Quote(r.header[r.label])))
	}
	if blank {
		return false
	}
	x := r.real(r.label)
	if x < 0 || x > 1 {
		r.fail(r.label, "a label from 0 to 1")
	}
	return x >= 0.5
}

// takeSettings reads the columns of settings, which all rows must share unless options replace them.
func (im *importer) takeSettings(r *record) {
	given, s := im.options.Settings, &im.settings
	for _, c := range []struct {
		name, given string
		value       *string
	}{{"bound", given.Bound, &s.Bound}, {"rule", given.Rule, &s.Rule}, {"hull", given.Hull, &s.Hull}, {"search", given.Search, &s.Search}} {
		switch word := r.word(c.name); {
		case c.given != "" || !r.has(c.name):
		case im.rows == 1:
			*c.value = word
		case word != *c.value:
			r.fail(r.known[c.name], fmt.Sprintf("the %s of the rows before: %s", text.Quote(*c.value), separately))
		}
	}
	if im.rows == 1 && given.Theta == 0 && r.has("theta") {
		if s.Theta = r.real(r.known["theta"]); s.Theta <= 0 {
			r.fail(r.known["theta"], "above 0")
		}
	}
}

// instance says which instance the row is of, given those so far. Where there is neither hash nor
// name, rows belong together if they agree in the features of the whole instance.
func (r *record) instance(known map[string]*imported) Instance {
	name, hash := r.word("instance"), r.word("hash")
	for _, column := range []string{"instance", "hash"} {
		if r.has(column) && hash == "" && r.word(column) == "" {
			r.fail(r.known[column], "the mark of an instance")
		}
	}
	if hash == "" {
		marks := []string{name}
		if name == "" && len(r.constant) == 0 {
			marks[0] = r.name
		}
		for i := 0; name == "" && i < len(r.constant); i++ {
			marks = append(marks, fmt.Sprint(r.real(r.constant[i])))
		}
		sum := sha256.Sum256([]byte(strings.Join(marks, "\n")))
		hash = hex.EncodeToString(sum[:16])
	}
	if t := known[hash]; t != nil {
		return t.Instance
	}
	if name == "" {
		if name, r.unnamed = r.name, r.unnamed+1; r.unnamed > 1 {
			name = fmt.Sprintf("%s-%d", name, r.unnamed)
		}
	}
	in := Instance{
		Name: strings.Clone(name), Hash: strings.Clone(hash), Nodes: int(r.whole("nodes", 1, math.MaxInt32)),
		Finished: r.whole("finished", 0, 1) == 1, SearchNodes: r.whole("search_nodes", 0, mostCount),
	}
	if class := Class(r.word("class")); class != in.Class() {
		in.GivenClass = class
	}
	return in
}
