package pipe

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/solve"
)

// readAhead is how many lines may wait their turn. A cancellation behind more is seen late.
const readAhead = 64

// Handler answers a request with a JSON object. The selector is nil unless the client takes offers.
// When ctx ends it answers with what it has.
type Handler func(ctx context.Context, r Request, selector solve.Selector) (json.RawMessage, error)

// Server answers requests one at a time, in their order.
type Server struct {
	Handle Handler
	// Attached takes the end of the input for the client's death, which cancels every request.
	Attached bool
}

// line is a message in its turn.
type line struct {
	message
	err error
	ctx context.Context // which a later cancellation ends
}

// session is the conversation with one client.
type session struct {
	lines    <-chan line
	unread   *line // a request that came in place of a reply
	out      io.Writer
	offering sync.Mutex // the threads of a solve take turns at the client
}

// Serve returns when the input has ended and all is answered, when ctx ends, or when a write fails.
func (s Server) Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	lines := make(chan line, readAhead)
	go s.read(ctx, in, lines)
	talk := &session{lines: lines, out: out}
	for {
		l, ok := talk.next(ctx)
		if !ok {
			return ctx.Err()
		}
		answer, err := s.answer(talk, l)
		if err != nil {
			answer, _ = json.Marshal(newFailure(err)) // text always can be
		}
		if err := talk.write(l.ID, answer); err != nil {
			return err
		}
	}
}

func (s Server) answer(talk *session, l line) (json.RawMessage, error) {
	if l.err != nil {
		return nil, l.err
	}
	request, err := l.request()
	if err != nil {
		return nil, err
	}
	var selector solve.Selector
	if l.Offers {
		selector = (&offers{session: talk, request: l}).choose
	}
	return s.Handle(l.ctx, request, selector)
}

// read queues every line but a cancellation, which acts at once on all that came before it.
func (s Server) read(ctx context.Context, in io.Reader, lines chan<- line) {
	defer close(lines)
	r, sent := bufio.NewReaderSize(in, 64<<10), newEpoch(ctx)
	for {
		data, err := readLine(r)
		l := line{err: err, ctx: sent.ctx}
		switch {
		case err != nil && !input.Is(err):
			if s.Attached {
				sent.cancel()
			}
			return
		case err == nil && len(data) == 0:
			continue
		case err == nil:
			l.message, l.err = decode(data)
		}
		if l.Cancel {
			sent.cancel()
			sent = newEpoch(ctx)
			continue
		}
		select {
		case lines <- l:
		case <-ctx.Done():
			return
		}
	}
}

// epoch is shared by the requests between two cancellations.
type epoch struct {
	ctx    context.Context
	cancel context.CancelFunc
}

func newEpoch(ctx context.Context) (e epoch) {
	e.ctx, e.cancel = context.WithCancel(ctx)
	return e
}

// readLine returns a line without the space around it. One that is too long is passed over, as bad input.
func readLine(r *bufio.Reader) (line []byte, err error) {
	size := 0
	for err = bufio.ErrBufferFull; errors.Is(err, bufio.ErrBufferFull); {
		var part []byte
		part, err = r.ReadSlice('\n')
		size += len(part)
		if size <= text.MaxSize {
			line = append(line, part...)
		}
	}
	switch {
	case size > text.MaxSize:
		return nil, input.Errorf("the line is longer than the limit of 256 MiB: name a .npy file")
	case size == 0:
		return nil, err
	}
	return bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\ufeff"))), nil
}

// next returns false once the input or ctx has ended.
func (s *session) next(ctx context.Context) (l line, ok bool) {
	if ctx.Err() != nil {
		return l, false
	}
	if s.unread != nil {
		l, s.unread = *s.unread, nil
		return l, true
	}
	select {
	case l, ok = <-s.lines:
	case <-ctx.Done():
	}
	return l, ok
}

// write sends an object as one line, with the id of its request if that has one.
func (s *session) write(id, object json.RawMessage) (err error) {
	object = bytes.TrimSpace(object)
	if id == nil {
		_, err = fmt.Fprintf(s.out, "%s\n", object)
	} else {
		_, err = fmt.Fprintf(s.out, "{\"id\":%s,%s\n", id, object[1:])
	}
	return err
}

func send[T offer | featureRows](s *session, id json.RawMessage, message T) error {
	object, err := json.Marshal(message)
	if err != nil {
		return err
	}
	return s.write(id, object)
}
