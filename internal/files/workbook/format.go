package workbook

import (
	"archive/zip"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/nocross-solver/nocross/internal/files/cell"
)

// format is what a number format says of the meaning of a number, apart from its looks.
type format struct {
	date, clock bool
	elapsed     bool   // the hours go on past 24
	degrees     bool   // so a time is an angle in degrees, minutes and seconds
	hemisphere  string // after an angle
	digits      int    // the least, as in a postcode
}

func readFormats(a *archive, part *zip.File) (formats []format, err error) {
	type numbered struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	styles, err := decode[struct {
		Formats []numbered `xml:"numFmts>numFmt"`
		Cells   []numbered `xml:"cellXfs>xf"`
	}](a, part)
	byID := map[int]format{46: {clock: true, elapsed: true}}
	for id := 14; id <= 58; id++ { // the dates and times that are built in, with those of East Asia
		if 18 <= id && id <= 21 || 32 <= id && id <= 35 || id == 45 || id == 47 {
			byID[id] = format{clock: true}
		} else if id <= 22 || 27 <= id && id <= 36 || id >= 50 {
			byID[id] = format{date: true}
		}
	}
	for _, f := range styles.Formats {
		byID[f.ID] = parseFormat(f.Code)
	}
	for _, style := range styles.Cells {
		formats = append(formats, byID[style.ID])
	}
	return formats, err
}

var (
	// literals matches what a format only shows, or what sets its colour or locale. Some programs leave a last quote open.
	literals   = regexp.MustCompile(`"[^"]*"?|[\\_*].|\[[^\]hms][^\]]*\]|general|e[-+]`)
	hemisphere = regexp.MustCompile(`[^A-Za-z]([NSEW])"?$`)
)

func parseFormat(code string) (f format) {
	code, _, _ = strings.Cut(code, ";") // the section for positive numbers
	bare := literals.ReplaceAllString(strings.ToLower(code), "")
	if strings.Trim(code, "0") == "" {
		f.digits = len(code)
	}
	f.degrees = strings.ContainsAny(code, cell.DegreeSigns)
	if match := hemisphere.FindStringSubmatch(code); match != nil && f.degrees {
		f.hemisphere = match[1]
	}
	if !strings.ContainsAny(bare, "#?") && !strings.HasPrefix(bare, "0") {
		f.clock, f.elapsed = strings.ContainsAny(bare, "hs") || strings.Contains(bare, "[m"), strings.Contains(bare, "[") || f.degrees
		f.date = strings.ContainsAny(bare, "yd") || !f.clock && strings.Contains(bare, "m")
	}
	return f
}

// show gives a number in full, however few digits the sheet shows.
func (f format) show(value string, from1904 bool) string {
	if f == (format{}) && len(value) < 16 && !strings.ContainsAny(value, "eE") && (value[len(value)-1] != '0' || !strings.Contains(value, ".")) {
		return value // it has no shorter form
	}
	x, err := strconv.ParseFloat(value, 64)
	switch {
	case err != nil || math.Abs(x) > 1e21:
		return value
	// No angle or duration is as long as a year, so that is a date whose time alone is shown.
	case f.clock && !f.date && math.Abs(x) < 366, f.date && 0 <= x && x < 1:
		value = f.asClock(x)
	case (f.date || f.clock) && 0 <= x && x < 3e6:
		epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
		if from1904 {
			epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
		}
		return strings.TrimSuffix(time.Unix(epoch.Unix()+int64(math.Round(x*86_400)), 0).UTC().Format(time.DateTime), " 00:00:00")
	case x >= 0 && x == math.Trunc(x):
		value = strconv.FormatFloat(x, 'f', 0, 64)
		value = strings.Repeat("0", max(0, f.digits-len(value))) + value
	default:
		value = strconv.FormatFloat(x, 'f', -1, 64)
	}
	if x >= 0 && f.hemisphere != "" {
		value += " " + f.hemisphere
	}
	return value
}

// asClock keeps parts of a second only where the time may be an angle.
func (f format) asClock(days float64) string {
	millis := int(math.Round(math.Abs(days) * 86_400e3))
	if !f.elapsed {
		millis = (millis + 500) / 1000 * 1000
	}
	pattern, seconds := "%02d:%02d:%s", strings.TrimSuffix(fmt.Sprintf("%06.3f", float64(millis%60_000)/1000), ".000")
	if f.degrees {
		pattern = `%d°%02d'%s"`
	}
	if days < 0 {
		pattern = "-" + pattern
	}
	return fmt.Sprintf(pattern, millis/3_600_000, millis/60_000%60, seconds)
}
