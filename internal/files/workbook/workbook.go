// Package workbook reads and writes .xlsx files, and unpacks KMZ, the other zip archive that
// stops come in. It turns a sheet into text, so that whatever reads a CSV file reads a workbook.
// Only commands import it: a program that just solves carries no spreadsheet code.
package workbook

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// Magic starts every zip archive.
const Magic = "PK\x03\x04"

const (
	// MaxCells is the most filled cells in a workbook, all of which the library holds in memory.
	MaxCells = 1 << 20
	// maxUnpacked bounds the parts that are read. Pictures and charts are never unpacked.
	maxUnpacked = 64 << 20
	maxEntries  = 10_000
)

// Parse passes the text of an archive to parse: that of the chosen sheet, by name or by number from 1,
// or else that of the first visible sheet that parse takes.
func Parse[T any](r io.Reader, file, choice string, parse func(text.Converted) (T, error)) (T, error) {
	var none T
	a, err := openArchive(r)
	if err != nil {
		return none, text.Fault(file, err)
	}
	if a.find("workbook.xml") == nil {
		kml, err := a.onlyKML()
		if err != nil {
			return none, text.Fault(file, err)
		}
		return parse(text.Converted{Reader: bytes.NewReader(kml)})
	}
	sheets, err := a.sheets()
	if err == nil {
		sheets, err = choose(sheets, choice)
	}
	if err != nil {
		return none, text.Fault(file, err)
	}
	var first error
	for _, s := range sheets {
		value, err := parse(text.Converted{Reader: strings.NewReader(s.text), Warnings: s.warnings(sheets)})
		if err == nil {
			return value, nil
		}
		if fault, ok := errors.AsType[*input.Error](err); ok && len(sheets) > 1 {
			err = input.At(fault.File, fault.Line, "in the sheet %q: %w; for another sheet, pass --sheet", s.name, fault.Err)
		}
		// A sheet of notes is passed over, but a faulty table is not replaced by the next one.
		if s.hasNumbers {
			return none, err
		} else if first == nil {
			first = err
		}
	}
	return none, first
}

// archive is a zip file, with what it may still unpack.
type archive struct {
	*zip.Reader
	allowance uint64
}

func openArchive(r io.Reader) (*archive, error) {
	packed, err := io.ReadAll(io.LimitReader(r, text.MaxSize+1))
	switch {
	case err != nil:
		return nil, err
	case len(packed) > text.MaxSize:
		return nil, errors.New("the file is larger than the limit of 256 MiB")
	case bytes.Count(packed, []byte("PK\x01\x02")) > maxEntries:
		return nil, fmt.Errorf("the archive has more than the limit of %d parts", maxEntries)
	}
	z, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written to disk
		return nil, damaged(err)
	}
	return &archive{z, maxUnpacked}, nil
}

func damaged(err error) error {
	return fmt.Errorf("the workbook or archive is damaged or cut short: %s", text.Quote(err.Error()))
}

func pathOf(f *zip.File) string { return strings.ReplaceAll(f.Name, `\`, "/") }

// find returns the part with the given name, in whatever folder and case, or nil.
func (a *archive) find(name string) *zip.File {
	for _, f := range a.File {
		if strings.EqualFold(path.Base(pathOf(f)), name) {
			return f
		}
	}
	return nil
}

// unpack can trust the size that a part declares, since package zip fails on the first byte beyond it.
func (a *archive) unpack(f *zip.File) ([]byte, error) {
	if f.UncompressedSize64 > a.allowance {
		return nil, errors.New("the archive unpacks to more than the limit of 64 MiB: save the stops alone as CSV, or unpack a KMZ file")
	}
	a.allowance -= f.UncompressedSize64
	r, err := f.Open()
	if err != nil {
		return nil, damaged(err)
	}
	defer r.Close()
	content := bytes.NewBuffer(make([]byte, 0, f.UncompressedSize64+bytes.MinRead))
	if _, err := content.ReadFrom(r); err != nil {
		return nil, damaged(err)
	}
	return content.Bytes(), nil
}

// onlyKML returns the document of a KMZ file, and names any other archive.
func (a *archive) onlyKML() ([]byte, error) {
	withExtension := func(extension string) []*zip.File {
		return slices.DeleteFunc(slices.Clone(a.File), func(f *zip.File) bool {
			return !strings.EqualFold(path.Ext(f.Name), extension) || strings.HasPrefix(f.Name, "__MACOSX/")
		})
	}
	switch documents := withExtension(".kml"); {
	case len(documents) == 1:
		return a.unpack(documents[0])
	case len(documents) > 1:
		return nil, errors.New("the archive holds several KML files: unpack it, and give one of them")
	case a.find("content.xml") != nil, a.find("workbook.bin") != nil, len(withExtension(".iwa")) > 0:
		return nil, errors.New("this is an .ods, .xlsb or Numbers workbook: save it as .xlsx or CSV")
	case len(withExtension(".shp")) > 0:
		return nil, errors.New("this is a zipped shapefile: export the layer as GeoJSON or CSV")
	}
	return nil, errors.New("this zip archive is neither an .xlsx workbook nor KMZ: unpack it, and give the file with the stops")
}
