package predictor

import "fmt"

// Settings are the solver's settings that a model's labels depend on, by the names that their
// flags take. An empty one is unknown, as that of an imported model or table may be.
type Settings struct{ Bound, Rule, Hull, Search string }

// Mismatches has a warning for each setting in which those of a model's use differ from s,
// those of its training.
func (s Settings) Mismatches(use Settings) (warnings []string) {
	for _, c := range []struct{ setting, then, now string }{
		{"bound", TrainedBound(s.Bound), TrainedBound(use.Bound)},
		{"rule", s.Rule, use.Rule},
		{"hull", s.Hull, use.Hull},
		{"search", s.Search, use.Search},
	} {
		if c.then != c.now && c.then != "" && c.now != "" {
			warnings = append(warnings, fmt.Sprintf("the model was trained with %s %s, not %s", c.setting, c.then, c.now))
		}
	}
	return warnings
}

// TrainedBound returns the bound whose models serve the given one.
func TrainedBound(bound string) string {
	if bound == "auto" {
		return "cuts"
	}
	return bound
}
