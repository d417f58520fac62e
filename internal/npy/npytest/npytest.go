// Package npytest writes NumPy's files for tests.
package npytest

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
)

// Array returns a .npy file. The shape, such as "3, 2", need not fit the values.
func Array(shape string, values ...float64) string {
	header := fmt.Sprintf("{'descr': '<f8', 'fortran_order': False, 'shape': (%s), }\n", shape)
	file := binary.LittleEndian.AppendUint16([]byte("\x93NUMPY\x01\x00"), uint16(len(header)))
	file, _ = binary.Append(append(file, header...), binary.LittleEndian, values) // numbers have a fixed size
	return string(file)
}

// Archive returns a .npz file of some .npy files, in the order of their names.
func Archive(arrays map[string]string) string {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for _, name := range slices.Sorted(maps.Keys(arrays)) {
		member, _ := archive.CreateHeader(&zip.FileHeader{Name: name + ".npy"}) // a buffer takes anything
		fmt.Fprint(member, arrays[name])
	}
	_ = archive.Close()
	return file.String()
}
