package atomicfile

import "io"

// Stream is [Write] for a caller that has several files open at once.
type Stream struct {
	pipe *io.PipeWriter
	done chan error
}

// NewStream starts a file, which appears at path once the stream is closed.
func NewStream(path string) *Stream {
	r, w := io.Pipe()
	s := &Stream{w, make(chan error, 1)}
	go func() {
		err := Write(path, func(file io.Writer) error {
			_, err := io.Copy(file, r)
			return err
		})
		r.CloseWithError(err)
		s.done <- err
	}()
	return s
}

// Write fails if the file has. Close returns that error too.
func (s *Stream) Write(p []byte) (int, error) { return s.pipe.Write(p) }

// Discard leaves the file at path as it was.
func (s *Stream) Discard() {
	s.pipe.CloseWithError(io.ErrClosedPipe)
	<-s.done
}

// Close publishes the file. Either it or Discard must be called, and once.
func (s *Stream) Close() error {
	_ = s.pipe.Close() // which cannot fail
	return <-s.done
}
