package kit

import "testing"

func TestOptionsBecomeFlags(t *testing.T) {
	for message, want := range map[string]string{
		"Options.TimeLimit or Family.SetSize (ReadOptions.X)":     "--time-limit or --set-size (--x-column)",
		"supply it in solve.Options.Features, not myOptions.Seed": "supply it in solve.Options.Features, not myOptions.Seed",
	} {
		if got := WithFlags(message); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
