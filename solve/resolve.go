package solve

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/exact/engine"
	"github.com/nocross-solver/nocross/internal/exact/rule/pairs"
	"github.com/nocross-solver/nocross/internal/exact/search"
	"github.com/nocross-solver/nocross/internal/exact/solver"
	"github.com/nocross-solver/nocross/internal/input"
)

// maxThreads is far beyond any gain, and keeps a slip of the hand from exhausting memory.
const maxThreads = 256

// Resolve checks the options and returns them with every default filled in, but for the models, Task and Effort.
func (o Options) Resolve() (Options, error) {
	o, _, err := o.resolve()
	return o, err
}

func (o Options) resolve() (Options, solver.Config, error) {
	o.Preset = cmp.Or(o.Preset, PresetFast)
	preset, errPreset := lookUp("preset", o.Preset, map[Preset]Options{
		PresetFast:  {Rule: RuleLocal, Bound: BoundAuto, Hull: HullOn, Search: SearchStrong},
		PresetPaper: {Rule: RuleNoCrossing, Bound: BoundBasic, Hull: HullOff, Search: SearchMaxRegret},
	})
	o.Rule, o.Bound, o.Hull = cmp.Or(o.Rule, preset.Rule), cmp.Or(o.Bound, preset.Bound), cmp.Or(o.Hull, preset.Hull)
	if o.Search == "" && o.Bound == BoundBasic {
		o.Search = SearchMaxRegret // this bound has too little to say for strong branching
	}
	o.Search, o.Threads = cmp.Or(o.Search, preset.Search), cmp.Or(o.Threads, 1)

	rule, errRule := lookUp("rule", o.Rule, map[Rule]pairs.Rule{
		RuleNoCrossing: pairs.NoCrossing, RuleTwoOpt: pairs.TwoOpt, RuleLocal: pairs.Local,
	})
	bound, errBound := lookUp("bound", o.Bound, map[Bound]solver.BoundKind{
		BoundBasic: solver.Basic, BoundHeldKarp: solver.HeldKarp, BoundCuts: solver.Cuts, BoundAuto: solver.Auto,
	})
	geometry, errHull := lookUp("hull setting", o.Hull, map[Hull]solver.Geometry{HullOn: solver.AllGeometry, HullOff: 0})
	brancher, errSearch := lookUp("search", o.Search, map[Search]func(*engine.Engine) search.Brancher{
		SearchMaxRegret: search.MaxRegret, SearchLastConflict: search.LastConflict, SearchStrong: search.Strong,
	})
	o.resolveScores()
	errSelect := cmp.Or(o.resolveSelection(), o.checkOwnFeatures())
	config := solver.Config{
		Bound: bound, Pairs: solver.PairConfig{Rule: rule}, Geometry: geometry, Brancher: brancher,
		Threads: o.Threads, NodeLimit: cmp.Or(o.NodeLimit, math.MaxInt64), Seed: o.Seed,
	}
	return o, config, cmp.Or(errPreset, errRule, errBound, errHull, errSearch, errSelect, o.checkTask(), o.checkLimits())
}

func lookUp[Name ~string, Value any](what string, name Name, values map[Name]Value) (Value, error) {
	value, ok := values[name]
	if ok {
		return value, nil
	}
	var names []string
	for _, known := range slices.Sorted(maps.Keys(values)) {
		names = append(names, string(known))
	}
	return value, input.Errorf("unknown %s %q: use one of %s", what, name, strings.Join(names, ", "))
}

func (o Options) checkLimits() error {
	switch {
	case o.TimeLimit < 0:
		return input.Errorf("the time limit cannot be negative: %v", o.TimeLimit)
	case o.NodeLimit < 0:
		return input.Errorf("the node limit cannot be negative: %d", o.NodeLimit)
	case o.WorkLimit < 0:
		return input.Errorf("the work limit cannot be negative: %d", o.WorkLimit)
	case !(o.Gap >= 0 && o.Gap < 1):
		return input.Errorf("the gap must be a share from 0 to below 1, not %v", o.Gap)
	case o.Threads < 0 || o.Threads > maxThreads:
		return input.Errorf("the number of threads must be from 1 to %d, not %d", maxThreads, o.Threads)
	}
	return nil
}
