package predictor

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"hash/crc32"
	"hash/fnv"
	"io"
	"slices"
)

const (
	magic = "NXMODEL\n"
	// version is the newest that is read. Version 2 adds boosted trees and nothing else, so other
	// models are written as version 1, which every release reads.
	version = 2
	// The prefix is the magic, the version and the length of the whole file.
	prefixBytes   = len(magic) + 4 + 8
	checksumBytes = 4
	// MaxBytes is the size of the largest model file that is read.
	MaxBytes = 1 << 30

	forestKind  = 1
	networkKind = 2
	boostedKind = 3
)

// File is the content of a model file.
type File struct {
	Header []byte // JSON, which package models interprets
	// Seen holds the Fingerprint of each training instance, in rising order.
	Seen      []uint64
	Predictor Predictor
}

// Fingerprint shortens an instance's content hash.
func Fingerprint(hash string) uint64 {
	h := fnv.New64a()
	_, _ = io.WriteString(h, hash) // a hash never fails to write
	return h.Sum64()
}

// Fingerprints returns [File.Seen] for the instances with these content hashes.
func Fingerprints(hashes []string) []uint64 {
	seen := make([]uint64, len(hashes))
	for i, hash := range hashes {
		seen[i] = Fingerprint(hash)
	}
	slices.Sort(seen)
	return slices.Compact(seen)
}

// Bytes encodes the file.
func (f File) Bytes() []byte {
	needed := 1
	if _, boosted := f.Predictor.(*Boosted); boosted {
		needed = 2
	}
	data := order.AppendUint64(appendCounts([]byte(magic), needed), 0)
	data = append(appendCounts(data, len(f.Header)), f.Header...)
	data = appendCounts(data, len(f.Seen))
	for _, s := range f.Seen {
		data = order.AppendUint64(data, s)
	}
	data = f.Predictor.appendTo(data)
	order.PutUint64(data[prefixBytes-8:], uint64(len(data)+checksumBytes))
	return order.AppendUint32(data, crc32.ChecksumIEEE(data))
}

// ReadAll returns the bytes of a model file, for Parse. It stops early where the first bytes
// show that r holds something else, and never reads far past the length that they give.
func ReadAll(r io.Reader) ([]byte, error) {
	var data bytes.Buffer
	if _, err := data.ReadFrom(io.LimitReader(r, int64(prefixBytes))); err != nil {
		return nil, err
	}
	if size, err := declaredSize(data.Bytes()); err == nil {
		if _, err := data.ReadFrom(io.LimitReader(r, int64(size-prefixBytes+1))); err != nil {
			return nil, err
		}
	}
	return data.Bytes(), nil
}

func declaredSize(data []byte) (int, error) {
	n := min(len(data), len(magic))
	switch {
	case n == 0:
		return 0, errors.New("the model file is empty")
	case string(data[:n]) != magic[:n]:
		return 0, errors.New("not a nocross model file")
	case len(data) < prefixBytes:
		return 0, fmt.Errorf("the model file is truncated after %d bytes", len(data))
	}
	v, size := order.Uint32(data[len(magic):]), order.Uint64(data[prefixBytes-8:])
	switch {
	case v > version:
		return 0, fmt.Errorf("the model has format version %d, newer than this release reads (%d); upgrade nocross", v, version)
	case v == 0 || size < uint64(prefixBytes+checksumBytes):
		return 0, errors.New("the model file is damaged: its version or length is impossible")
	case size > MaxBytes:
		return 0, fmt.Errorf("the model file declares %d bytes, over the limit of %d", size, MaxBytes)
	}
	return int(size), nil
}

// Parse decodes a model file. A predictor that it returns is safe to run on any row.
func Parse(data []byte) (File, error) {
	size, err := declaredSize(data)
	switch {
	case err != nil:
		return File{}, err
	case len(data) < size:
		return File{}, fmt.Errorf("the model file is truncated: it has %d of its %d bytes", len(data), size)
	case len(data) > size:
		return File{}, fmt.Errorf("the model file was altered: it runs on past its %d bytes", size)
	case crc32.ChecksumIEEE(data[:size-checksumBytes]) != order.Uint32(data[size-checksumBytes:]):
		return File{}, errors.New("the model file was altered or damaged: its checksum does not match")
	}
	r := &reader{data: data[prefixBytes : size-checksumBytes]}
	f, err := readBody(r)
	if err = cmp.Or(r.err, err); err != nil {
		return File{}, fmt.Errorf("the model file is malformed: %w", err)
	}
	return f, nil
}

func readBody(r *reader) (f File, err error) {
	f.Header = r.bytes(r.count(1))
	f.Seen = make([]uint64, r.count(8))
	for i := range f.Seen {
		f.Seen[i] = order.Uint64(r.bytes(8))
	}
	if !slices.IsSorted(f.Seen) {
		return f, errors.New("the training instances are out of order")
	}
	switch kind := r.uint32(); kind {
	case forestKind:
		f.Predictor, err = readForest(r)
	case networkKind:
		f.Predictor, err = readNetwork(r)
	case boostedKind:
		f.Predictor, err = readBoosted(r)
	default:
		err = fmt.Errorf("unknown kind of model %d", kind)
	}
	if err == nil && len(r.data) > 0 {
		err = fmt.Errorf("%d bytes are left over", len(r.data))
	}
	return f, err
}
