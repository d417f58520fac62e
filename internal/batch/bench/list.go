package bench

import (
	"bytes"
	"os"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/csvfile"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/solve"
)

// ReadLists reads the file of each selection "file:F" once, so that no solve is timed reading it.
func (s Suite) ReadLists() error {
	for i := range s.Variants {
		path, _ := s.Variants[i].listPath()
		if path == "" {
			continue
		}
		content, err := os.ReadFile(path)
		if err != nil {
			return text.Fault(path, err)
		}
		if err := s.Variants[i].useList(content); err != nil {
			return err
		}
	}
	return nil
}

func (v Variant) listPath() (path string, ok bool) {
	if path, ok = strings.CutPrefix(string(v.Options.Select), "file:"); !ok {
		return "", false
	}
	return path, true
}

// useList gives a variant the content of its file, if it has one. It never reads the disk, so a
// worker needs no copy of the file, and cannot be made to open one.
func (v *Variant) useList(content []byte) (err error) {
	if path, ok := v.listPath(); ok {
		v.list = content
		v.Options.List, err = solve.ReadList(bytes.NewReader(content), path)
	}
	return err
}

// CheckListsNameInstances refuses a list whose pairs would go to every instance alike.
func (s Suite) CheckListsNameInstances() error {
	for _, v := range s.Variants {
		path, _ := v.listPath()
		table, err := csvfile.NewReader(bytes.NewReader(v.list), path, "a")
		if err != nil {
			return err
		}
		refusal := table.Errorf("a list for several instances needs the column instance, beside a and b")
		if row, _ := table.Row(); row != nil && !table.Has("instance") { // ReadLists has checked the rows
			return refusal
		}
	}
	return nil
}
