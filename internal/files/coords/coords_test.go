package coords_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/files/coords"
	"github.com/nocross-solver/nocross/internal/files/grid"
)

func read(content string) (coords.Table, error) {
	layout, err := coords.Find(grid.Split(content, "f", 0, 0), coords.Options{MaxNodes: 100})
	if err != nil {
		return coords.Table{}, err
	}
	return layout.Read()
}

// angle is a whole number of seconds, so that every notation can write it.
type angle struct {
	seconds int
	letters string // of the positive hemisphere, and of the negative
}

func (a angle) degrees() float64 { return float64(a.seconds) / 3600 }

func (a angle) parts() (degrees, minutes, seconds int, letter string) {
	s, letter := a.seconds, a.letters[:1]
	if s < 0 {
		s, letter = -s, a.letters[1:]
	}
	return s / 3600, s / 60 % 60, s % 60, letter
}

func (a angle) format(pattern string) string {
	d, m, s, letter := a.parts()
	return fmt.Sprintf(pattern, d, m, s, letter, a.degrees(), math.Abs(a.degrees()))
}

func TestPlacesReadBackFromEveryNotation(t *testing.T) {
	// In the patterns, 1 to 3 are degrees, minutes and seconds, 4 is the hemisphere, and 5 and 6 are the angle with and without its sign.
	for _, c := range []struct{ headings, row, pattern string }{
		{"name,lat,lon", "NAME,LAT,LON", "%.9[5]f"},
		{"Longitude\tCustomer\tLatitude", "LON\tNAME\tLAT", "%[1]d°%[2]d'%[3]d\"%[4]s"},
		{"name;lat;lon", "NAME;LAT;LON", "%[4]s %.9[6]f"},
		{"name,lat,NS,lon,EW", "NAME,LAT,LON", "%.9[6]f,%[4]s"},
		{"name,lat deg,lat min,lat sec,NS,lon deg,lon min,lon sec,EW", "NAME,LAT,LON", "%[1]d,%[2]d,%[3]d,%[4]s"},
		{"name;lon/lat", "NAME;LON, LAT", "%.9[5]f"},
		{"name;position", "NAME;LAT LON", "%[1]d°%[2]d'%[3]d\"%[4]s"},
		{"WKT,name", "SRID=4326;POINT (LON LAT),NAME", "%.9[5]f"},
		{"", "NAME LAT LON", "%.9[6]f %[4]s"},
	} {
		for seed := range uint64(10) {
			random, content := rand.New(rand.NewPCG(seed, 0)), c.headings+"\n"
			var want []coords.Stop
			for i := range 3 + random.IntN(5) {
				lat, lon := angle{random.IntN(170*3600) - 85*3600, "NS"}, angle{random.IntN(358*3600) - 179*3600, "EW"}
				want = append(want, coords.Stop{Name: "Gate " + string(rune('f'+i)), X: lon.degrees(), Y: lat.degrees(), Line: i + 2})
				content += strings.NewReplacer("NAME", want[i].Name, "LAT", lat.format(c.pattern), "LON", lon.format(c.pattern)).Replace(c.row) + "\n"
			}
			got, err := read(content)
			if err != nil || !got.Geographic || fmt.Sprintf("%.6v", got.Stops) != fmt.Sprintf("%.6v", want) {
				t.Errorf("got %v, %v from\n%s", got.Stops, err, content)
				break
			}
		}
	}
}

func TestNoRowIsLostInSilence(t *testing.T) {
	rows := []string{"Depot,52.371,4.901", "Mill,52.091,5.121", "Quay,51.921,4.481", "Farm,52.381,4.641", "Gate,52.161,4.491"}
	for at := range rows {
		for _, slip := range []string{"Inn,,4.7", "Inn,52.2", "Inn,52,2,4,7", "Inn,soon,4.7", "Inn,0,0", "Inn,4.701,52.201", "Inn,-52.201,4.701", "# Inn,52.2,4.7"} {
			lines := append([]string{"name,lat,lon"}, rows...)
			lines[at+1] = slip
			got, err := read(strings.Join(lines, "\n"))
			said := fmt.Sprint(err, got.Warnings)
			if !strings.Contains(said, fmt.Sprintf("f:%d:", at+2)) && !strings.Contains(said, fmt.Sprintf("line %d", at+2)) {
				t.Errorf("%q on line %d draws only %s", slip, at+2, said)
			}
		}
	}
}
