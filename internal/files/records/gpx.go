package records

import "cmp"

// gpx takes the waypoints for the stops, or else the points of the routes, or else those of the tracks.
type gpx struct {
	*collector
	fields  []field // of the point that is open
	onRoute bool    // the vertices are from routes
	track   int     // the line of the first point of a track
}

func (g *gpx) closed(e *element, within []element) error {
	switch e.name {
	case "wpt", "rtept", "trkpt":
		fields := g.fields
		g.fields = g.fields[:0]
		return g.add(e, fields)
	case "gpx":
		if g.onRoute && g.track > 0 && g.points.Len() == 0 {
			g.Warnf(g.track, "the stops are the points of the file's routes; its tracks were not used")
		} else if g.onRoute && g.track > 0 {
			g.Warnf(g.track, "the stops are the file's waypoints; its tracks were not used")
		}
	}
	// Of a point's children, those with text alone: name, desc, ele, time and their like.
	if p := parent(within); len(e.text) > 0 && (p == "wpt" || p == "rtept" || p == "trkpt") {
		g.fields = append(g.fields, field{e.name, e.content()})
	}
	return nil
}

func (g *gpx) add(e *element, fields []field) error {
	v := vertex{x: e.get("lon"), y: e.get("lat"), line: e.line}
	if e.name == "wpt" {
		return g.addPoint(v, fields)
	}
	for _, f := range fields {
		if f.key == "name" {
			v.name = f.value
		}
	}
	if e.name == "trkpt" {
		g.track = cmp.Or(g.track, e.line)
	} else if !g.onRoute {
		g.vertices, g.onRoute = nil, true
	}
	if e.name == "rtept" || !g.onRoute {
		g.addVertex(v)
	}
	return nil
}
