package record

import (
	"encoding/binary"
	"os"
)

// spoolBytes is how much a spool keeps in memory. Most solves never need a file.
const spoolBytes = 4 << 20

// spool stores lists of numbers, the older ones in a temporary file. It keeps its first error.
type spool struct {
	file    *os.File
	flushed int64
	recent  []byte
	buffer  []byte
	err     error
}

// span is where a spool has a list.
type span struct {
	at   int64
	size int
}

func (s *spool) put(numbers []int64) span {
	if len(s.recent) >= spoolBytes {
		s.flush()
	}
	from := len(s.recent)
	for _, x := range numbers {
		s.recent = binary.AppendVarint(s.recent, x)
	}
	return span{s.flushed + int64(from), len(s.recent) - from}
}

func (s *spool) flush() {
	if s.file == nil && s.err == nil {
		if s.file, s.err = os.CreateTemp("", "nocross-*.spool"); s.err == nil {
			_ = os.Remove(s.file.Name()) // where an open file can lose its name, not even a crash leaves it behind
		}
	}
	if s.err == nil {
		_, s.err = s.file.Write(s.recent)
	}
	s.flushed, s.recent = s.flushed+int64(len(s.recent)), s.recent[:0]
}

// get appends a list to numbers, unless there has been an error.
func (s *spool) get(numbers []int64, p span) []int64 {
	var data []byte
	if p.at >= s.flushed {
		data = s.recent[p.at-s.flushed:][:p.size]
	} else if s.err == nil {
		s.buffer = append(s.buffer[:0], make([]byte, p.size)...)
		_, s.err = s.file.ReadAt(s.buffer, p.at)
		data = s.buffer
	}
	for len(data) > 0 && s.err == nil {
		x, size := binary.Varint(data)
		numbers, data = append(numbers, x), data[size:]
	}
	return numbers
}

func (s *spool) close() {
	if s.file != nil {
		_ = s.file.Close() // nothing in it is needed any more
		_ = os.Remove(s.file.Name())
	}
}
