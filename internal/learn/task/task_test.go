package task_test

import (
	"slices"
	"testing"

	"github.com/nocross-solver/nocross/internal/learn/task"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
)

func TestEveryTaskIsWhole(t *testing.T) {
	for i, want := range task.All() {
		if task.Named(want.Name).Name != want.Name || task.Named(want.Stored()).Name != want.Name || (want.Stored() == "") != (i == 0) {
			t.Errorf("%s is not found under its name, or under %q", want.Name, want.Stored())
		}
		for _, feature := range want.Features() {
			if got, ok := task.WithFeature(feature); !ok || got.Name != want.Name {
				t.Errorf("%s of %s is taken for a feature of %s", feature, want.Name, got.Name)
			}
		}
		if want.Steps && (!slices.Contains(want.Features(), want.Action) || !slices.Contains(append(want.Features(), ""), want.Effort)) {
			t.Errorf("%s lack the feature %q or %q", want.Name, want.Action, want.Effort)
		}
		if model, err := (solve.Options{}).ModelOf(models.Task(want.Name)); err != nil || string(model.Task()) != want.Name {
			t.Errorf("%s have no embedded model: %v", want.Name, err)
		}
	}
	if _, ok := task.WithFeature("width"); ok || task.Known("edges") {
		t.Error("an unknown feature or task is found")
	}
}
