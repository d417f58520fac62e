package label_test

import (
	"reflect"
	"testing"

	"github.com/nocross-solver/nocross/label"
)

func TestAWorkLimitCutsASearchShortAtOnePlace(t *testing.T) {
	in, labeller := portgen(t, 30, 101), paper(t, label.Options{WorkLimit: 30_000_000})
	table, err := labeller.Label(t.Context(), in)
	must(t, err)
	again, err := labeller.Label(t.Context(), in)
	must(t, err)
	if table.Finished || table.Len() == 0 || !reflect.DeepEqual(table, again) {
		t.Errorf("got %+v with %d rows, and then %+v", table.Instance, table.Len(), again.Instance)
	}
	settings, err := labeller.Settings(t.Context())
	must(t, err)
	if settings.WorkLimit != 30_000_000 || settings.NodeLimit != 0 {
		t.Errorf("the settings have %d for work and %d for nodes", settings.WorkLimit, settings.NodeLimit)
	}
	if early, err := paper(t, label.Options{WorkLimit: 1}).Label(t.Context(), in); err != nil || early.Len() > 0 || early.Finished {
		t.Errorf("with no work to spare: %+v and %v", early, err)
	}
}
