package temporal

import (
	"io"
	"iter"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

// Read yields the networks of a file in GQR's .csp format, one at a time:
//
//	2 #fork
//	0 1 ( m )
//	0 2 ( m )
//	1 2 ( ie < )
//	.
//
// The header gives the highest number of an interval and, optionally, a name.
// A dot ends the network. Intervals may have names in place of numbers, and the
// header is then optional. A pair that is given twice must satisfy both lines.
// Elsewhere than in a header, # starts a comment.
//
// Read takes in all of r, which may be gzipped, before it returns, and parses as
// the sequence advances. The sequence ends at the first error, which names the
// file and the line. A file without a network is an error.
func Read(r io.Reader, file string) iter.Seq2[*Network, error] {
	content, err := text.Read(r, file)
	if err == nil && !text.NewLines(content, file).Next() {
		err = input.At(file, 0, "no network in the file")
	}
	return func(yield func(*Network, error) bool) {
		if err != nil {
			yield(nil, err)
			return
		}
		for lines := text.NewLines(content, file); lines.Next(); {
			if net, err := readNetwork(lines); !yield(net, err) || err != nil {
				return
			}
		}
	}
}

// readNetwork reads from the current line to the next dot. A network without its
// dot is refused: cut short, it could pass for consistent when the whole is not.
func readNetwork(lines *text.Lines) (*Network, error) {
	var d draft
	first := lines.Number
	for more := true; more; more = lines.Next() {
		line, comment, _ := strings.Cut(lines.Text, "#")
		line = strings.TrimSpace(line)
		var err error
		switch {
		case lines.Number == first && !strings.ContainsAny(line, "()"):
			err = d.readHeader(line, comment)
		case line == ".":
			return d.finish(), nil
		default:
			err = d.readConstraint(line)
		}
		if err != nil {
			return nil, lines.Errorf("%w", err)
		}
	}
	return nil, lines.Errorf(`the network from line %d has no end: add a line with ".", unless the file was cut short`, first)
}

// A draft is a network that is being read.
type draft struct {
	net      Network
	declared int            // the number of intervals in the header; 0 without one
	index    map[string]int // of the named intervals so far
}

func (d *draft) readHeader(line, title string) error {
	if !isNumber(line) {
		return input.Errorf(`want a header such as "2 #name" or a constraint such as "a b ( < m )", not %s`, text.Quote(line))
	}
	highest, err := strconv.Atoi(line)
	if err != nil || highest >= MaxIntervals {
		return input.Errorf("the header asks for intervals 0 to %.40s, but a network has at most %d", line, MaxIntervals)
	}
	d.declared, d.net.Name = highest+1, text.OneLine(title)
	return nil
}

func (d *draft) readConstraint(line string) error {
	head, rest, _ := strings.Cut(line, "(")
	body, tail, closed := strings.Cut(rest, ")")
	intervals := strings.Fields(head)
	if !closed || tail != "" || len(intervals) != 2 {
		return input.Errorf(`want a constraint such as "0 1 ( < m )" or a final ".", not %s`, text.Quote(line))
	}
	i, err := d.interval(intervals[0])
	if err != nil {
		return err
	}
	j, err := d.interval(intervals[1])
	if err != nil {
		return err
	}
	r, err := ParseRelation(body)
	if err != nil {
		return err
	}
	d.net.Constrain(i, j, r)
	return nil
}

// interval returns the number of the interval that a word stands for, and adds it if it is new.
func (d *draft) interval(word string) (int, error) {
	numbered := isNumber(word)
	if !numbered {
		if err := checkName(word); err != nil {
			return 0, err
		}
	}
	if d.net.size > 0 && numbered != (d.net.names == nil) {
		return 0, input.Errorf("interval %.40q: a network has numbered intervals or named ones, not both", word)
	}
	if numbered {
		return d.numbered(word)
	}
	return d.named(canonical(word))
}

func (d *draft) numbered(word string) (int, error) {
	if d.declared == 0 {
		return 0, input.Errorf(`numbered intervals need a header with the highest number, such as "2 #name"`)
	}
	i, err := strconv.Atoi(word)
	if err != nil || i >= d.declared {
		return 0, input.Errorf("no interval %.40s: the header allows 0 to %d", word, d.declared-1)
	}
	d.fill()
	return i, nil
}

func (d *draft) named(name string) (int, error) {
	if i, ok := d.index[name]; ok {
		return i, nil
	}
	i := d.net.size
	switch {
	case i == MaxIntervals:
		return 0, input.Errorf("interval %.40q is one too many: a network has at most %d", name, MaxIntervals)
	case i == d.declared && i > 0:
		return 0, input.Errorf("interval %.40q is one too many: the header allows %d", name, d.declared)
	case i == 0:
		d.index = map[string]int{}
	}
	d.index[name] = i
	d.net.names = append(d.net.names, name)
	d.net.grow()
	return i, nil
}

// fill adds the numbered intervals that the header declares.
func (d *draft) fill() {
	for d.net.size < d.declared {
		d.net.grow()
	}
}

func (d *draft) finish() *Network {
	if d.net.names == nil {
		d.fill()
	}
	return &d.net
}

func isNumber(word string) bool {
	return !strings.ContainsFunc(word, func(c rune) bool { return c < '0' || c > '9' })
}
