package datasets

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/array"
	"github.com/apache/arrow/go/v15/arrow/memory"

	"github.com/nocross-solver/nocross/internal/learn/task"
)

// formatVersion is the latest version. This release reads every earlier one too.
const formatVersion = 2

// The keys of the schema's metadata.
const (
	headerKey    = "nocross.dataset"   // the header, as JSON
	instancesKey = "nocross.instances" // one Instance a line as JSON, for each record batch in turn
)

// header is stored in every part, and in the folder's settings file.
type header struct {
	Format   int      `json:"format"`
	Settings Settings `json:"settings"`
}

// headerOf names the earliest version that holds such rows, so that earlier releases open what
// they can. Version 2 added the tasks of steps, and what an import can bring.
func headerOf(settings Settings) header {
	if settings.Task == "" && settings.Labels == nil && !settings.Uncounted {
		return header{1, settings}
	}
	return header{2, settings}
}

// parseHeader reads the version first, since a later one may change the rest.
func parseHeader(data []byte) (header, error) {
	var version struct{ Format int }
	if err := json.Unmarshal(data, &version); err != nil {
		return header{}, fmt.Errorf("the settings are damaged: %w", err)
	}
	if version.Format > formatVersion {
		return header{}, fmt.Errorf("the dataset has format version %d, which is newer than the %d that this release reads: upgrade nocross",
			version.Format, formatVersion)
	}
	var h header
	if err := json.Unmarshal(data, &h); err != nil {
		return header{}, fmt.Errorf("the settings are damaged: %w", err)
	}
	if h.Format < 1 {
		return header{}, fmt.Errorf("the settings are damaged: there is no format version %d", h.Format)
	}
	if !task.Known(h.Settings.Task) {
		return header{}, fmt.Errorf("there is no task %q in this release: the settings are damaged, or need a later one", h.Settings.Task)
	}
	return h, nil
}

// The columns before the features.
const (
	columnInstance = iota
	columnHash
	columnFinished
	columnA
	columnB
	columnFeatures
)

// fieldsOf puts any further fields after the features.
func fieldsOf(settings Settings, more ...arrow.Field) []arrow.Field {
	types := arrow.PrimitiveTypes
	fields := []arrow.Field{
		columnInstance: {Name: "instance", Type: arrow.BinaryTypes.String},
		columnHash:     {Name: "hash", Type: arrow.BinaryTypes.String},
		columnFinished: {Name: "finished", Type: arrow.FixedWidthTypes.Boolean},
		columnA:        {Name: "a", Type: types.Int32},
		columnB:        {Name: "b", Type: types.Int32},
	}
	for _, name := range settings.Features {
		fields = append(fields, arrow.Field{Name: name, Type: types.Float64})
	}
	fields = append(fields, more...)
	for _, name := range counterNames() {
		fields = append(fields, arrow.Field{Name: name, Type: types.Int64})
	}
	for _, name := range effectNames(settings.Task) {
		fields = append(fields, arrow.Field{Name: name, Type: types.Float64})
	}
	return append(fields,
		arrow.Field{Name: "rtio", Type: types.Float64},
		arrow.Field{Name: "useful", Type: arrow.FixedWidthTypes.Boolean},
	)
}

// schemaOf returns the schema of rows made under settings, with any further metadata and fields.
func schemaOf(settings Settings, metadata map[string]string, more ...arrow.Field) (*arrow.Schema, error) {
	encoded, err := json.Marshal(headerOf(settings))
	if err != nil {
		return nil, err
	}
	metadata[headerKey] = string(encoded)
	sorted := arrow.MetadataFrom(metadata)
	return arrow.NewSchema(fieldsOf(settings, more...), &sorted), nil
}

// recordOf returns a table as a record batch, which shares the table's memory.
func recordOf(schema *arrow.Schema, t *Table, theta float64, more ...arrow.Array) arrow.Record {
	rows := t.Len()
	columns := []arrow.Array{
		columnInstance: repeatedString(strings.ToValidUTF8(t.Name, "\uFFFD"), rows), // a file's name may be any bytes
		columnHash:     repeatedString(t.Hash, rows),
		columnFinished: booleans(slices.Repeat([]bool{t.Finished}, rows)),
		columnA:        numbers(shifted(t.A, +1)),
		columnB:        numbers(shifted(t.B, +1)),
	}
	for _, values := range t.Features {
		columns = append(columns, numbers(values))
	}
	columns = append(columns, more...)
	columns = append(columns, numbers(t.Activations), numbers(t.Pruned), numbers(t.Failures))
	for _, values := range t.Effects.columns() {
		columns = append(columns, numbers(values))
	}
	columns = append(columns, numbers(t.RTIO()), booleans(t.Useful(theta)))
	return array.NewRecord(schema, columns, int64(rows))
}

// tableOf is the inverse of recordOf. The record must have the fields that fieldsOf gives.
func tableOf(record arrow.Record, instance Instance, settings Settings) *Table {
	features := len(settings.Features)
	counters := record.Columns()[columnFeatures+features:]
	t := &Table{
		Instance:    instance,
		A:           shifted(valuesOf[int32](record.Column(columnA)), -1),
		B:           shifted(valuesOf[int32](record.Column(columnB)), -1),
		Features:    make([][]float64, features),
		Activations: valuesOf[int64](counters[0]),
		Pruned:      valuesOf[int64](counters[1]),
		Failures:    valuesOf[int64](counters[2]),
	}
	for f := range t.Features {
		t.Features[f] = valuesOf[float64](record.Column(columnFeatures + f))
	}
	var effects [][]float64
	for _, column := range counters[3:][:len(effectNames(settings.Task))] {
		effects = append(effects, valuesOf[float64](column))
	}
	t.Effects = effectsOf(effects)
	return t
}

type number interface{ int32 | int64 | float64 }

func numbers[T number](values []T) arrow.Array {
	buffers := []*memory.Buffer{nil, memory.NewBufferBytes(arrow.GetBytes(values))}
	return array.MakeFromData(array.NewData(arrow.GetDataType[T](), len(values), buffers, nil, 0, 0))
}

func valuesOf[T number](column arrow.Array) []T {
	if column.Len() == 0 {
		return nil
	}
	return slices.Clip(arrow.GetValues[T](column.Data(), 1))
}

func booleans(values []bool) arrow.Array {
	b := array.NewBooleanBuilder(memory.NewGoAllocator())
	b.AppendValues(values, nil)
	return b.NewArray()
}

func repeatedString(s string, rows int) arrow.Array {
	b := array.NewStringBuilder(memory.NewGoAllocator())
	b.Reserve(rows)
	b.ReserveData(rows * len(s))
	for range rows {
		b.Append(s)
	}
	return b.NewArray()
}

func shifted(nodes []int32, by int32) []int32 {
	var out []int32
	out = slices.Grow(out, len(nodes))
	for _, node := range nodes {
		out = append(out, node+by)
	}
	return out
}
