package datasets

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/apache/arrow/go/v15/arrow/ipc"

	"github.com/nocross-solver/nocross/internal/files/arff"
	"github.com/nocross-solver/nocross/internal/files/csvfile"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// source is a table on its way in, whatever its format.
type source struct {
	name    string // of its instance, if the rows name none
	unnamed int    // the instances that have been given that name
	header  []string
	// row returns the next row, or nil at the end. A missing value is "".
	row    func() ([]string, error)
	number func(cell string) (float64, bool)
	// errorf blames the row that was read last, or else the header.
	errorf func(format string, args ...any) error

	// An export has these beside its table.
	settings Settings
	notes    []note
}

// openSource tells the format by the content.
func openSource(file *os.File) (*source, error) {
	path, buffered := file.Name(), bufio.NewReader(file)
	name, _, _ := strings.Cut(filepath.Base(path), ".")
	s := &source{name: name, number: func(cell string) (float64, bool) { return text.Ungrouped(cell, '.') }}
	if magic, _ := buffered.Peek(len(ipc.Magic)); bytes.Equal(magic, ipc.Magic) {
		return s, s.openArrow(file)
	}
	plain, err := csvfile.Decode(buffered, path)
	if err != nil {
		return nil, err
	}
	buffered = bufio.NewReaderSize(plain, 64<<10)
	if top, _ := buffered.Peek(buffered.Size()); arff.Starts(string(top)) {
		return s, s.openARFF(buffered, path)
	}
	table, err := csvfile.NewReader(buffered, path)
	if err != nil {
		return nil, err
	}
	s.header, s.row, s.number, s.errorf = slices.Clone(table.Header), table.Row, table.Number, table.Errorf
	return s, nil
}

func (s *source) openARFF(r io.Reader, path string) error {
	table, err := arff.NewReader(r, path)
	if err != nil {
		return err
	}
	s.name, s.header, s.row, s.errorf = cmp.Or(table.Relation, s.name), table.Attributes, table.Row, table.Errorf
	for _, comment := range table.Comments {
		key, content, _ := strings.Cut(comment.Text, " ")
		if err := s.readMetadata(key, content); err != nil {
			return input.At(path, comment.Line, "%w", err)
		}
	}
	if len(s.notes) > 0 {
		s.joinNotes()
	}
	return nil
}

// readMetadata takes in what an export wrote under a key, and passes over other keys.
func (s *source) readMetadata(key, content string) error {
	switch key {
	case headerKey:
		h, err := parseHeader([]byte(content))
		s.settings = h.Settings
		return err
	case notesKey:
		for line := range strings.Lines(content) {
			var n note
			if err := json.Unmarshal([]byte(line), &n); err != nil {
				return fmt.Errorf("the note on an instance is damaged: %w", err)
			}
			uneven := func(column []float64) bool { return len(column) != n.Rows }
			if n.Hash == "" || n.Rows < 0 || slices.ContainsFunc(slices.Collect(maps.Values(n.Columns)), uneven) {
				return errors.New("the note on an instance is damaged: it lacks its hash or some values")
			}
			s.notes = append(s.notes, n)
		}
	}
	return nil
}

// joinNotes gives each row of an ARFF export the columns that its notes hold.
func (s *source) joinNotes() {
	const remedy = "restore its rows, or delete the comments that start with nocross"
	added := slices.Concat([]string{"instance", "hash", "finished", "nodes", "class", "search_nodes", "a", "b"}, counterNames(), effectNames(s.settings.Task))
	added = slices.DeleteFunc(added, func(name string) bool { return slices.Contains(s.header, name) })
	s.header = slices.Concat(s.header, added)
	attributes, notes, at := s.row, s.notes, 0
	s.row = func() ([]string, error) {
		for len(notes) > 0 && at == notes[0].Rows {
			notes, at = notes[1:], 0
		}
		cells, err := attributes()
		switch {
		case err != nil || cells == nil && len(notes) == 0:
			return nil, err
		case cells == nil:
			return nil, s.errorf("the file has fewer rows than when it was exported: %s", remedy)
		case len(notes) == 0:
			return nil, s.errorf("the file has more rows than when it was exported: %s", remedy)
		}
		for _, name := range added {
			cells = append(cells, notes[0].cell(name, at))
		}
		at++
		return cells, nil
	}
}

func (n *note) cell(column string, row int) string {
	switch column {
	case "instance":
		return n.Name
	case "hash":
		return n.Hash
	case "finished":
		return strconv.FormatBool(n.Finished)
	case "nodes":
		return strconv.Itoa(n.Nodes)
	case "class":
		return string(n.Class())
	case "search_nodes":
		return strconv.FormatInt(n.SearchNodes, 10)
	}
	if values := n.Columns[column]; values != nil {
		return strconv.FormatFloat(values[row], 'g', -1, 64)
	}
	return ""
}
