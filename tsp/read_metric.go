package tsp

import (
	"fmt"

	"github.com/nocross-solver/nocross/internal/input"
)

// measure gives the points of a table, just read, the metric that the user chose.
func (in *Instance) measure(metric Metric, file string) (*Instance, error) {
	switch {
	case metric == "" || metric == in.metric:
		return in, nil
	case !metric.scaled():
		return nil, input.Errorf("the metric of a table is %s, %s, %s or %s, not %q", Euclidean, Manhattan, Maximum, GreatCircle, metric)
	case !in.metric.scaled():
		in.warnings = append(in.warnings, fmt.Sprintf("the file has its own distances (%s), so ReadOptions.Metric was not used", in.metric))
		return in, nil
	case in.metric == GreatCircle:
		in.warnings = append(in.warnings, "under this ReadOptions.Metric, latitudes and longitudes are a plane, and lengths are in degrees")
	}
	measured, err := placed(*in, metric)
	if err != nil {
		return nil, input.At(file, 0, "%w", err)
	}
	return measured, nil
}
