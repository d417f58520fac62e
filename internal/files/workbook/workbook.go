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
	var sheets []sheetEntry
	if err == nil {
		sheets, err = b.choose(choice)
	}
	if err != nil {
		return none, text.Fault(file, err)
	}
	return parseFirst(b, sheets, file, parse)
}

// parseFirst passes over a sheet of notes, but does not replace a faulty table by the next one.
func parseFirst[T any](b *book, sheets []sheetEntry, file string, parse func(grid.Reader) (T, error)) (value T, first error) {
	for _, entry := range sheets {
		g, err := b.load(entry, file)
		if err == nil && len(sheets) > 1 {
			g.Warnf(0, "of the sheets %s, only %q was read; to be sure, pass --sheet", namesOf(sheets), entry.Name)
		}
		if err == nil {
			value, err = parse(grid.Reader{Grid: g})
		}
		if err == nil {
			return value, nil
		}
		if fault, ok := errors.AsType[*input.Error](err); ok && len(sheets) > 1 {
			err = input.At(fault.File, fault.Line, "in the sheet %q: %w; for another sheet, pass --sheet", entry.Name, fault.Err)
		}
		if g == nil || g.Err != nil || isTable(g) {
			return value, err
		}
		first = cmp.Or(first, err)
	}
	return value, cmp.Or(first, input.At(file, 0, "the workbook has no visible sheet with anything in it"))
}

// isTable reports whether three rows or more have two numbers, or formulas, in them.
func isTable(g *grid.Grid) bool {
	isWord := func(s string) bool {
		return !cell.Reads(cell.Quantity, s) && !cell.IsAngle(s) && !strings.HasPrefix(s, "=")
	}
	isNote := func(r grid.Row) bool { return len(slices.DeleteFunc(slices.Clone(r.Cells), isWord)) < 2 }
	return len(slices.DeleteFunc(slices.Clone(g.Top), isNote)) >= 3
}

func (b *book) choose(choice string) ([]sheetEntry, error) {
	if choice == "" {
		return slices.DeleteFunc(slices.Clone(b.Sheets), func(s sheetEntry) bool {
			return s.State != "" && s.State != "visible" || s.part == nil || b.isEmpty(s)
		}), nil
	}
	at := slices.IndexFunc(b.Sheets, func(s sheetEntry) bool { return strings.EqualFold(s.Name, choice) })
	if number, err := strconv.Atoi(choice); at < 0 && err == nil && number <= len(b.Sheets) {
		at = number - 1
	}
	switch {
	case at < 0:
		return nil, fmt.Errorf("the workbook has no sheet %q; it has %s", choice, namesOf(b.Sheets))
	case b.Sheets[at].part == nil || b.isEmpty(b.Sheets[at]):
		return nil, fmt.Errorf("the sheet %q is empty, or is a chart; the workbook has %s", b.Sheets[at].Name, namesOf(b.Sheets))
	}
	return b.Sheets[at : at+1], nil
}

func namesOf(sheets []sheetEntry) string {
	var names []string
	for _, s := range sheets {
		names = append(names, s.Name)
	}
	return heading.List(names)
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
