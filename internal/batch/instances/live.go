package instances

import (
	"bytes"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/nocross-solver/nocross/internal/files/pointline"
	"github.com/nocross-solver/nocross/internal/files/text"
)

// patience is how long a writer may be silent before it is taken to be waiting for an answer.
// It is paid once, and is ample for one that is about to close the pipe.
const patience = 200 * time.Millisecond

// listen reads the top of a pipe, and returns a reader from its start. A file's format is told from
// many lines, which a writer that waits for each answer would never send. So listen reports whether
// the writer paused after whole lines that are enough.
func listen(r io.Reader, enough func(top string) bool) (fromStart io.Reader, paused bool) {
	const sample, longestLine = 1 << 20, 64 << 20
	var top []byte
	for firstLine := true; len(top) < sample || firstLine && len(top) < longestLine; {
		read := startRead(r)
		var pause <-chan time.Time
		if bytes.HasSuffix(top, []byte("\n")) {
			pause = time.After(patience)
		}
		select {
		case <-read.done:
		case <-pause:
			if enough(string(top)) {
				return io.MultiReader(bytes.NewReader(top), read), true
			}
			<-read.done
		}
		if read.err != nil {
			return io.MultiReader(bytes.NewReader(top), read), false
		}
		firstLine = firstLine && !bytes.Contains(top[max(0, len(top)-readSize):], []byte("\n"))
		top = append(top, read.data...)
	}
	return io.MultiReader(bytes.NewReader(top), r), false
}

const readSize = 64 << 10

// pendingRead is a read that runs on its own. As a reader it gives what that got, and then the rest.
type pendingRead struct {
	done chan struct{}
	data []byte
	err  error
	rest io.Reader
}

func startRead(r io.Reader) *pendingRead {
	p := &pendingRead{done: make(chan struct{}), data: make([]byte, readSize), rest: r}
	go func() {
		defer close(p.done)
		n, err := r.Read(p.data)
		p.data, p.err = p.data[:n], err
	}()
	return p
}

func (p *pendingRead) Read(into []byte) (int, error) {
	<-p.done
	switch {
	case len(p.data) > 0:
		n := copy(into, p.data)
		p.data = p.data[n:]
		return n, nil
	case p.err != nil:
		return 0, p.err
	}
	return p.rest.Read(into)
}

// surelyLines reports whether the top of a file has an instance on each line, whatever follows.
// A matrix looks the same until its last row, unless some row lacks its entry of the diagonal.
func (rd Reader) surelyLines(top string) bool {
	top = strings.ReplaceAll(top, "\r\n", "\n")
	lines := text.NewLines(top, "")
	for row := 0; lines.Next(); row++ {
		if !mayBeRow(lines.Text, row) {
			return rd.areLines(top)
		}
	}
	return false
}

// mayBeRow reports whether a line can be that row of a matrix. Its diagonal entry is then the only
// 0, or else a whole number that no other exceeds, which stands for no way.
func mayBeRow(line string, row int) bool {
	coordinates, _, solved := pointline.Cut(line)
	var costs []float64
	for field := range strings.FieldsSeq(coordinates) {
		x, _ := strconv.ParseFloat(field, 64) // areLines judges what is no number
		costs = append(costs, x)
	}
	if solved || row >= len(costs) || len(costs) < 2 {
		return false
	}
	diagonal := costs[row]
	others := slices.Delete(costs, row, row+1)
	if diagonal == 0 {
		return slices.Min(others) > 0
	}
	return diagonal == math.Trunc(diagonal) && diagonal >= slices.Max(others)
}
