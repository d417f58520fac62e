package datasets

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/ipc"
)

const partExt = ".arrow"

// encodePart returns an Arrow IPC file with a record batch for each table, empty ones included.
func encodePart(settings Settings, tables []*Table) ([]byte, error) {
	var instances strings.Builder
	lines := json.NewEncoder(&instances)
	for _, t := range tables {
		if err := lines.Encode(t.Instance); err != nil {
			return nil, err
		}
	}
	schema, err := schemaOf(settings, map[string]string{instancesKey: instances.String()})
	if err != nil {
		return nil, err
	}
	var data bytes.Buffer
	file, err := newArrowFile(&data, schema)
	if err != nil {
		return nil, err
	}
	for _, t := range tables {
		if err := file.Write(recordOf(schema, t, settings.Theta)); err != nil {
			return nil, err
		}
	}
	if err := file.Close(); err != nil {
		return nil, err
	}
	return data.Bytes(), nil
}

// part is an open part, whose tables can be read in any order.
type part struct {
	header
	file      *ipc.FileReader
	memory    *boundedMemory
	instances []string // each batch's Instance, still as JSON
}

func openPart(content *io.SectionReader) (_ *part, err error) {
	defer recoverDamage(&err)
	if err := checkFooter(content); err != nil {
		return nil, err
	}
	p := &part{memory: newBoundedMemory(content.Size())}
	if p.file, err = ipc.NewFileReader(content, ipc.WithFooterOffset(content.Size()), ipc.WithAllocator(p.memory)); err != nil {
		return nil, fmt.Errorf("the part is damaged: %w", err)
	}
	metadata := p.file.Schema().Metadata()
	encoded, ok := metadata.GetValue(headerKey)
	if !ok {
		return nil, errors.New("this Arrow file is not a part of a dataset")
	}
	if p.header, err = parseHeader([]byte(encoded)); err != nil {
		return nil, err
	}
	if !slices.EqualFunc(p.file.Schema().Fields(), fieldsOf(p.Settings), arrow.Field.Equal) {
		return nil, errors.New("the part is damaged: its columns are not those that its settings name")
	}
	lines, _ := metadata.GetValue(instancesKey)
	if p.instances = slices.Collect(strings.Lines(lines)); len(p.instances) != p.file.NumRecords() {
		return nil, fmt.Errorf("the part is damaged: it lists %d instances and holds %d", len(p.instances), p.file.NumRecords())
	}
	return p, nil
}

func (p *part) instance(batch int) (Instance, error) {
	var in Instance
	if err := json.Unmarshal([]byte(p.instances[batch]), &in); err != nil {
		return in, fmt.Errorf("the part's list of instances is damaged: %w", err)
	}
	return in, nil
}

func (p *part) table(batch int) (_ *Table, err error) {
	defer recoverDamage(&err)
	instance, err := p.instance(batch)
	if err != nil {
		return nil, err
	}
	p.memory.reset()
	record, err := p.file.RecordAt(batch)
	if err != nil {
		return nil, fmt.Errorf("the part is damaged: %w", err)
	}
	// The record is never released: the table keeps its memory, which the garbage collector owns.
	t := tableOf(record, instance, p.Settings)
	if err := t.check(p.Settings); err != nil {
		return nil, fmt.Errorf("the table of %s is damaged: %w", instance.Name, err)
	}
	return t, nil
}
