package bench

import (
	"encoding/json"
	"reflect"
	"testing"

	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
)

// A setting that a spec dropped would be lost without a word on the way to another machine.
func TestASpecCarriesEverySetting(t *testing.T) {
	want := solve.Options{
		Preset: solve.PresetPaper, Rule: solve.RuleTwoOpt, Bound: solve.BoundCuts, Hull: solve.HullOn, Search: solve.SearchStrong,
		Select: solve.SelectAll, Task: models.Exchanges, Effort: 2, TimeLimit: 3, NodeLimit: 4, WorkLimit: 5, Gap: 0.01, Threads: 6, Seed: 7,
	}
	spec, err := Suite{Variants: []Variant{{Name: "all set", Options: want}}}.Spec()
	must(t, err)
	data, err := json.Marshal(spec)
	must(t, err)
	var received Spec
	must(t, json.Unmarshal(data, &received))
	suite, err := received.Suite()
	must(t, err)
	if got := suite.Variants[0].Options; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	for field := range reflect.TypeFor[VariantSpec]().Fields() {
		if field.Name != "Name" && field.Type.Kind() != reflect.Slice && reflect.ValueOf(want).FieldByName(field.Name).IsZero() {
			t.Errorf("this test does not set %s", field.Name)
		}
	}
}
