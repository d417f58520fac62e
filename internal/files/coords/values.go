package coords

import (
	"strings"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// parseCoordinates gives the stops their places.
func (r *reader) parseCoordinates(geographic bool) (err error) {
	either, parsers := text.Parser(parseLength), [2]text.Parser{parseLength, parseLength}
	if geographic {
		either, parsers = parseEitherAngle, [2]text.Parser{parseLongitude, parseLatitude}
	}
	mark := r.opts.Decimal
	if mark == 0 {
		var warning string
		if mark, warning, err = text.DecimalMark(r.start.file, r.coordinates, either, r.start.separator == ';'); err != nil {
			return err
		}
		r.warn(warning)
	}
	var units converter
	for i, cell := range r.coordinates {
		axis := i % 2
		x, err := cell.Parse(r.start.file, r.roles[axis].String(), parsers[axis], mark)
		if err != nil {
			return r.explain(cell, axis, err)
		}
		if !geographic {
			factor, err := units.factor(cell, r.units[axis])
			if err != nil {
				return r.errorf(cell.Line, "%w", err)
			}
			x *= factor
		}
		if stop := &r.stops[i/2]; axis == 0 {
			stop.X = x
		} else {
			stop.Y = x
		}
	}
	r.warn(units.warning)
	if !geographic && !r.stated && !r.opts.MetricChosen && units.unit == "" {
		r.warn(r.degreesWarning())
	}
	return nil
}

func (r *reader) warn(warning string) {
	if warning != "" {
		r.warnings = append(r.warnings, warning)
	}
}

// explain gives a better reason for a coordinate that is sound, but not of its column's kind.
func (r *reader) explain(cell text.Cell, axis int, err error) error {
	own := r.roles[axis]
	shown, lettered := hemisphereOf(cell.Text)
	switch {
	case own >= roleLon && lettered && shown != own:
		return r.errorf(cell.Line, "the %v %s has the hemisphere of a %v", own, text.Quote(cell.Text), shown)
	case own < roleLon && isAngle(cell.Text):
		return r.errorf(cell.Line, "the %v %s is in degrees: pass --lat-column and --lon-column", own, text.Quote(cell.Text))
	case own >= roleLon && strings.ContainsAny(cell.Text, degreeSigns) && !isAngle(cell.Text):
		return r.errorf(cell.Line, "the %v %s is not an angle such as 3.7°W or 3°42'13\"W, with minutes and seconds below 60", own, text.Quote(cell.Text))
	}
	return err
}
