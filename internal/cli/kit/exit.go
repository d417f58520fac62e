// Package kit holds what the commands share: flags, reading instances, and ways to report.
package kit

import "strconv"

// The exit statuses other than success.
const (
	StatusFailure     = 1
	StatusBadInput    = 2
	StatusNoTour      = 3
	StatusInterrupted = 130
)

// ExitError ends the program with a chosen status.
type ExitError struct {
	Status int
	Err    error // printed unless nil
}

// Exit returns an error that ends the program with the status. With a nil err nothing is printed.
func Exit(status int, err error) error { return &ExitError{Status: status, Err: err} }

func (e *ExitError) Error() string {
	if e.Err == nil {
		return "exit status " + strconv.Itoa(e.Status)
	}
	return e.Err.Error()
}

func (e *ExitError) Unwrap() error { return e.Err }
