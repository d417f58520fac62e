package predictor

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
)

var order = binary.LittleEndian

func appendCounts(data []byte, counts ...int) []byte {
	for _, c := range counts {
		data = order.AppendUint32(data, uint32(c))
	}
	return data
}

func appendFloats(data []byte, values []float32) []byte {
	for _, v := range values {
		data = order.AppendUint32(data, math.Float32bits(v))
	}
	return data
}

func finite(x float32) bool { return -math.MaxFloat32 <= x && x <= math.MaxFloat32 }

// reader takes values off the front of a file's body. After its first error it returns zeros.
type reader struct {
	data []byte
	err  error
}

func (r *reader) fail(err error) {
	if r.err == nil {
		r.err = err
	}
	r.data = nil
}

func (r *reader) bytes(n int) []byte {
	if n > len(r.data) {
		r.fail(errors.New("a section runs past the end"))
		return nil
	}
	b := r.data[:n]
	r.data = r.data[n:]
	return b
}

func (r *reader) uint32() uint32 {
	if b := r.bytes(4); b != nil {
		return order.Uint32(b)
	}
	return 0
}

// count reads the number of items that follow, each of at least size bytes.
// Checking that they fit keeps every allocation in proportion to the file.
func (r *reader) count(size int) int {
	n := r.uint32()
	if int64(n) > int64(len(r.data)/size) {
		r.fail(fmt.Errorf("a count of %d is more than the file holds", n))
		return 0
	}
	return int(n)
}

// width reads a number of features.
func (r *reader) width() int {
	n := r.uint32()
	if n == 0 || n > math.MaxUint16 {
		r.fail(fmt.Errorf("it reads %d features", n))
		return 0
	}
	return int(n)
}

func (r *reader) floats(n int) []float32 {
	data := r.bytes(4 * n)
	values := make([]float32, len(data)/4)
	for i := range values {
		if values[i] = math.Float32frombits(order.Uint32(data[4*i:])); !finite(values[i]) {
			r.fail(fmt.Errorf("a weight is %v", values[i]))
		}
	}
	return values
}
