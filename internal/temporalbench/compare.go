package temporalbench

import (
	"context"
	"fmt"
	"io"
	"math"
	"strconv"
	"time"

	"github.com/nocross-solver/nocross/internal/files/csvfile"
	"github.com/nocross-solver/nocross/temporal"
)

// A Comparison times each of some split sets on the networks that it is given.
type Comparison struct {
	Splits  []temporal.Fragment
	Options temporal.Options // of every run, but for the split

	rows []row
}

type row struct {
	name      string
	intervals int
	density   float64
	runs      []run // one for each split
}

type run struct {
	verdict temporal.Verdict
	nodes   int64
	seconds float64
}

// Warm checks the options and builds the tables of the splits, so that no network is charged for them.
func (c *Comparison) Warm(ctx context.Context) error {
	net, err := temporal.New(2)
	if err != nil {
		return err
	}
	for _, split := range c.Splits {
		if _, err := c.measure(ctx, net, split); err != nil {
			return err
		}
	}
	return nil
}

// Add runs every split on net. It is an error if two of them contradict each other.
func (c *Comparison) Add(ctx context.Context, name string, net *temporal.Network) error {
	runs := make([]run, len(c.Splits))
	verdicts := map[temporal.Verdict]temporal.Fragment{}
	for turn := range runs {
		// The splits take turns to go first, on cold caches.
		k := (turn + len(c.rows)) % len(runs)
		var err error
		if runs[k], err = c.measure(ctx, net, c.Splits[k]); err != nil {
			return err
		}
		verdicts[runs[k].verdict] = c.Splits[k]
	}
	if yes, no := verdicts[temporal.Consistent], verdicts[temporal.Inconsistent]; yes != "" && no != "" {
		return fmt.Errorf("internal error: %s is consistent by %s and inconsistent by %s", name, yes, no)
	}
	c.rows = append(c.rows, row{name, net.Len(), density(net), runs})
	return nil
}

func (c *Comparison) measure(ctx context.Context, net *temporal.Network, split temporal.Fragment) (run, error) {
	opts := c.Options
	opts.Split = split
	began := time.Now()
	result, err := temporal.Check(ctx, net, opts)
	if err != nil {
		return run{}, err
	}
	// A coarse clock can read 0, which has no logarithm.
	return run{result.Verdict, result.Nodes, max(time.Since(began), time.Microsecond).Seconds()}, ctx.Err()
}

// density returns the share of the pairs that are constrained.
func density(net *temporal.Network) float64 {
	constrained, all := 0, 0
	for j := range net.Len() {
		for i := range j {
			all++
			if net.Label(i, j) != temporal.Any {
				constrained++
			}
		}
	}
	return float64(constrained) / float64(max(all, 1))
}

// A Summary tells how one split did. A time-out counts with the time that it took.
type Summary struct {
	Split        temporal.Fragment `json:"split"`
	Networks     int               `json:"networks"`
	Consistent   int               `json:"consistent"`
	Inconsistent int               `json:"inconsistent"`
	Timeouts     int               `json:"timeouts"`
	Nodes        int64             `json:"search_nodes"`
	Seconds      Seconds           `json:"seconds"`
}

// Seconds sums up the times of the networks.
type Seconds struct {
	Total         float64 `json:"total"`
	GeometricMean float64 `json:"geometric_mean"`
	Max           float64 `json:"max"`
}

// Summaries returns a summary for each split. At least one network must have been added.
func (c *Comparison) Summaries() []Summary {
	summaries := make([]Summary, len(c.Splits))
	for k, split := range c.Splits {
		s := Summary{Split: split, Networks: len(c.rows)}
		logs := 0.0
		for _, row := range c.rows {
			r := row.runs[k]
			switch r.verdict {
			case temporal.Consistent:
				s.Consistent++
			case temporal.Inconsistent:
				s.Inconsistent++
			default:
				s.Timeouts++
			}
			s.Nodes += r.nodes
			s.Seconds.Total += r.seconds
			s.Seconds.Max = max(s.Seconds.Max, r.seconds)
			logs += math.Log(r.seconds)
		}
		s.Seconds.GeometricMean = math.Exp(logs / float64(len(c.rows)))
		summaries[k] = s
	}
	return summaries
}

// WriteCSV writes a line for each network and split.
func (c *Comparison) WriteCSV(w io.Writer) error {
	records := [][]string{{"network", "intervals", "density", "split", "verdict", "search_nodes", "seconds"}}
	for _, row := range c.rows {
		for k, r := range row.runs {
			records = append(records, []string{
				row.name, strconv.Itoa(row.intervals), strconv.FormatFloat(row.density, 'f', 4, 64),
				string(c.Splits[k]), string(r.verdict), strconv.FormatInt(r.nodes, 10), strconv.FormatFloat(r.seconds, 'f', 6, 64),
			})
		}
	}
	return csvfile.Write(w, records)
}
