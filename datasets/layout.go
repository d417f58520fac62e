package datasets

import (
	"regexp"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/learn/task"
)

// layout says what each column of an imported table is.
type layout struct {
	// known has the position of each column that a dataset has a place for, by its name in lower case.
	known map[string]int
	// features has the positions of Settings.Features, and constant those among them that are
	// the same in all rows of an instance.
	features, constant []int
	// label is the position of the column that says whether a row is useful, or -1.
	label   int
	counted bool // there are counters

	task          string
	names, labels []string // for Settings.Features and Settings.Labels
}

func counterNames() []string { return []string{"activations", "pruned", "failures"} }

// The index that pandas writes has one of these headings. It is no feature, and nor is a fold.
var ignoredColumn = regexp.MustCompile(`^(|unnamed: \d+|__index_level_\d+__|fold)$`)

// The features of the whole instance, ours and the study's, that are enough to tell two apart.
var constantColumn = regexp.MustCompile(`^(cost_(mean|cv|skew)|inst-.*)$`)

var labelColumn = regexp.MustCompile(`^(label|label_.*|.*_label)$`)

func newLayout(s *source, o ImportOptions) (*layout, error) {
	position := map[string]int{}
	for i, heading := range s.header {
		name := strings.ToLower(heading)
		if _, repeated := position[name]; repeated && name != "" {
			return nil, s.errorf("two columns are named %s", text.Quote(heading))
		}
		position[name] = i
	}
	for _, name := range slices.Concat(o.Labels, o.Drop) {
		if _, ok := position[strings.ToLower(name)]; !ok {
			return nil, s.errorf("the table has no column %s", text.Quote(name))
		}
	}
	for _, name := range o.Drop {
		delete(position, strings.ToLower(name))
	}
	l := &layout{known: map[string]int{}, label: -1}
	l.takeKnown(position)
	for i, heading := range s.header {
		name := strings.ToLower(heading)
		if _, left := position[name]; !left || ignoredColumn.MatchString(name) {
			continue
		}
		l.features, l.names = append(l.features, i), append(l.names, heading)
		named := func(label string) bool { return strings.EqualFold(label, name) }
		if labelColumn.MatchString(name) || slices.ContainsFunc(slices.Concat(o.Labels, s.settings.Labels), named) {
			l.labels = append(l.labels, heading)
		} else if constantColumn.MatchString(name) {
			l.constant = append(l.constant, i)
		}
	}
	return l, l.finish(s)
}

// takeKnown moves the columns that are not features from position to l.known.
func (l *layout) takeKnown(position map[string]int) {
	lacks := func(name string) bool { _, ok := position[name]; return !ok }
	// Steps are known by their effects, and their task by its features. The first such task serves where all are one's own.
	for _, t := range task.All() {
		if t.Steps && !slices.ContainsFunc(effectNames(t.Name), lacks) && (l.task == "" || slices.ContainsFunc(t.Features(), func(name string) bool { return !lacks(name) })) {
			l.task = t.Name
		}
	}
	names := []string{"good"}
	for _, field := range fieldsOf(Settings{Task: l.task}, contextFields()...) {
		names = append(names, field.Name)
	}
	for _, name := range names {
		if !lacks(name) {
			l.known[name] = position[name]
			delete(position, name)
		}
	}
}

func (l *layout) has(name string) bool { _, ok := l.known[name]; return ok }

// finish finds the label, and checks that nothing needed is missing.
func (l *layout) finish(s *source) error {
	l.counted = l.has("activations") && l.has("pruned") || l.task != ""
	switch {
	case l.has("useful"):
		l.label = l.known["useful"]
	case l.has("good"): // as the study calls it
		l.label = l.known["good"]
	case l.counted:
	case len(l.labels) > 0:
		l.label = slices.Index(s.header, l.labels[0])
	case l.has("class"): // as Weka's users call it
		l.label = l.known["class"]
		delete(l.known, "class")
	default:
		return s.errorf("the table has no label: it needs the columns activations and pruned, or useful, or one that ImportOptions.Labels names")
	}
	switch {
	case len(l.names) == len(l.labels):
		return s.errorf("the table has no column of features")
	case l.has("a") != l.has("b"):
		return s.errorf("the table has only one of the columns a and b")
	}
	return nil
}
