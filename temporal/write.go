package temporal

import (
	"bufio"
	"fmt"
	"io"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// Write writes the network in the format that [Read] reads, leaving out the
// pairs without a constraint. GQR reads it too, unless the intervals are named.
func (net *Network) Write(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprint(out, net.size-1)
	if title := text.OneLine(net.Name); title != "" {
		fmt.Fprintf(out, " #%s", title)
	}
	fmt.Fprintln(out)
	for i := range net.size {
		for j := i; j < net.size; j++ {
			if net.needsLine(i, j) {
				fmt.Fprintln(out, net.Interval(i), net.Interval(j), net.Label(i, j))
			}
		}
	}
	fmt.Fprintln(out, ".")
	return out.Flush()
}

// needsLine reports whether a file would lose something without the label of i to j.
func (net *Network) needsLine(i, j int) bool {
	if i != j {
		return net.Label(i, j) != Any
	}
	// A name that no other line mentions is kept by saying that it equals itself.
	return net.Label(i, i) != Equals || net.names != nil && net.isolated(i)
}

func (net *Network) isolated(i int) bool {
	for j := range net.size {
		if j != i && net.Label(i, j) != Any {
			return false
		}
	}
	return true
}
