package datasets

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"sync"

	"github.com/nocross-solver/nocross/internal/batch/parts"
	"github.com/nocross-solver/nocross/internal/input"
)

// A part is closed at either limit. The first bounds a writer's memory, and the second the
// footer that a reader parses for each table.
const (
	partBytes  = 16 << 20
	partTables = 256
)

// Writer adds tables to a dataset. It is safe for concurrent use.
type Writer struct {
	dir      string
	settings Settings

	mu      sync.Mutex
	held    map[parts.Key]struct{} // on disk or pending
	pending []*Table
	bytes   int // of the pending tables
}

// Create starts a dataset in dir, or goes on with the one that is there.
// It refuses one that is damaged, or that was made with other settings.
func Create(ctx context.Context, dir string, settings Settings) (*Writer, error) {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, input.At(dir, 0, "a dataset is a folder, and this is a file")
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	d, err := scan(ctx, dir)
	if err != nil {
		return nil, err
	}
	if d.header.Format == 0 {
		if d.header, err = claim(dir, settings); err != nil {
			return nil, err
		}
	}
	if diff := parts.Differences(d.header.Settings, settings); diff != "" {
		return nil, input.At(dir, 0, "this dataset was made with other settings (%s): use those and the same build, or another folder", diff)
	}
	w := &Writer{dir: dir, settings: d.Settings(), held: make(map[parts.Key]struct{}, len(d.index))}
	for _, at := range d.index {
		w.held[at.key] = struct{}{}
	}
	return w, nil
}

// claim proposes settings for a new folder, and returns those of whichever writer came first.
func claim(dir string, settings Settings) (header, error) {
	proposed, err := json.MarshalIndent(headerOf(settings), "", "  ")
	if err != nil {
		return header{}, err
	}
	settled, err := parts.Claim(filepath.Join(dir, settingsFile), append(proposed, '\n'))
	if err != nil {
		return header{}, err
	}
	return parseHeader(settled)
}

// Has reports whether the instance with this hash was in the folder at the start, or has been added.
func (w *Writer) Has(hash string) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	_, ok := w.held[parts.KeyOf(hash)]
	return ok
}

// Add takes a table, which must not change afterwards, unless the dataset has its instance
// already. The table is on disk after the next Commit at the latest.
func (w *Writer) Add(t *Table) error {
	if err := t.check(w.settings); err != nil {
		return fmt.Errorf("cannot store the table of %s: %w", t.Name, err)
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	key := parts.KeyOf(t.Hash)
	if _, ok := w.held[key]; ok {
		return nil
	}
	w.held[key] = struct{}{}
	w.pending = append(w.pending, t)
	w.bytes += 8 * t.Len() * (len(t.Features) + 4)
	if w.bytes >= partBytes || len(w.pending) >= partTables {
		return w.commit()
	}
	return nil
}

// Commit writes the pending tables as one part, which appears whole or not at all.
// After an error they are still pending, and the folder is as it was.
func (w *Writer) Commit() error {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.commit()
}

func (w *Writer) commit() error {
	if len(w.pending) == 0 {
		return nil
	}
	data, err := encodePart(w.settings, w.pending)
	if err != nil {
		return err
	}
	if err := parts.Write(w.dir, partExt, data); err != nil {
		return err
	}
	w.pending, w.bytes = nil, 0
	return nil
}
