package kit

import (
	"errors"
	"strconv"
	"strings"
	"time"
)

// duration is a flag that takes Go's durations, and a bare number as seconds.
type duration time.Duration

func (d *duration) Set(s string) error {
	if _, err := strconv.ParseFloat(s, 64); err == nil {
		s += "s"
	}
	value, err := time.ParseDuration(s)
	if err != nil || value < 0 {
		return errors.New("want a length of time, such as 500ms, 30s or 5m")
	}
	*d = duration(value)
	return nil
}

func (d *duration) String() string {
	if *d == 0 {
		return "0" // which the help takes for no default
	}
	return time.Duration(*d).String()
}

func (d *duration) Type() string { return "duration" }

// share is a flag that takes a fraction below 1, or a percentage.
type share float64

func (s *share) Set(text string) error {
	number, percent := strings.CutSuffix(text, "%")
	value, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if percent {
		value /= 100
	}
	if err != nil || !(value >= 0 && value < 1) {
		return errors.New("want a percentage such as 0.5%, or a fraction below 1 such as 0.005")
	}
	*s = share(value)
	return nil
}

func (s *share) String() string { return strconv.FormatFloat(float64(*s), 'g', -1, 64) }

func (s *share) Type() string { return "share" }
