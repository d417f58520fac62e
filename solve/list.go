package solve

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"os"

	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/files/csvfile"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/task"
	"github.com/nocross-solver/nocross/internal/work"
	"github.com/nocross-solver/nocross/models"
)

// List is a choice of pairs that was made elsewhere, for [Options.List]. It is immutable.
type List struct {
	file       string
	named      bool               // the file says which instance each pair is of
	byInstance map[string]*listed // under "" unless named
	declined   int                // the rows whose column "posted" holds 0
}

// listed is the part of a list that is about one instance.
type listed struct {
	pairs                map[selection.Candidate]bool
	highest, highestLine int // the highest node, from 1, and where it stands
}

// ReadList reads a CSV table, which errors call by the given name. Each row lists the pair of its
// columns a and b, numbered from 1. If there is a column "instance", a row holds only for the
// instance of that name. Other columns are passed over.
func ReadList(r io.Reader, name string) (*List, error) {
	table, err := csvfile.NewReader(r, name, "a", "b")
	if err != nil {
		return nil, err
	}
	if table.Header != nil && (!table.Has("a") || !table.Has("b")) {
		return nil, table.Errorf("a list of pairs needs both the columns a and b")
	}
	l := &List{file: name, named: table.Has("instance"), byInstance: map[string]*listed{}}
	ends, instance, posted := [2]int{table.Column("a"), table.Column("b")}, table.Column("instance"), table.Column("posted")
	for {
		row, err := table.Row()
		if err != nil {
			return nil, err
		} else if row == nil {
			return l, nil
		}
		owner := ""
		if l.named {
			if owner = row[instance]; owner == "" {
				return nil, table.Errorf("the row names no instance")
			}
		}
		if l.byInstance[owner] == nil {
			l.byInstance[owner] = &listed{pairs: map[selection.Candidate]bool{}}
		}
		if err := l.byInstance[owner].add(table, row[ends[0]], row[ends[1]]); err != nil {
			return nil, err
		}
		if posted >= 0 && row[posted] == "0" {
			l.declined++
		}
	}
}

func (l *listed) add(table *csvfile.Reader, a, b string) error {
	var nodes [2]int32
	for i, cell := range []string{a, b} {
		x, ok := table.Number(cell)
		if !ok || x != math.Floor(x) || x < 1 || x > math.MaxInt32 {
			return table.Errorf("column %c holds %s, which is not a node: nodes are numbered from 1", 'a'+i, text.Quote(cell))
		}
		nodes[i] = int32(x) - 1
		if int(x) > l.highest {
			l.highest, l.highestLine = int(x), table.Line
		}
	}
	if nodes[0] == nodes[1] {
		return table.Errorf("a and b are both node %d, and a pair needs two", nodes[0]+1)
	}
	l.pairs[selection.Candidate{A: nodes[0], B: nodes[1]}] = true
	return nil
}

func readListFile(path string) (*List, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, text.Fault(path, err)
	}
	defer file.Close()
	return ReadList(file, path)
}

// findListed takes the instance's part of the options' list, and checks it.
func (r *run) findListed() error {
	l, name := r.options.List, r.instance.Name()
	r.listed = cmp.Or(l.byInstance[name], l.byInstance[""])
	warn := func(format string, args ...any) {
		r.result.Warnings = append(r.result.Warnings, l.file+" "+fmt.Sprintf(format, args...))
	}
	switch n := r.instance.Len(); {
	case r.listed != nil && r.listed.highest > n:
		return input.At(l.file, r.listed.highestLine, "there is no node %d: %s has %d", r.listed.highest, name, n)
	case r.listed == nil && len(l.byInstance) > 0:
		warn("lists no pair of the instance %s", name)
	case l.declined > 0:
		warn("has %d rows with 0 under posted, and they are posted like the rest; leave such rows out, as predict can", l.declined)
	}
	return nil
}

// selector chooses the listed candidates. A step is about an edge, so either order lists it.
// It is charged as selection.All is, so that a full list searches just as that does.
func (l *listed) selector(name models.Task) selection.Selector {
	if l == nil {
		return nil
	}
	undirected := task.Named(name).Steps
	return selection.Func(func(offer selection.Offer, meter *work.Meter) (chosen []int, err error) {
		meter.Spend(len(offer.Candidates))
		for i, c := range offer.Candidates {
			if l.pairs[c] || undirected && l.pairs[selection.Candidate{A: c.B, B: c.A}] {
				chosen = append(chosen, i)
			}
		}
		return chosen, nil
	})
}
