package instances

import (
	"cmp"
	"errors"
	"io"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/pointline"
	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// headSize is how much of a file its format is told by.
const headSize = 256 << 10

func (rd Reader) hasLines(head string) bool {
	top, cut := text.TopOf(head, headSize)
	if cut {
		top = top[:max(0, strings.LastIndexAny(top, " \t\n"))]
	}
	return rd.areLines(top)
}

// areLines leaves it to the package tsp to rule out the formats that look alike.
func (rd Reader) areLines(top string) bool {
	if !pointline.Recognise(top) {
		return false
	}
	if lines := text.NewLines(top, ""); lines.Next() && !lines.Next() {
		top += "\n" + top
	}
	_, err := tsp.Read(strings.NewReader(top), "", rd.Options)
	return errors.Is(err, pointline.ErrSeveral)
}

// lines yields an entry like e for each line. While e may be alone, its line waits for the next.
func (rd Reader) lines(decoded io.Reader, e Entry, yield func(Entry) bool) {
	for line, err := range text.Stream(decoded, e.File) {
		if e.Alone && e.Line.Line > 0 {
			e.Alone = false
			if !yield(rd.parseLine(e)) {
				return
			}
		}
		e.Line, e.Err = line, err
		if !e.Alone && !yield(rd.parseLine(e)) {
			return
		}
	}
	if e.Alone {
		yield(rd.parseLine(e))
	}
}

func (rd Reader) parseLine(e Entry) Entry {
	if e.Err != nil {
		return e
	}
	coordinates, _, _ := pointline.Cut(e.Line.Text)
	points, err := pointline.Points[tsp.Point](coordinates, rd.maxNodes())
	err = cmp.Or(rd.checkNoColumns("a line of coordinates"), err)
	if err == nil {
		e.Instance, err = rd.withDay(tsp.New(e.Name(), cmp.Or(rd.Options.Metric, tsp.Euclidean), points))
	}
	if err != nil {
		e.Err = input.At(e.File, e.Line.Line, "%w", err)
	}
	return e
}

func (rd Reader) maxNodes() int { return cmp.Or(rd.Options.MaxNodes, solve.MaxNodes) }
