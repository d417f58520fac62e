package datasets

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/apache/arrow/go/v15/arrow/ipc"
	"github.com/apache/arrow/go/v15/arrow/memory"
	flatbuffers "github.com/google/flatbuffers/go"
)

// Arrow's reader trusts its input: it panics on a bad offset and allocates whatever a length
// says. Checksums catch accidents first. The guards here are for a wrong file with a right name.

func recoverDamage(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("the part is damaged: %v", cause)
	}
}

// checkEnds tells a truncated Arrow file from something else altogether,
// and returns where the footer lies.
func checkEnds(content *io.SectionReader) (footer *io.SectionReader, err error) {
	head, tail := make([]byte, len(ipc.Magic)), make([]byte, 4+len(ipc.Magic))
	end := content.Size() - int64(len(tail))
	if end < int64(len(head)) {
		return nil, fmt.Errorf("the part is truncated: it has only %d bytes", content.Size())
	}
	if _, err := content.ReadAt(head, 0); err != nil {
		return nil, err
	}
	if _, err := content.ReadAt(tail, end); err != nil {
		return nil, err
	}
	size := int64(binary.LittleEndian.Uint32(tail))
	switch {
	case !bytes.Equal(head, ipc.Magic):
		return nil, errors.New("this is not an Arrow file")
	case !bytes.HasSuffix(tail, ipc.Magic):
		return nil, errors.New("the part is truncated: its footer is missing")
	case size > end:
		return nil, errors.New("the part is damaged: its footer is longer than the file")
	}
	return io.NewSectionReader(content, end-size, size), nil
}

// Where members lie in the FlatBuffers tables of Arrow's File.fbs and Schema.fbs.
const (
	footerSchema, footerDictionaries flatbuffers.VOffsetT = 6, 8
	schemaFields, schemaMetadata     flatbuffers.VOffsetT = 6, 8
	fieldChildren, fieldMetadata     flatbuffers.VOffsetT = 14, 16
)

// checkFooter refuses the vector lengths that Arrow would allocate for before reading them.
func checkFooter(content *io.SectionReader) error {
	const maxFields, maxMetadata = 4096, 64
	section, err := checkEnds(content)
	if err != nil {
		return err
	}
	data := make([]byte, section.Size())
	if _, err := io.ReadFull(section, data); err != nil {
		return err
	}
	footer := flatbuffers.Table{Bytes: data, Pos: flatbuffers.GetUOffsetT(data)}
	schema := tableAt(footer, footer.Pos+flatbuffers.UOffsetT(footer.Offset(footerSchema)))
	fields := vectorLen(schema, schemaFields)
	plain := vectorLen(footer, footerDictionaries) == 0 && fields <= maxFields && vectorLen(schema, schemaMetadata) <= maxMetadata
	for i := 0; plain && i < fields; i++ {
		first := schema.Vector(flatbuffers.UOffsetT(schema.Offset(schemaFields)))
		field := tableAt(schema, first+flatbuffers.UOffsetT(i*flatbuffers.SizeUOffsetT))
		plain = vectorLen(field, fieldChildren) == 0 && vectorLen(field, fieldMetadata) == 0
	}
	if !plain {
		return errors.New("this Arrow file is not a part of a dataset")
	}
	return nil
}

func tableAt(parent flatbuffers.Table, reference flatbuffers.UOffsetT) flatbuffers.Table {
	return flatbuffers.Table{Bytes: parent.Bytes, Pos: parent.Indirect(reference)}
}

func vectorLen(t flatbuffers.Table, member flatbuffers.VOffsetT) int {
	if at := t.Offset(member); at != 0 {
		return t.VectorLen(flatbuffers.UOffsetT(at))
	}
	return 0
}

// boundedMemory allocates no more for one record batch than its file could unpack to.
type boundedMemory struct {
	memory.GoAllocator
	limit, used int64
}

func newBoundedMemory(fileSize int64) *boundedMemory {
	const lz4BestRatio = 255
	return &boundedMemory{limit: (lz4BestRatio + 1) * fileSize}
}

func (m *boundedMemory) reset() { m.used = 0 }

func (m *boundedMemory) spend(size int) {
	if size < 0 || int64(size) > m.limit-m.used {
		panic("a column claims more memory than the file could fill")
	}
	m.used += int64(size)
}

func (m *boundedMemory) Allocate(size int) []byte {
	m.spend(size)
	return m.GoAllocator.Allocate(size)
}

func (m *boundedMemory) Reallocate(size int, b []byte) []byte {
	m.spend(size)
	return m.GoAllocator.Reallocate(size, b)
}
