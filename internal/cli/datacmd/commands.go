// Package datacmd holds the commands that make instances, datasets and benchmarks.
package datacmd

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/input"
)

// Commands returns generate, label, dataset, bench and worker.
func Commands() []*cobra.Command {
	return []*cobra.Command{generateCommand(), labelCommand(), datasetCommand(), benchCommand(), workerCommand()}
}

// require marks flags that cmd cannot do without.
func require(cmd *cobra.Command, flags ...string) {
	for _, flag := range flags {
		_ = cmd.MarkFlagRequired(flag) // fails only for a flag that cmd lacks
	}
}

// counted returns "1 instance" or "2 instances".
func counted[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// checkFolder refuses a value of --out that cannot become a folder.
func checkFolder(dir string) error {
	if dir == "" {
		return input.Errorf("--out must name a folder")
	}
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return input.At(dir, 0, "--out must name a folder, and this is a file")
	}
	return nil
}
