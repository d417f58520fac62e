// Package instances reads files that may hold many instances: one on each line, or a stack of
// NumPy arrays. Any other file holds one. Each is read only when the one before has been taken.
package instances

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"
	"reflect"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/npy"
	"github.com/nocross-solver/nocross/tsp"
)

// Entry is one instance of a file, or the reason why it could not be read.
type Entry struct {
	File string
	// Line is the instance's line, or with no text its number in a stack of arrays. Otherwise it is zero.
	Line  text.Cell
	Alone bool // the file holds no other
	Plain bool // and [tsp.Read] can read it

	Instance *tsp.Instance
	Err      error
}

// Place names the entry in messages.
func (e Entry) Place() string {
	if e.Alone {
		return e.File
	}
	return fmt.Sprintf("%s:%d", e.File, e.Line.Line)
}

// Name is what the entry's instance is called, unless it says otherwise.
func (e Entry) Name() string {
	if e.Alone {
		return Stem(e.File)
	}
	return fmt.Sprintf("%s-%d", Stem(e.File), e.Line.Line)
}

// Stem strips a path of its folders and extension.
func Stem(path string) string {
	base := strings.TrimSuffix(filepath.Base(path), ".gz")
	return strings.TrimSuffix(base, filepath.Ext(base))
}

// Reader says how files are read. The zero value reads with the defaults.
type Reader struct {
	Options tsp.ReadOptions
	// Array picks among those of a .npz file.
	Array string
	// Parse reads a file of one instance that is no array. Default: [tsp.Read].
	Parse func(r io.Reader, file string, opts tsp.ReadOptions) (*tsp.Instance, error)
	// Live takes lines as they come from a writer that waits for answers: see [listen].
	Live bool
}

// File yields the entries of the file at path. There is at least one.
func (rd Reader) File(path string) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		f, err := os.Open(path)
		if err != nil {
			yield(Entry{File: path, Alone: true, Err: text.Fault(path, err)})
			return
		}
		defer f.Close()
		rd.Each(f, path)(yield)
	}
}

// Each yields the entries of r, and there is at least one. It may be called once.
func (rd Reader) Each(r io.Reader, file string) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		r, paused := r, false
		if rd.Live && !seekable(r) {
			r, paused = listen(r, rd.surelyLines)
		}
		if paused {
			rd.lines(r, Entry{File: file}, yield)
			return
		}
		e := Entry{File: file, Alone: true}
		r, head, err := text.Sniff(r, headSize)
		hasLines := err == nil && rd.hasLines(head)
		if hasLines {
			r, err = text.Open(r)
		}
		switch {
		case err != nil:
			e.Err = text.Fault(file, err)
			yield(e)
		case hasLines:
			rd.lines(r, e, yield)
		case npy.Recognise([]byte(head)):
			rd.arrays(r, file, yield)
		default:
			e.Plain = !strings.HasPrefix(head, "PK") // as a workbook starts
			e.Instance, e.Err = rd.parse(r, file)
			yield(e)
		}
	}
}

// One reads a file that must hold just one instance.
func (rd Reader) One(r io.Reader, file string) (in *tsp.Instance, err error) {
	r, head, err := text.Sniff(r, npy.HeadSize)
	if err != nil {
		return nil, text.Fault(file, err)
	}
	if !npy.Recognise([]byte(head)) {
		return rd.parse(r, file)
	}
	rd.arrays(r, file, func(e Entry) bool {
		in, err = e.Instance, e.Err
		if !e.Alone {
			in, err = nil, text.Fault(file, errors.New("the file holds several instances, and one is needed here"))
		}
		return false
	})
	return in, err
}

func (rd Reader) parse(r io.Reader, file string) (*tsp.Instance, error) {
	if rd.Parse == nil {
		return tsp.Read(r, file, rd.Options)
	}
	return rd.Parse(r, file, rd.Options)
}

// checkNoColumns refuses the options that only a table could follow, whichever a later release adds.
func (rd Reader) checkNoColumns(what string) error {
	o := rd.Options
	if o.Costs == "matrix" {
		o.Costs = ""
	}
	o.MaxNodes, o.Metric, o.Separator, o.Decimal, o.SkipLines = 0, "", 0, 0, 0
	o.Travel, o.MaxDuration, o.TimeUnit, o.Speed, o.Budget = nil, "", 0, 0, ""
	if !reflect.ValueOf(o).IsZero() {
		return fmt.Errorf("the flags describe the columns of a table, and this is %s", what)
	}
	return nil
}

// withDay follows the making of an instance that has no table.
func (rd Reader) withDay(in *tsp.Instance, err error) (*tsp.Instance, error) {
	if err != nil {
		return nil, err
	}
	return in.WithDay(rd.Options.DayOptions)
}

func seekable(r io.Reader) bool {
	f, ok := r.(io.Seeker)
	if !ok {
		return false
	}
	_, err := f.Seek(0, io.SeekCurrent)
	return err == nil
}
