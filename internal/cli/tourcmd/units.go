package tourcmd

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/tsp"
)

// trueBound turns a bound on costs into one on lengths. Rounding may have raised each edge by half a unit.
func (p problem) trueBound(cost int64) float64 {
	if !p.in.Rounded() {
		return float64(cost) / p.in.Scale()
	}
	return max(0, float64(cost)-float64(p.job.Visits())/2) / p.in.Scale()
}

// hasRoundedCosts holds for a matrix whose own numbers have more digits than the proof could keep.
func (p problem) hasRoundedCosts() bool { return p.in.Metric() == tsp.Explicit && p.in.Rounded() }

// provedBound is the length of an optimal tour, unless the file's own numbers could make another shorter.
func (p problem) provedBound(tour tsp.Tour) float64 {
	switch {
	case p.job.Limited():
		return 0
	case p.in.Prizes() != nil:
		return p.total(tour)
	case p.hasRoundedCosts():
		return p.trueBound(p.job.Cost(tour))
	}
	return p.job.Length(tour)
}

// format keeps the digits that costs resolve, less two that rounding may have touched.
func (p problem) format(length float64) string {
	decimals := int(math.Round(math.Log10(p.in.Scale())))
	if p.in.Rounded() {
		decimals = max(0, decimals-2)
	}
	if p.isDay() {
		decimals = min(decimals, 2)
	}
	return strconv.FormatFloat(length, 'f', decimals, 64)
}

func (p problem) withUnit(length float64) string {
	return strings.TrimSpace(p.format(length) + " " + p.in.LengthUnit())
}

// exact keeps every digit, and writes an integer as one.
func exact(x float64) json.Number { return json.Number(strconv.FormatFloat(x, 'f', -1, 64)) }

// gap is the share of the length by which a tour may exceed the optimum.
func gap(length, bound float64) float64 {
	if length <= bound {
		return 0
	}
	return (length - bound) / length
}

// percent rounds up, so that an open gap never shows as zero.
func percent(share float64) string { return fmt.Sprintf("%.2f%%", math.Ceil(share*1e4)/100) }

func count(n int64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
