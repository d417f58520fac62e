// Package tourfile writes a tour in the format that a file's extension asks for.
package tourfile

import (
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/clock"
	"github.com/nocross-solver/nocross/internal/files/workbook"
	"github.com/nocross-solver/nocross/internal/job"
	"github.com/nocross-solver/nocross/tsp"
)

// Extensions lists the formats, for help texts and messages.
const Extensions = ".tour, .sol, .csv, .tsv, .xlsx, .gpx, .kml, .geojson, .svg or .html"

// Route is a tour, an open path or a plan.
type Route struct {
	Instance *tsp.Instance
	Tour     tsp.Tour
	Legs     []tsp.Edge // in the order travelled
	Status   string
	Length   float64

	// Times and Face are for an instance with a schedule, and Skipped for one with prizes.
	Times   job.Timetable
	Face    clock.Face
	Skipped []int
	// Facts sum the tour up, and Show writes a length with its unit.
	Facts []Field
	Show  func(length float64) string

	// A plan has the routes of its Vehicles, which come by Add. Each knows its number, from 1.
	Vehicles  []Route
	Vehicle   int
	vehicleAt []int // by position in the plan
}

type format struct {
	write func(Route, io.Writer) error
	check func(*tsp.Instance) error // nil if it suits any instance
}

func formatOf(path string) format {
	switch extension := strings.ToLower(filepath.Ext(path)); extension {
	case ".sol":
		return format{write: Route.writeSol}
	case ".csv":
		return format{write: Route.writeCSV}
	case ".tsv", ".tab":
		return format{write: Route.writeTSV}
	case ".xlsx":
		return format{Route.writeWorkbook, fitsWorkbook}
	case ".gpx":
		return format{Route.writeGPX, fitsMap("GPX")}
	case ".kml":
		return format{Route.writeKML, fitsMap("KML")}
	case ".geojson", ".json":
		return format{Route.writeGeoJSON, fitsMap("GeoJSON")}
	case ".svg":
		return format{Route.writeSVG, fitsSVG}
	case ".html", ".htm":
		return format{Route.writePage, fitsPage}
	case ".png":
		return format{check: func(*tsp.Instance) error { return errors.New("a drawing is written with --plot") }}
	case ".xls", ".xlsm", ".xlsb", ".ods", ".kmz", ".shp", ".gpkg", ".tcx", ".fit", ".parquet", ".xml", ".pdf", ".jpg", ".zip", ".gz":
		// TSPLIB text under such a name would open in no program.
		return format{check: func(*tsp.Instance) error {
			return fmt.Errorf("a tour is written as %s, but not as %s", Extensions, extension)
		}}
	}
	return format{write: func(r Route, w io.Writer) error { return r.Instance.WriteTour(w, r.Tour) }}
}

// Check says, before any search, why a tour of the instance could not be written to path.
func Check(path string, in *tsp.Instance) error {
	if check := formatOf(path).check; check != nil {
		return check(in)
	}
	return nil
}

// Write writes the route in the format that goes with path.
func (r Route) Write(w io.Writer, path string) error {
	if err := Check(path, r.Instance); err != nil {
		return err
	}
	return formatOf(path).write(r, w)
}

func fitsMap(name string) func(*tsp.Instance) error {
	return func(in *tsp.Instance) error {
		if !in.Geographic() {
			return fmt.Errorf("%s needs latitudes and longitudes, which %s does not have", name, in.Name())
		}
		if v := slices.IndexFunc(in.Coordinates(), func(p tsp.Point) bool { return math.Abs(p.X) > 180 || math.Abs(p.Y) > 90 }); v >= 0 {
			return fmt.Errorf("%s needs places on the Earth, which node %d of %s is not", name, v+1, in.Name())
		}
		return nil
	}
}

func fitsWorkbook(in *tsp.Instance) error {
	if width := len(ownHeadings(in)) + len(otherColumns(in)); (in.Len()+1)*width > workbook.MaxCells {
		return fmt.Errorf("a workbook may have %d cells, and this tour needs more: write a .csv file", workbook.MaxCells)
	}
	return nil
}

// writeSol writes Concorde's format: the count, then the nodes from 0.
func (r Route) writeSol(w io.Writer) error {
	if r.Vehicles != nil {
		return r.writePlan(w)
	}
	_, err := fmt.Fprintf(w, "%d\n%s\n", len(r.Tour), strings.Trim(fmt.Sprint(r.Tour), "[]"))
	return err
}

// name is empty for a node that has none.
func (r Route) name(v int) string {
	if names := r.Instance.Names(); names != nil {
		return names[v]
	}
	return ""
}

// visits returns the nodes as they are reached: a closed tour ends where it began.
func (r Route) visits() []int {
	visits := []int{r.Tour[0]}
	for _, leg := range r.Legs {
		visits = append(visits, leg.B)
	}
	return visits
}

// exact keeps every digit, and writes an integer as one.
func exact(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
