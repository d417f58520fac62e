package npy

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"codeberg.org/sbinet/npyio/npy"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// Array is an array of which only the header has been read.
type Array struct {
	Name  string // empty in a .npy file
	Shape []int

	dtype   string // without its byte order, such as f8
	fortran bool
	open    func() (*npy.Reader, error)
}

func newArray(name string, r *npy.Reader, open func() (*npy.Reader, error)) Array {
	d := r.Header.Descr
	return Array{name, d.Shape, strings.Trim(d.Type, "'<>|="), d.Fortran, open}
}

// String gives the name and the shape, as NumPy prints it.
func (a Array) String() string {
	shape := "(" + strings.ReplaceAll(strings.Trim(fmt.Sprint(a.Shape), "[]"), " ", ", ") + ")"
	if a.dtype == "O" {
		shape = "(a pickle)"
	}
	return strings.TrimSpace(a.Name + " " + shape)
}

// Check refuses an array that does not hold real numbers.
func (a Array) Check() error {
	switch {
	case a.dtype == "O":
		return errors.New("the array holds Python objects, as a pickle, which could run code and is never read: " +
			"save numbers, and for instances of several sizes use numpy.savez(file, *instances)")
	case slices.ContainsFunc(a.Shape, func(size int) bool { return size < 0 }):
		return errDamaged
	case strings.HasPrefix(a.dtype, "c") || strings.HasPrefix(a.dtype, "["):
		return fmt.Errorf("the array's type is %s, with several numbers in each element: make them columns with numpy.column_stack", text.Quote(a.dtype))
	case converter(a.dtype) == nil:
		return fmt.Errorf("the array's type is %s: convert it with astype(float)", text.Quote(a.dtype))
	}
	return nil
}

// Tables yields the rows of an array of two axes, or of each table of a stack of three. It reads
// one table at a time, and may be called once. An error ends it. The caller limits a table's size.
func (a Array) Tables() iter.Seq2[[][]float64, error] {
	return func(yield func([][]float64, error) bool) {
		if err := a.tables(func(rows [][]float64) bool { return yield(rows, nil) }); err != nil {
			yield(nil, err)
		}
	}
}

func (a Array) tables(yield func([][]float64) bool) error {
	if err := a.Check(); err != nil {
		return err
	}
	shape := slices.Concat([]int{1}, a.Shape)[len(a.Shape)-2:]
	count, height, width := shape[0], shape[1], shape[2]
	r, err := a.open()
	if err != nil {
		return err
	}
	next := func(int) ([]float64, error) { return a.read(r, height*width) }
	if a.fortran { // in which every table is spread over the whole file
		if count > 1 && count > text.MaxSize/8/(height*width) {
			return errors.New("a stack in Fortran's order may have 33 million numbers: save numpy.ascontiguousarray of it")
		}
		all, err := a.read(r, count*height*width)
		if err != nil {
			return err
		}
		next = func(k int) ([]float64, error) {
			table := make([]float64, height*width)
			for i := range table {
				table[i] = all[k+count*(i/width+height*(i%width))]
			}
			return table, nil
		}
	}
	for k := range count {
		table, err := next(k)
		if err != nil || !yield(slices.Collect(slices.Chunk(table, width))) {
			return err
		}
	}
	return nil
}

// read takes memory only as numbers arrive, whatever the header claims.
func (a Array) read(r *npy.Reader, n int) (values []float64, err error) {
	const chunk = 1 << 16
	for convert := converter(a.dtype); len(values) < n; {
		if values, err = convert(r, values, min(chunk, n-len(values))); err != nil {
			return nil, errDamaged
		}
	}
	return values, nil
}

// converter returns the function that appends the next n numbers of a type, or nil.
func converter(dtype string) func(r *npy.Reader, values []float64, n int) ([]float64, error) {
	return map[string]func(*npy.Reader, []float64, int) ([]float64, error){
		"f8": appendAs[float64], "f4": appendAs[float32], "b1": appendBools,
		"i8": appendAs[int64], "i4": appendAs[int32], "i2": appendAs[int16], "i1": appendAs[int8],
		"u8": appendAs[uint64], "u4": appendAs[uint32], "u2": appendAs[uint16], "u1": appendAs[uint8],
	}[dtype]
}

type number interface {
	float64 | float32 | int64 | int32 | int16 | int8 | uint64 | uint32 | uint16 | uint8
}

func appendAs[T number](r *npy.Reader, values []float64, n int) ([]float64, error) {
	chunk := make([]T, n)
	err := r.Read(&chunk)
	for _, x := range chunk {
		values = append(values, float64(x))
	}
	return values, err
}

func appendBools(r *npy.Reader, values []float64, n int) ([]float64, error) {
	chunk := make([]bool, n)
	err := r.Read(&chunk)
	for _, set := range chunk {
		values = append(values, 0)
		if set {
			values[len(values)-1] = 1
		}
	}
	return values, err
}
