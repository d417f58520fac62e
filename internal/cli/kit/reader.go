package kit

import (
	"io"

	"github.com/nocross-solver/nocross/internal/batch/instances"
	"github.com/nocross-solver/nocross/tsp"
)

// Reader returns a reader of every form of file, with the options that [InputFlags.Options] gave.
func (f *InputFlags) Reader(opts tsp.ReadOptions) instances.Reader {
	return instances.Reader{Options: opts, Array: f.array, Parse: f.parseText}
}

// Parse reads a file of one instance, in any form.
func (f *InputFlags) Parse(r io.Reader, name string, opts tsp.ReadOptions) (*tsp.Instance, error) {
	return f.Reader(opts).One(r, name)
}
