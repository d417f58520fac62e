// Package input marks the errors that the user can mend: a bad file, value or flag.
// The command exits with status 2 on these, and with status 1 on any other.
package input

import (
	"errors"
	"fmt"
)

// Error is a fault in what the user supplied.
type Error struct {
	File string // empty where no file is at fault
	Line int    // from 1; 0 where no one line is at fault
	Err  error
}

func (e *Error) Error() string {
	switch {
	case e.File == "":
		return e.Err.Error()
	case e.Line == 0:
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	default:
		return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
	}
}

func (e *Error) Unwrap() error { return e.Err }

// Errorf reports a bad value or flag.
func Errorf(format string, args ...any) error {
	return &Error{Err: fmt.Errorf(format, args...)}
}

// At reports a fault in a file. Line 0 blames the file as a whole.
func At(file string, line int, format string, args ...any) error {
	return &Error{File: file, Line: line, Err: fmt.Errorf(format, args...)}
}

// Is reports whether err stems from bad input.
func Is(err error) bool {
	var e *Error
	return errors.As(err, &e)
}
