package datasets

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"

	"github.com/nocross-solver/nocross/internal/batch/parts"
	"github.com/nocross-solver/nocross/internal/input"
)

// settingsFile lets the first writer settle a folder's settings before any part exists.
// Arrow's readers pass over it because of the underscore.
const settingsFile = "_settings.json"

// Dataset is a checked view of a folder as it was when opened. It holds 24 bytes for each
// instance and no open file, and is safe for concurrent use.
type Dataset struct {
	header   header // Format is 0 until a settings file or a part has been read
	origin   string // the name of the file that the header came from
	paths    []string
	index    []location // sorted by key, each key once
	repeated int        // tables passed over because another part has the same instance
	bytes    int64
}

type location struct {
	key         parts.Key
	part, batch int32
}

// Open verifies the checksum and settings of every part in dir. It refuses a dataset that is
// damaged, mixed or of a newer format, and names the file and the cause.
func Open(ctx context.Context, dir string) (*Dataset, error) {
	d, err := scan(ctx, dir)
	if err == nil && d.header.Format == 0 {
		return nil, input.At(dir, 0, "this folder is not a dataset: make one with `nocross label`")
	}
	return d, err
}

// scan is Open for a folder that may be empty.
func scan(ctx context.Context, dir string) (*Dataset, error) {
	switch info, err := os.Stat(dir); {
	case errors.Is(err, fs.ErrNotExist):
		return nil, input.At(dir, 0, "no such folder")
	case err == nil && !info.IsDir():
		return nil, input.At(dir, 0, "a dataset is a folder, and this is a file")
	}
	paths, err := parts.List(dir, partExt)
	if err != nil {
		return nil, err
	}
	d := &Dataset{paths: paths}
	if err := d.readSettings(filepath.Join(dir, settingsFile)); err != nil {
		return nil, err
	}
	for i, path := range paths {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := withFile(path, func(content *io.SectionReader) error { return d.add(i, content) }); err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(d.index, func(a, b location) int { return bytes.Compare(a.key[:], b.key[:]) })
	d.repeated = len(d.index)
	d.index = slices.CompactFunc(d.index, func(a, b location) bool { return a.key == b.key })
	d.repeated -= len(d.index)
	return d, nil
}

// readSettings does without the file, as every part repeats it.
func (d *Dataset) readSettings(path string) error {
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	if d.header, err = parseHeader(data); err != nil {
		return input.At(path, 0, "%w", err)
	}
	d.origin = settingsFile
	return nil
}

// add verifies part number i, and enters its instances in the index.
func (d *Dataset) add(i int, content *io.SectionReader) error {
	const remedy = "remove the file, and `nocross label` will make its rows again"
	if _, err := checkEnds(content); err != nil {
		return fmt.Errorf("%w; %s", err, remedy)
	}
	if err := parts.Verify(d.paths[i], content); errors.Is(err, parts.ErrChecksum) {
		return fmt.Errorf("the file was altered, renamed or not written by `nocross label`: %w; %s", err, remedy)
	} else if err != nil {
		return err
	}
	p, err := openPart(content)
	if err != nil {
		return err
	}
	if d.header.Format == 0 {
		d.header, d.origin = p.header, filepath.Base(d.paths[i])
	}
	if diff := parts.Differences(p.Settings, d.header.Settings); diff != "" {
		return fmt.Errorf("this part was made with other settings than %s has: %s", d.origin, diff)
	}
	for batch := range p.instances {
		instance, err := p.instance(batch)
		if err != nil {
			return err
		}
		d.index = append(d.index, location{parts.KeyOf(instance.Hash), int32(i), int32(batch)})
	}
	d.bytes += content.Size()
	return nil
}

// withFile lends the file at path to read, and blames the file for what read returns.
func withFile(path string, read func(*io.SectionReader) error) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return err
	}
	if err := read(io.NewSectionReader(f, 0, info.Size())); err != nil {
		return input.At(path, 0, "%w", err)
	}
	return nil
}

// Settings returns the settings that all rows were made with, the feature names among them.
func (d *Dataset) Settings() Settings {
	s := d.header.Settings
	s.Features, s.Labels = slices.Clone(s.Features), slices.Clone(s.Labels)
	return s
}

// Len returns the number of instances, those without rows included.
func (d *Dataset) Len() int { return len(d.index) }

// Tables reads each instance's table in turn, and ends after the first error. The caller may keep
// the tables. Their order depends only on which instances the dataset has, so whatever is computed
// from them is the same however the work was divided and however often it was resumed.
func (d *Dataset) Tables(ctx context.Context) iter.Seq2[*Table, error] {
	return func(yield func(*Table, error) bool) {
		for _, at := range d.index {
			t, err := d.read(ctx, at)
			if !yield(t, err) || err != nil {
				return
			}
		}
	}
}

func (d *Dataset) read(ctx context.Context, at location) (t *Table, err error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	err = withFile(d.paths[at.part], func(content *io.SectionReader) error {
		p, err := openPart(content)
		if err == nil {
			t, err = p.table(int(at.batch))
		}
		return err
	})
	return t, err
}
