package tsp

import (
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// source is a file on its way to becoming an instance. Of a long file, a format first sees only
// the top, cut anywhere: see [text.Parse].
type source struct {
	text string // UTF-8, with "\n" for line ends
	file string
	opts ReadOptions // with MaxNodes set
}

func (s source) lines() *text.Lines { return text.NewLines(s.text, s.file) }

// format is one kind of file that holds an instance.
type format struct {
	// recognise looks at no more of the text than it must. Once it says yes, the file's faults
	// are this format's to report.
	recognise func(source) bool
	read      func(source) (*Instance, error)
}

// formats lists what [Read] knows, the most distinctive first.
func formats() []format {
	return []format{
		{isTSPLIBSource, func(s source) (*Instance, error) { return readTSPLIB(s.lines(), s.opts) }},
		{isSolomonSource, readSolomon},
		{isTSPTWSource, readTSPTW},
		{isForeignSource, refuseForeign},
		{isLineSource, readLine},
		{isRecordsSource, readRecords},
	}
}

// read takes a file that no format claims for a table, which has no mark of its own.
func (s source) read() (*Instance, error) {
	for _, f := range formats() {
		if f.recognise(s) {
			return f.read(s)
		}
	}
	return readTable(s)
}

// isTSPLIBSource also looks at the end, for a file that has its keywords after the data.
func isTSPLIBSource(s source) bool {
	return isTSPLIB(s.lines()) || strings.Contains(s.text[max(0, len(s.text)-1000):], "\nEDGE_WEIGHT_TYPE")
}

// isTSPLIB looks near the top for keywords that no table would have for a title.
func isTSPLIB(lines *text.Lines) bool {
	var typed, sized bool
	comments := 0
	for i := 0; i < 1000 && lines.Next(); i++ {
		switch key, _ := splitKeyword(lines.Text); key {
		case "EDGE_WEIGHT_TYPE", nodeCoordSection, edgeWeightSection, tourSection:
			return true
		case "TYPE", "NAME":
			typed = true
		case "DIMENSION":
			sized = true
		case "COMMENT":
			comments++
		}
	}
	return typed && sized || comments > 500
}
