package tourfile

import (
	"cmp"
	_ "embed" // for the page's template
	"fmt"
	"html/template"
	"io"
	"net/url"
	"regexp"
	"slices"
	"strconv"

	"github.com/nocross-solver/nocross/internal/draw/sketch"
	"github.com/nocross-solver/nocross/tsp"
)

//go:embed page.html
var pageTemplate string

// maxPageStops is more than anybody drives to, and still opens on a phone.
const maxPageStops = 5000

func fitsPage(in *tsp.Instance) error {
	if in.Len() > maxPageStops {
		return fmt.Errorf("a page takes %d stops, and %s has %d: write a .csv file", maxPageStops, in.Name(), in.Len())
	}
	return nil
}

type page struct {
	Title, Date    string
	Vehicle        int
	Facts          []Field
	Map            *sketch.Sketch
	Stops, Skipped []pageStop
}

type pageStop struct {
	Mark, Name          string
	Terminus            bool
	Address, Link       string
	Remarks             []Field
	Leg, Window, Prize  string
	Arrive, Wait, Leave string
}

// writePage writes one file for the driver, which loads nothing and runs nothing.
func (r Route) writePage(w io.Writer) error {
	t, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return err
	}
	var pages []page
	remarks := Remarks(r.Instance)
	for _, part := range r.parts() {
		pages = append(pages, part.page(remarks))
	}
	last := &pages[len(pages)-1]
	for _, v := range r.Skipped {
		last.Skipped = append(last.Skipped, r.pageStop(v, remarks(v)))
	}
	return t.Execute(w, struct {
		Title string
		Pages []page
	}{r.Instance.Name(), pages})
}

func (r Route) page(remarks func(v int) []Field) page {
	p := page{Title: r.title(), Vehicle: r.Vehicle, Facts: r.Facts, Map: sketch.Of(r.Instance, r.visits(), r.Skipped)}
	if !r.Face.Date.IsZero() {
		p.Date = r.Face.Date.Format("Monday 2 January 2006")
	}
	for i, v := range r.visits() {
		stop := r.pageStop(v, remarks(v))
		stop.Mark, stop.Terminus = sketch.Mark(i%len(r.Tour)), i%len(r.Tour) == 0
		if i > 0 {
			stop.Leg = r.Show(r.Instance.Distance(r.Legs[i-1].A, v))
		}
		if i == len(r.Tour) {
			stop.Remarks, stop.Prize = nil, ""
		}
		r.addTimes(&stop, i)
		p.Stops = append(p.Stops, stop)
	}
	return p
}

var addressHeading = regexp.MustCompile(`(?i)^(input_)?(full.?|street.?|delivery.?)?(add?r(ess?e?)?|street|anschrift|indirizzo|direcci[oó]n)$`)

func (r Route) pageStop(v int, remarks []Field) pageStop {
	in := r.Instance
	stop := pageStop{Name: cmp.Or(r.name(v), "Stop "+strconv.Itoa(v+1)+" of the file"), Remarks: remarks}
	if at := slices.IndexFunc(remarks, func(f Field) bool { return addressHeading.MatchString(f.Heading) }); at >= 0 {
		stop.Address = remarks[at].Text
		stop.Remarks = slices.Delete(remarks, at, at+1)
	}
	destination := stop.Address
	if in.Geographic() {
		place := in.Coordinates()[v]
		destination = exact(place.Y) + "," + exact(place.X)
	}
	if destination != "" {
		stop.Link = "https://www.google.com/maps/dir/?" + url.Values{"api": {"1"}, "destination": {destination}}.Encode()
	}
	if s := in.Schedule(); s != nil {
		stop.Window = r.Face.Window(s.Windows[v].Open, s.Windows[v].Close)
	}
	if p := in.Prizes(); p != nil && p.Values[v] >= 0 {
		stop.Prize = exact(p.Values[v])
	}
	return stop
}

// addTimes takes a position in the tour, or that of its return.
func (r Route) addTimes(stop *pageStop, i int) {
	if r.Times.Visits == nil {
		return
	}
	if i == len(r.Tour) {
		stop.Arrive = r.Face.Time(r.Times.End)
		return
	}
	visit := r.Times.Visits[i]
	stop.Arrive = r.Face.Time(visit.Arrival)
	if visit.Departure > visit.Arrival {
		stop.Leave = r.Face.Time(visit.Departure)
	}
	if visit.Wait > 0 {
		stop.Wait = r.Face.Span(visit.Wait)
	}
}
