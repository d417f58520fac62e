package tsp_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/tsp"
)

// BenchmarkRead reads a quarter of a million points in each format.
func BenchmarkRead(b *testing.B) {
	const n = 250_000
	for _, f := range []struct{ name, top, row, end string }{
		{"tsplib", fmt.Sprintf("DIMENSION: %d\nEDGE_WEIGHT_TYPE: EUCLIDEAN\nNODE_COORD_SECTION\n", n), "%d %.6f %.6f\n", "EOF"},
		{"csv", "name,lat,lon\n", "stop %d,%.6f,%.6f\n", ""},
		{"json", "", `{"id":%d,"x":%.6f,"y":%.6f}` + "\n", ""},
		{"geojson", "", `{"type":"Feature","id":%d,"geometry":{"type":"Point","coordinates":[%.6f,%.6f]}}` + "\n", ""},
		{"gpx", "<gpx>", `<wpt lat="%.6[2]f" lon="%.6[3]f"><name>%[1]d</name></wpt>` + "\n", "</gpx>"},
	} {
		b.Run(f.name, func(b *testing.B) {
			var file strings.Builder
			random := rand.New(rand.NewPCG(1, 1))
			file.WriteString(f.top)
			for i := range n {
				fmt.Fprintf(&file, f.row, i+1, 80*random.Float64(), 80*random.Float64())
			}
			file.WriteString(f.end)
			b.SetBytes(int64(file.Len()))
			for b.Loop() {
				if in, err := tsp.Read(strings.NewReader(file.String()), "f", tsp.ReadOptions{}); err != nil || in.Len() != n {
					b.Fatal(err)
				}
			}
		})
	}
}
