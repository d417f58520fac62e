package models

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/internal/learn/predictor"
	"github.com/nocross-solver/nocross/internal/learn/task"
)

// ReadFile loads a model. A file that is truncated, altered or of a newer format is refused
// with the cause.
func ReadFile(path string) (*Model, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, blame(path, err)
	}
	defer f.Close()
	return Read(f, path)
}

// Read loads a model from r, which errors call by the given name.
func Read(r io.Reader, name string) (*Model, error) {
	data, err := predictor.ReadAll(r)
	if err != nil {
		return nil, blame(name, err)
	}
	m, err := parse(data)
	if err != nil {
		return nil, blame(name, err)
	}
	return m, nil
}

// blame names the file once, even where the cause names it too.
func blame(name string, cause error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](cause); ok {
		cause = pathErr.Err
	}
	return input.At(name, 0, "%w", cause)
}

func parse(data []byte) (*Model, error) {
	file, err := predictor.Parse(data)
	if err != nil {
		return nil, err
	}
	m := &Model{seen: file.Seen, predictor: file.Predictor}
	if err := json.Unmarshal(file.Header, &m.info); err != nil {
		return nil, fmt.Errorf("the model file is malformed: its description: %w", err)
	}
	if !task.Known(m.Task()) {
		return nil, fmt.Errorf("the model is for the task %q, which this release does not know; upgrade nocross", m.Task())
	}
	width := m.predictor.Inputs()
	if len(m.info.Features) != width || (len(m.info.Importance) != 0 && len(m.info.Importance) != width) {
		return nil, fmt.Errorf("the model file is malformed: its description does not match its %d inputs", width)
	}
	return m, nil
}

// Write encodes the model in the current format.
func (m *Model) Write(w io.Writer) error {
	header, err := json.Marshal(m.info)
	if err != nil {
		return fmt.Errorf("describing the model: %w", err)
	}
	_, err = w.Write(predictor.File{Header: header, Seen: m.seen, Predictor: m.predictor}.Bytes())
	return err
}

// MarshalText returns the model's file in Base64, so that options with a model can travel as JSON.
func (m *Model) MarshalText() ([]byte, error) {
	var file bytes.Buffer
	err := m.Write(&file)
	return base64.StdEncoding.AppendEncode(nil, file.Bytes()), err
}

// UnmarshalText is the inverse of [Model.MarshalText], for a new Model.
func (m *Model) UnmarshalText(text []byte) error {
	decoded, err := Read(base64.NewDecoder(base64.StdEncoding, bytes.NewReader(text)), "the model")
	if err == nil {
		*m = *decoded
	}
	return err
}
