package plots

import (
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/nocross-solver/nocross/internal/draw/dateline"
	"github.com/nocross-solver/nocross/internal/draw/sketch"
	"github.com/nocross-solver/nocross/tsp"
)

// Route is a drawing of a tour, to scale. Its ends and its required edges stand out in orange.
type Route struct {
	Instance *tsp.Instance // must have coordinates
	Tour     tsp.Tour
	Open     bool // a path, which does not return to its start
	Required []tsp.Edge
	Title    string
	Numbered bool // it shows its direction, and each name has its position in the tour
}

const (
	routeSide      = 640 // points, of the longer side
	routePadding   = 24
	routeMaxLabels = 200
	routeMaxDots   = 2000  // more would hide the line
	routeMaxLegs   = 20000 // more are drawn as a picture, whose size does not grow with them
)

// Save draws the route as SVG or PNG, on a page of its own shape.
func (r Route) Save(path string) error {
	p := plot.New()
	p.HideAxes()
	p.Title.Text = r.Title
	p.Title.TextStyle.Font = font.Font{Typeface: "Liberation", Variant: "Sans", Size: 13}
	m := newRouteMap(r)
	p.Add(m)
	lo, hi := m.lo, m.hi
	shape := 1.0
	if hi != lo {
		shape = max(0.3, min((hi.Y-lo.Y)/(hi.X-lo.X), 1.3))
	}
	return Save(p, routeSide, vg.Length(math.Round(routeSide*shape))+2*routePadding, path)
}

// routePoints uses the projection up to the size of a continent, and plain longitude and latitude beyond.
func routePoints(in *tsp.Instance) []tsp.Point {
	in = onMap(in)
	if in.Points() == nil || spansTheWorld(in) {
		return in.Coordinates()
	}
	return in.Points()
}

func spansTheWorld(in *tsp.Instance) bool {
	const continent = 6000 // kilometres from the centre
	far := func(p tsp.Point) bool { return math.Hypot(p.X, p.Y) > continent }
	return in.Geographic() && slices.ContainsFunc(onMap(in).Points(), far)
}

// routeMap places its points itself, because a plot's axes would stretch them to fill the page.
type routeMap struct {
	Route
	world  bool
	lo, hi tsp.Point // the corners of all that is drawn
	points []tsp.Point
	lines  [][]tsp.Point // the route, which the edges of a world map may cut
}

// newRouteMap lays out a route, whose tour may be empty.
func newRouteMap(r Route) routeMap {
	m := routeMap{Route: r, points: routePoints(r.Instance), world: spansTheWorld(r.Instance)}
	if r.Open {
		m.lines = m.through(r.Tour...)
	} else if len(r.Tour) > 0 {
		m.lines = m.through(append(slices.Clip(r.Tour), r.Tour[0])...)
	}
	m.lo, m.hi = m.bounds()
	return m
}

// through returns the lines that join the stops in order.
func (m routeMap) through(stops ...int) [][]tsp.Point {
	line := make([]tsp.Point, len(stops))
	for i, v := range stops {
		line[i] = m.points[v]
	}
	if m.world {
		return dateline.Cut(line)
	}
	return [][]tsp.Point{line}
}

func (m routeMap) bounds() (lo, hi tsp.Point) {
	lo, hi = m.points[0], m.points[0]
	for _, line := range append(slices.Clip(m.lines), m.points) {
		for _, p := range line {
			lo = tsp.Point{X: min(lo.X, p.X), Y: min(lo.Y, p.Y)}
			hi = tsp.Point{X: max(hi.X, p.X), Y: max(hi.Y, p.Y)}
		}
	}
	return lo, hi
}

// Plot implements [plot.Plotter].
func (m routeMap) Plot(c draw.Canvas, p *plot.Plot) {
	blue, orange, ink := color.RGBA{0x00, 0x72, 0xb2, 0xff}, color.RGBA{0xd5, 0x5e, 0x00, 0xff}, color.Gray{Y: 0x28}
	frame := draw.Crop(c, routePadding, -routePadding, routePadding/2, -routePadding)
	at, lines := m.place(frame), m.fit(frame, m.lines)
	size := vg.Length(max(0.7, min(24/math.Sqrt(float64(len(at))), 2.6)))

	var required [][]vg.Point
	if (!m.Instance.Symmetric() || m.Numbered) && m.Instance.Fleet() == nil {
		drawArrows(c, blue, lines)
	}
	for _, e := range slices.Concat(m.Instance.FixedEdges(), m.Required) {
		required = append(required, m.fit(frame, m.through(e.A, e.B))...)
	}
	switch {
	case len(at) > routeMaxLegs:
		paint(c, blue, lines)
	case m.Instance.Fleet() != nil:
		m.drawRoutes(c, frame, max(0.6, size/2))
	default:
		m.drawSets(c, frame)
		m.drawOrder(c, frame, blue)
		c.StrokeLines(draw.LineStyle{Color: blue, Width: max(0.6, size/2)}, lines...)
	}
	if len(required) > routeMaxDots {
		paint(c, orange, required)
	} else {
		c.StrokeLines(draw.LineStyle{Color: orange, Width: max(1.5, size)}, required...)
	}
	ends := []int{m.Tour[0]}
	if m.Open {
		ends = append(ends, m.Tour[len(m.Tour)-1])
	}
	if len(at) <= routeMaxDots {
		for _, spot := range at {
			c.DrawGlyph(draw.GlyphStyle{Color: ink, Radius: size, Shape: draw.CircleGlyph{}}, spot)
		}
	}
	for _, v := range ends {
		c.DrawGlyph(draw.GlyphStyle{Color: orange, Radius: size + 2, Shape: draw.CircleGlyph{}}, at[v])
	}
	if len(at) <= routeMaxLabels {
		style := p.Title.TextStyle
		style.Color, style.Font.Size, style.XAlign, style.YAlign = ink, 8, text.XLeft, text.YBottom
		m.label(c, style, at, routeTrail(lines))
	}
}

// place returns where the nodes lie on the canvas.
func (m routeMap) place(c draw.Canvas) []vg.Point { return m.fit(c, [][]tsp.Point{m.points})[0] }

// fit moves lines to the canvas, with the map in its middle and one scale for both axes.
func (m routeMap) fit(c draw.Canvas, lines [][]tsp.Point) [][]vg.Point {
	lo, hi := m.lo, m.hi
	scale := min(float64(c.Size().X)/(hi.X-lo.X), float64(c.Size().Y)/(hi.Y-lo.Y))
	if math.IsInf(scale, 0) {
		scale = 0
	}
	fitted := make([][]vg.Point, len(lines))
	for i, line := range lines {
		fitted[i] = make([]vg.Point, 0, len(line))
		for _, p := range line {
			offset := vg.Point{X: vg.Length(scale * (p.X - (lo.X+hi.X)/2)), Y: vg.Length(scale * (p.Y - (lo.Y+hi.Y)/2))}
			fitted[i] = append(fitted[i], c.Center().Add(offset))
		}
	}
	return fitted
}

// label puts each name where it hides least of the line. One that would cover a node or
// another name on every side is left out.
func (m routeMap) label(c draw.Canvas, style text.Style, at, trail []vg.Point) {
	var taken []vg.Rectangle
	for _, spot := range at {
		taken = append(taken, vg.Rectangle{Min: spot.Sub(vg.Point{X: 2, Y: 2}), Max: spot.Add(vg.Point{X: 2, Y: 2})})
	}
	for v, spot := range at {
		name := m.nameOf(v)
		best, fewest := vg.Rectangle{}, math.MaxInt
		for _, box := range boxesAround(spot, style.Width(name), style.Font.Size) {
			covers := func(r vg.Rectangle) bool { return boxesOverlap(box, r) }
			if !c.Contains(box.Min) || !c.Contains(box.Max) || slices.ContainsFunc(taken, covers) {
				continue
			}
			hidden := 0
			for _, p := range trail {
				if covers(vg.Rectangle{Min: p, Max: p}) {
					hidden++
				}
			}
			if hidden < fewest {
				best, fewest = box, hidden
			}
		}
		if fewest < math.MaxInt && name != "" {
			taken = append(taken, best)
			c.FillText(style, best.Min, name)
		}
	}
}

func (m routeMap) nameOf(v int) string {
	const longest = 28
	label := strconv.Itoa(v + 1)
	if m.Instance.Names() != nil {
		label = m.Instance.Names()[v]
	} else if m.Numbered {
		label = "(" + label + ")"
	}
	if at := slices.Index(m.Tour, v); m.Numbered && at >= 0 {
		label = sketch.Mark(at) + " " + label
	}
	name := []rune(label)
	if len(name) > longest {
		name = append(name[:longest-1], '…')
	}
	return string(name)
}

// routeTrail returns points along the lines, two typographic points apart.
func routeTrail(lines [][]vg.Point) []vg.Point {
	var trail []vg.Point
	for _, line := range lines {
		for i, to := range line[1:] {
			leg := to.Sub(line[i])
			steps := int(math.Hypot(float64(leg.X), float64(leg.Y)) / 2)
			for step := range steps {
				trail = append(trail, line[i].Add(leg.Scale(vg.Length(step)/vg.Length(steps))))
			}
		}
	}
	return trail
}

// boxesAround returns the eight places for a label of w by h beside a node, the most readable first.
func boxesAround(spot vg.Point, w, h vg.Length) []vg.Rectangle {
	const side, corner = 6, 3.5
	var boxes []vg.Rectangle
	for _, offset := range []vg.Point{
		{X: side, Y: -h / 2}, {X: -side - w, Y: -h / 2}, {X: -w / 2, Y: side}, {X: -w / 2, Y: -side - h},
		{X: corner, Y: corner}, {X: corner, Y: -corner - h}, {X: -corner - w, Y: corner}, {X: -corner - w, Y: -corner - h},
	} {
		lo := spot.Add(offset)
		boxes = append(boxes, vg.Rectangle{Min: lo, Max: lo.Add(vg.Point{X: w, Y: h})})
	}
	return boxes
}

func boxesOverlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}
