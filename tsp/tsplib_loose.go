package tsp

import (
	"fmt"
	"math"
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// isSpecification picks out the keywords that describe the data, which may come before or after it.
func isSpecification(key string) bool {
	return key == "NAME" || key == "TYPE" || key == "DIMENSION" || key == "EDGE_WEIGHT_TYPE" || key == "EDGE_WEIGHT_FORMAT"
}

// startsBareRows reports whether the current line is the first node of a file that names no section.
func (r *tsplibReader) startsBareRows(key, value string) bool {
	if key != "0" && key != "1" || r.metric == Explicit || r.searched {
		return false
	}
	r.searched = true
	for ahead := *r.Lines; ahead.Next(); {
		if key, _ := splitKeyword(ahead.Text); strings.HasSuffix(key, "_SECTION") {
			return false
		}
	}
	return r.nodes == nil && r.weights == nil && r.display == nil && len(strings.Fields(value)) >= 2
}

// lookAhead finds what a section needs to know in a file that says it only after the data.
// Where DIMENSION is nowhere, the rows of coordinates are counted.
func (r *tsplibReader) lookAhead(section string) error {
	if r.n > 0 && r.metric != "" && (r.layout != "" || section != edgeWeightSection) {
		return nil
	}
	here := *r.Lines
	defer func() { *r.Lines = here }()
	rows := 0
	for ; r.NextIf(isData); rows++ {
		if rows == r.opts.MaxNodes && section != edgeWeightSection && section != fixedEdgesSection && r.n == 0 {
			return text.PastLimit(r.Errorf("%s has more rows than the limit of %d nodes", section, r.opts.MaxNodes))
		}
	}
	for r.Next() {
		if isData(r.Text) {
			continue
		}
		// A keyword that comes twice is refused when its turn comes.
		if key, value := splitKeyword(r.Text); isSpecification(key) && r.seen[key] == 0 {
			if err := r.readerOf(key)(value); err != nil {
				return err
			}
		}
	}
	if r.n == 0 && section == nodeCoordSection {
		r.n = rows
	}
	return nil
}

// warnIfOffTheGlobe doubts a GEO instance whose coordinates are not degrees, or are in the wrong order.
// TSPLIB's formula gives distances even so.
func (in *Instance) warnIfOffTheGlobe() {
	for v := 0; v < in.n && in.metric == Geo; v++ {
		if p := in.given[v]; math.Abs(p.X) > 90 || math.Abs(p.Y) > 360 {
			in.warnings = append(in.warnings, fmt.Sprintf("node %d has the latitude %v and the longitude %v, which is no place on the Earth: "+
				"GEO takes the latitude first, as degrees.minutes; points in a plane need EUC_2D", in.id(v), p.X, p.Y))
			return
		}
	}
}
