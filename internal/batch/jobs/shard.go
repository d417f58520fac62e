package jobs

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/batch/parts"
)

// Shard is one of Count shares of the instances, with Index from 1. The zero value is all of them.
// Shares go by content, so copies of an instance meet in one shard, and shards agree whatever
// order their files are listed in. A Shard is also the value of a command-line flag.
type Shard struct{ Index, Count int }

func (s Shard) owns(key parts.Key) bool {
	return s.Count == 0 || key.Uint64()%uint64(s.Count) == uint64(s.Index-1)
}

// Set parses "I/N".
func (s *Shard) Set(text string) error {
	before, after, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(before)
	count, countErr := strconv.Atoi(after)
	if indexErr != nil || countErr != nil || index < 1 || index > count {
		return errors.New("want I/N with I from 1 to N, such as 2/8")
	}
	*s = Shard{index, count}
	return nil
}

func (s *Shard) String() string {
	if s.Count == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d", s.Index, s.Count)
}

// Type names the flag's value in the help.
func (*Shard) Type() string { return "I/N" }
