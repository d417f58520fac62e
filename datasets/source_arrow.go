package datasets

import (
	"fmt"
	"io"
	"os"
	"strconv"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/array"
	"github.com/apache/arrow/go/v15/arrow/ipc"

	"github.com/nocross-solver/nocross/internal/input"
)

// arrowRows walks over the rows of any Arrow file of plain columns.
type arrowRows struct {
	file       *ipc.FileReader
	memory     *boundedMemory
	record     arrow.Record
	batch, at  int // the next batch, and the next row of this one
	rowsPassed int
}

func (s *source) openArrow(file *os.File) error {
	rows := &arrowRows{}
	s.errorf = func(format string, args ...any) error {
		if rows.rowsPassed > 0 {
			format = "row " + strconv.Itoa(rows.rowsPassed) + ": " + format
		}
		return input.At(file.Name(), 0, format, args...)
	}
	const unreadable = "this Arrow file is damaged, or has columns that are nested or categorical (%w)"
	if err := rows.open(file); err != nil {
		return s.errorf(unreadable, err)
	}
	s.row = func() ([]string, error) {
		cells, err := rows.next()
		if err != nil {
			return nil, s.errorf(unreadable, err)
		}
		return cells, nil
	}
	for _, field := range rows.file.Schema().Fields() {
		s.header = append(s.header, field.Name)
	}
	metadata := rows.file.Schema().Metadata()
	for i, key := range metadata.Keys() {
		if err := s.readMetadata(key, metadata.Values()[i]); err != nil {
			return s.errorf("%w", err)
		}
	}
	return nil
}

func (r *arrowRows) open(file *os.File) (err error) {
	defer recoverDamage(&err)
	info, err := file.Stat()
	if err != nil {
		return err
	}
	content := io.NewSectionReader(file, 0, info.Size())
	if err := checkFooter(content); err != nil {
		return err
	}
	r.memory = newBoundedMemory(info.Size())
	r.file, err = ipc.NewFileReader(content, ipc.WithFooterOffset(info.Size()), ipc.WithAllocator(r.memory))
	return err
}

func (r *arrowRows) next() (cells []string, err error) {
	defer recoverDamage(&err)
	for r.record == nil || r.at >= int(r.record.NumRows()) {
		if r.batch == r.file.NumRecords() {
			return nil, nil
		}
		r.memory.reset()
		if r.record, err = r.file.RecordAt(r.batch); err != nil {
			return nil, fmt.Errorf("batch %d: %w", r.batch+1, err)
		}
		r.batch, r.at = r.batch+1, 0
	}
	for _, column := range r.record.Columns() {
		cells = append(cells, arrowCell(column, r.at))
	}
	r.at, r.rowsPassed = r.at+1, r.rowsPassed+1
	return cells, nil
}

func arrowCell(column arrow.Array, row int) string {
	if column.IsNull(row) {
		return ""
	}
	if single, ok := column.(*array.Float32); ok { // its shortest text would read back as another float64
		return strconv.FormatFloat(float64(single.Value(row)), 'g', -1, 64)
	}
	return column.ValueStr(row)
}
