package learncmd

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/datasets"
	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/learn/setup"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/train"
	"github.com/nocross-solver/nocross/tsp"
)

// loadData joins datasets, and warns of what that leaves out.
func loadData(cmd *cobra.Command, dirs ...string) (*train.Data, error) {
	parts := make([]*train.Data, len(dirs))
	for i, dir := range dirs {
		dataset, err := datasets.Open(cmd.Context(), dir)
		if err != nil {
			return nil, err
		}
		if parts[i], err = train.Load(cmd.Context(), dataset); err != nil {
			return nil, fmt.Errorf("%s: %w", dir, err)
		}
	}
	data, err := parts[0].Join(parts[1:]...)
	if err != nil {
		return nil, err
	}
	joined := data.Settings()
	for i, part := range parts {
		s := part.Settings()
		if own := slices.DeleteFunc(s.Features, func(name string) bool { return slices.Contains(joined.Features, name) }); len(own) > 0 {
			kit.Warnf(cmd, "of the columns of %s, another dataset lacks these, so they are left out: %s", dirs[i], strings.Join(own, ", "))
		}
		if s.Theta != joined.Theta {
			kit.Warnf(cmd, "%s has theta %g, and the default is now the first dataset's, %g", dirs[i], s.Theta, joined.Theta)
		}
	}
	return data, nil
}

func readInstances(cmd *cobra.Command, flags *kit.InputFlags, paths []string) (all []*tsp.Instance, err error) {
	opts, err := flags.Options(solve.MaxNodes)
	if err != nil {
		return nil, err
	}
	files, err := kit.ExpandPaths(paths)
	for _, file := range files {
		for e := range flags.Reader(opts).File(file) {
			if err := cmp.Or(e.Err, cmd.Context().Err()); err != nil {
				return nil, err
			}
			for _, warning := range e.Instance.Warnings() {
				kit.Warnf(cmd, "%s: %s", e.Place(), warning)
			}
			all = append(all, e.Instance)
		}
	}
	return all, err
}

func warnOfOtherRows(cmd *cobra.Command, model *models.Model, data *train.Data) {
	kit.Warn(cmd, setup.Of(model.Info()).Mismatches(setup.Of(data.Settings()))...)
}
