package datasets

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/ipc"
)

// endOfStream is the marker that Arrow's file format puts between the last batch and the footer.
const endOfStream = "\xff\xff\xff\xff\x00\x00\x00\x00"

// arrowWriter writes an Arrow IPC file.
type arrowWriter struct {
	*ipc.FileWriter
	out *tellingWriter
}

// newArrowFile compresses with LZ4, the default of Feather and so the most widely read.
func newArrowFile(w io.Writer, schema *arrow.Schema) (arrowWriter, error) {
	out := &tellingWriter{w: w}
	file, err := ipc.NewFileWriter(out, ipc.WithSchema(schema), ipc.WithLZ4())
	return arrowWriter{file, out}, err
}

// Close adds the end-of-stream marker, which the library leaves out: without it, a reader that
// takes the file as a stream runs into the footer. The marker is spliced into what the library
// writes last, since in a file with no batches that starts with the schema.
func (f arrowWriter) Close() error {
	var last bytes.Buffer
	w := f.out.w
	f.out.w = &last
	if err := f.FileWriter.Close(); err != nil {
		return err
	}
	tail := last.Bytes()
	sizeAt := len(tail) - len(ipc.Magic) - 4
	footerAt := sizeAt - int(binary.LittleEndian.Uint32(tail[sizeAt:]))
	_, err := w.Write(slices.Insert(tail, footerAt, []byte(endOfStream)...))
	return err
}

// tellingWriter lets Arrow write a file to a pipe: Arrow seeks only to ask where it is.
type tellingWriter struct {
	w       io.Writer
	written int64
}

func (t *tellingWriter) Write(p []byte) (int, error) {
	n, err := t.w.Write(p)
	t.written += int64(n)
	return n, err
}

func (t *tellingWriter) Seek(offset int64, whence int) (int64, error) {
	if offset != 0 || whence != io.SeekCurrent {
		return 0, errors.ErrUnsupported
	}
	return t.written, nil
}
