// Package workbook makes a grid of a sheet of an .xlsx file (ECMA-376), or of KMZ, the other zip
// archive that stops come in, and writes .xlsx. Only commands import it, so a program that just
// solves carries no code for archives.
//
// Go's spreadsheet libraries either hold a whole sheet as objects, or stream its cells without their
// formulas and formats. So the few parts that hold values are read here, with a library's XML lexer.
package workbook

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/cell"
	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/heading"
	"github.com/nocross-solver/nocross/internal/files/records"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// Magic starts every zip archive.
const Magic = "PK\x03\x04"

// Parse passes the content of an archive to parse: the chosen sheet, by name or by number from 1,
// or else the first visible sheet that holds a table.
func Parse[T any](r io.Reader, file, choice string, parse func(grid.Reader) (T, error)) (T, error) {
	var none T
	a, err := openArchive(r)
	if err != nil {
		return none, text.Fault(file, err)
	}
	b, err := a.book()
	if errors.Is(err, errNoBook) {
		g, err := a.kmz(file)
		if err != nil {
			return none, err
		}
		return parse(grid.Reader{Grid: g})
	}
	var names []string
	var sheets []*grid.Grid
	if err == nil {
		names, sheets, err = b.choose(choice, file)
	}
	if err != nil {
		return none, text.Fault(file, err)
	}
	var first error
	for i, g := range sheets {
		if len(sheets) > 1 {
			g.Warnf(0, "of the sheets %s, only %q was read; to be sure, pass --sheet", heading.List(names), names[i])
		}
		value, err := parse(grid.Reader{Grid: g})
		if fault, ok := errors.AsType[*input.Error](err); ok && len(sheets) > 1 {
			err = input.At(fault.File, fault.Line, "in the sheet %q: %w; for another sheet, pass --sheet", names[i], fault.Err)
		}
		// A sheet of notes is passed over, but a faulty table is not replaced by the next one.
		if err == nil || g.Err != nil || isTable(g) {
			return value, err
		}
		first = cmp.Or(first, err)
	}
	return none, first
}

// isTable reports whether three rows or more have two numbers, or formulas, in them.
func isTable(g *grid.Grid) bool {
	isWord := func(s string) bool {
		return !cell.Reads(cell.Quantity, s) && !cell.IsAngle(s) && !strings.HasPrefix(s, "=")
	}
	isNote := func(r grid.Row) bool { return len(slices.DeleteFunc(slices.Clone(r.Cells), isWord)) < 2 }
	return len(slices.DeleteFunc(slices.Clone(g.Top), isNote)) >= 3
}

// choose returns the sheets to try, which are not empty.
func (b *book) choose(choice, file string) (names []string, sheets []*grid.Grid, err error) {
	var all []string
	for _, s := range b.Sheets {
		all = append(all, s.Name)
	}
	chosen := slices.IndexFunc(all, func(name string) bool { return strings.EqualFold(name, choice) })
	if number, err := strconv.Atoi(choice); chosen < 0 && err == nil {
		chosen = number - 1
	}
	for i, s := range b.Sheets {
		if choice != "" && i != chosen || choice == "" && s.State != "" && s.State != "visible" {
			continue
		}
		g, err := b.load(s, file)
		if err != nil {
			return nil, nil, err
		} else if len(g.Top) > 0 || g.Err != nil {
			names, sheets = append(names, s.Name), append(sheets, g)
		}
	}
	if sheets == nil && choice == "" {
		err = errors.New("the workbook has no visible sheet with anything in it")
	} else if sheets == nil {
		err = fmt.Errorf("the workbook has no sheet %q with cells in it; it has %s", choice, heading.List(all))
	}
	return names, sheets, err
}

// kmz reads the archive's KML, and names any other archive.
func (a *archive) kmz(file string) (*grid.Grid, error) {
	var documents []string
	refusal := "this zip archive is neither an .xlsx workbook nor KMZ: unpack it, and give the file with the stops"
	for _, f := range a.File {
		name := pathOf(f)
		switch extension := strings.ToLower(path.Ext(name)); {
		case strings.EqualFold(name, "doc.kml"): // by custom the root, which otherwise is the first
			documents = slices.Insert(documents, 0, name)
		case extension == ".kml" && !strings.HasPrefix(name, "__MACOSX/"):
			documents = append(documents, name)
		case extension == ".shp":
			refusal = "this is a zipped shapefile: export the layer as GeoJSON or CSV"
		case extension == ".iwa" || name == "content.xml" || name == "xl/workbook.bin":
			refusal = "this is an .ods, .xlsb or Numbers workbook: save it as .xlsx or CSV"
		}
	}
	if documents == nil {
		return nil, input.At(file, 0, "%s", refusal)
	}
	return records.ReadKMZ(documents, func(name string) (string, error) {
		content, err := a.unpack(a.find(name))
		if err != nil {
			return "", text.Fault(file, err)
		}
		return text.Read(bytes.NewReader(content), file)
	}, file, records.Options{MaxNodes: maxRows})
}
