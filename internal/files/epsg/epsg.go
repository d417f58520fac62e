// Package epsg tells the reference systems whose coordinates are degrees from the projections.
package epsg

import (
	_ "embed" // for the list of codes
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/nocross-solver/nocross/internal/files/text"
)

//go:embed degrees.txt
var degrees string

var spans = sync.OnceValue(func() (spans [][2]int) {
	for lines := text.NewLines(degrees, ""); lines.Next(); {
		for span := range strings.FieldsSeq(lines.Text) {
			from, to, _ := strings.Cut(span, "-")
			first, _ := strconv.Atoi(from)
			last, _ := strconv.Atoi(to)
			spans = append(spans, [2]int{first, max(first, last)})
		}
	}
	return spans
})

// InDegrees takes a name that ends in a code of EPSG or Esri, such as "urn:ogc:def:crs:EPSG::4326",
// or one of OGC's, such as "CRS84".
func InDegrees(name string) bool {
	last := name[strings.LastIndexAny(name, ":/=")+1:]
	code, err := strconv.Atoi(last)
	if err != nil {
		return strings.HasPrefix(strings.ToUpper(last), "CRS") || strings.EqualFold(strings.ReplaceAll(last, " ", ""), "WGS84")
	}
	return slices.ContainsFunc(spans(), func(span [2]int) bool { return span[0] <= code && code <= span[1] })
}
