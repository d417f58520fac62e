package plots

import (
	"fmt"
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Ratios draws curves on a linear scale, against a whole number such as a count or a size.
// A curve with no points is only named in the legend.
func Ratios(title, x, y string, curves ...Curve) (*plot.Plot, error) {
	p, err := byWholeNumber(title, x, y, curves)
	if err != nil {
		return nil, err
	}
	span := max(p.Y.Max-p.Y.Min, 0.02)
	p.Y.Min, p.Y.Max = p.Y.Min-span/20, p.Y.Max+span*0.08*float64(1+len(curves)) // room for the legend
	return p, nil
}

// Times is [Ratios] for positive times, on a logarithmic scale.
func Times(title, x, y string, curves ...Curve) (*plot.Plot, error) {
	p, err := byWholeNumber(title, x, y, curves)
	if err != nil {
		return nil, err
	}
	// The margin keeps the scale positive around a single value, and wide enough for two labels.
	p.Y.Min, p.Y.Max = p.Y.Min/1.6, p.Y.Max*1.6
	p.Y.Max *= math.Pow(p.Y.Max/p.Y.Min, 0.06*float64(max(len(curves)-3, 0))) // room for a long legend
	p.Y.Scale, p.Y.Tick.Marker = plot.LogScale{}, plot.TickerFunc(decadeTicks)
	return p, nil
}

// Clouds draws positive points that no line joins, on two logarithmic scales.
func Clouds(title, x, y string, clouds ...Curve) (*plot.Plot, error) {
	p := seriesPlot(title, x, y)
	for i, c := range clouds {
		marks, err := plotter.NewScatter(c.Points)
		if err != nil || len(c.Points) == 0 {
			return nil, fmt.Errorf("cannot draw %s: it needs points, all of them finite", c.Name)
		}
		marks.GlyphStyle = draw.GlyphStyle{Color: seriesLine(i).Color, Radius: 2.2, Shape: draw.CircleGlyph{}}
		p.Add(marks)
		p.Legend.Add(c.Name, marks)
	}
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Min, axis.Max, axis.Scale, axis.Tick.Marker = axis.Min/1.3, axis.Max*1.3, plot.LogScale{}, plot.TickerFunc(decadeTicks)
	}
	return p, nil
}

func seriesPlot(title, x, y string) *plot.Plot {
	p := learningPlot(title, x, y)
	p.Legend.Top, p.Legend.Left, p.Legend.XOffs, p.Legend.YOffs = true, true, 10, -2
	p.Add(&plotter.Grid{Horizontal: draw.LineStyle{Color: color.Gray{Y: 0xe4}, Width: 0.5}})
	return p
}

func byWholeNumber(title, x, y string, curves []Curve) (*plot.Plot, error) {
	const mostMarks = 40
	p := seriesPlot(title, x, y)
	for i, c := range curves {
		line, marks, err := plotter.NewLinePoints(c.Points)
		if err != nil {
			return nil, fmt.Errorf("cannot draw %s: %w", c.Name, err)
		}
		line.LineStyle = seriesLine(i)
		marks.GlyphStyle = draw.GlyphStyle{Color: line.Color, Radius: 2, Shape: draw.CircleGlyph{}}
		p.Add(line)
		if len(c.Points) <= mostMarks {
			p.Add(marks)
		}
		p.Legend.Add(c.Name, line)
	}
	if p.Y.Min > p.Y.Max { // no points at all
		p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 0, 1, 1, 1
	}
	p.X.Tick.Marker = plot.TickerFunc(wholeTicks)
	return p, nil
}

// seriesLine goes through the colours of Okabe and Ito, and then through them again with dashes.
func seriesLine(i int) draw.LineStyle {
	colours := []color.RGBA{
		{0x00, 0x72, 0xb2, 0xff}, {0xd5, 0x5e, 0x00, 0xff}, {0x00, 0x9e, 0x73, 0xff}, {0xcc, 0x79, 0xa7, 0xff},
		{0xe6, 0x9f, 0x00, 0xff}, {0x56, 0xb4, 0xe9, 0xff}, {0x00, 0x00, 0x00, 0xff},
	}
	style := draw.LineStyle{Color: colours[i%len(colours)], Width: 1.4}
	if round := vg.Length(i / len(colours)); round > 0 {
		style.Dashes = []vg.Length{6 / round, 2}
	}
	return style
}

// decadeTicks labels the powers of ten, and on a short scale their doubles and fivefolds too.
func decadeTicks(low, high float64) []plot.Tick {
	var ticks []plot.Tick
	for power := int(math.Floor(math.Log10(low))); math.Pow10(power) <= high; power++ {
		for digit := 1; digit <= 9; digit++ {
			tick := plot.Tick{Value: float64(digit) * math.Pow10(power)}
			if digit == 1 || high < 1000*low && (digit == 2 || digit == 5) {
				tick.Label = strconv.FormatFloat(tick.Value, 'f', max(-power, 0), 64)
			}
			if low <= tick.Value && tick.Value <= high {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
}

// wholeTicks labels at most a dozen round whole numbers.
func wholeTicks(low, high float64) []plot.Tick {
	step := 1.0
	for i := 0; high-low > 11*step; i++ {
		step *= [...]float64{2, 2.5, 2}[i%3]
	}
	var ticks []plot.Tick
	for v := math.Ceil(low/step) * step; v <= high; v += step {
		ticks = append(ticks, plot.Tick{Value: v, Label: strconv.Itoa(int(v))})
	}
	return ticks
}
