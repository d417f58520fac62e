package cli

import (
	"io"
	"testing"

	"github.com/spf13/cobra"
)

func TestQuietIsAlwaysQ(t *testing.T) {
	found := 0
	for queue := []*cobra.Command{newRoot(io.Discard, func() {})}; len(queue) > 0; queue = append(queue[1:], queue[0].Commands()...) {
		if flag := queue[0].Flags().Lookup("quiet"); flag != nil {
			found++
			if flag.Shorthand != "q" {
				t.Errorf("%s has --quiet, but not -q", queue[0].CommandPath())
			}
		}
	}
	if found < 2 {
		t.Errorf("only %d commands have --quiet", found)
	}
}
