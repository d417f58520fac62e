package kit

import (
	"io"

	"github.com/nocross-solver/nocross/internal/files/grid"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/files/workbook"
	"github.com/nocross-solver/nocross/tsp"
)

// parseText reads an instance as [tsp.Read] does, and also from a workbook or a KMZ file, which that
// package leaves to the command so as to stay small.
func (f *InputFlags) parseText(r io.Reader, name string, opts tsp.ReadOptions) (*tsp.Instance, error) {
	return unpack(r, name, f.sheet, func(r io.Reader) (*tsp.Instance, error) { return tsp.Read(r, name, opts) })
}

// ParseTour is to [tsp.Instance.ReadTour] what Parse is to tsp.Read.
func ParseTour(in *tsp.Instance, r io.Reader, name string) (tsp.Tour, error) {
	return unpack(r, name, "", func(r io.Reader) (tsp.Tour, error) { return in.ReadTour(r, name) })
}

// ParseOldTour does the same for [tsp.Instance.ReadOldTour].
func ParseOldTour(in *tsp.Instance, r io.Reader, name string) (kept tsp.Tour, lost int, err error) {
	kept, err = unpack(r, name, "", func(r io.Reader) (tour tsp.Tour, err error) {
		tour, lost, err = in.ReadOldTour(r, name)
		return tour, err
	})
	return kept, lost, err
}

func unpack[T any](r io.Reader, name, sheet string, parse func(io.Reader) (T, error)) (T, error) {
	r, magic, err := text.Sniff(r, len(workbook.Magic))
	switch {
	case err != nil:
		var none T
		return none, text.Fault(name, err)
	case magic != workbook.Magic:
		return parse(r)
	}
	return workbook.Parse(r, name, sheet, func(g grid.Reader) (T, error) { return parse(g) })
}
