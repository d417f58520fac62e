package separate

import (
	"github.com/nocross-solver/nocross/internal/exact/selection"
	"github.com/nocross-solver/nocross/internal/work"
)

// subject is the attempt that is being described.
type subject struct {
	*memory
	Attempt
	own, kin, circle past
	hints            [3]float32
}

// never is the age of what has not been tried, and the most that is told apart.
const never = 1000

func (x *subject) age(p past) float32 {
	if p.last == untried {
		return never
	}
	return float32(min(x.round-p.round, never))
}

func (x *subject) motion(p past) float32 {
	if p.last == untried {
		return never
	}
	return min(x.moved-p.moved, never)
}

// catalogue lists the features. None depends on the scale of the costs, or needs coordinates.
var catalogue = selection.Catalogue[subject]{
	{"try_kind", func(x *subject) float32 { return float32(x.Kind) }},
	{"try_form", func(x *subject) float32 { return float32(x.Form % Forms) }},
	{"try_hint_1", func(x *subject) float32 { return x.hints[0] }},
	{"try_hint_2", func(x *subject) float32 { return x.hints[1] }},
	{"try_hint_3", func(x *subject) float32 { return x.hints[2] }},
	{"try_outcome", func(x *subject) float32 { return float32(x.own.last) }},
	{"try_slack", func(x *subject) float32 { return x.own.slack }},
	{"try_age", func(x *subject) float32 { return x.age(x.own) }},
	{"try_motion", func(x *subject) float32 { return x.motion(x.own) }},
	{"try_binds", func(x *subject) float32 { return x.own.binds }},
	{"kin_outcome", func(x *subject) float32 { return float32(x.kin.last) }},
	{"kin_slack", func(x *subject) float32 { return x.kin.slack }},
	{"kin_work", func(x *subject) float32 { return x.kin.work / float32(len(x.stops)) }},
	{"kin_age", func(x *subject) float32 { return x.age(x.kin) }},
	{"kin_motion", func(x *subject) float32 { return x.motion(x.kin) }},
	{"kin_failures", func(x *subject) float32 { return float32(x.kin.failures) }},
	{"kin_overdue", func(x *subject) float32 { return (x.age(x.kin) + 1) / float32(1+x.kin.failures) }},
	{"kin_finds", func(x *subject) float32 { return x.kin.finds }},
	{"kin_binds", func(x *subject) float32 { return x.kin.binds }},
	{"circle_failures", func(x *subject) float32 { return float32(x.circle.failures) }},
	{"circle_binds", func(x *subject) float32 { return x.circle.binds }},
	{"kind_finds", func(x *subject) float32 { return x.byKind[x.Kind].finds }},
	{"kind_binds", func(x *subject) float32 { return x.byKind[x.Kind].binds }},
	{"stop_doubt_a", func(x *subject) float32 { return x.stops[x.A].doubt }},
	{"stop_doubt_b", func(x *subject) float32 { return x.stops[x.B].doubt }},
	{"stop_motion_a", func(x *subject) float32 { return x.stops[x.A].step }},
	{"stop_motion_b", func(x *subject) float32 { return x.stops[x.B].step }},
	{"round_number", func(x *subject) float32 { return float32(x.Round) }},
	{"round_depth", func(x *subject) float32 { return float32(x.Depth) }},
	{"round_gap", func(x *subject) float32 { return float32(x.Gap / x.widestGap) }},
	{"round_motion", func(x *subject) float32 { return x.step }},
	{"round_found", func(x *subject) float32 { return x.found }},
	{"round_rate", func(x *subject) float32 { return (x.found + 0.5) / (x.tried + 5) }},
}

// FeatureNames lists the features of an attempt. A later release may append more.
func FeatureNames() []string { return catalogue.Names() }

// features describes the wave.
func (s *selective) features(meter *work.Meter) selection.Features {
	m := s.memory
	return catalogue.Features(func(i int, x *subject) {
		a := s.wave[i]
		*x = subject{memory: m, Attempt: a, own: m.of(a), kin: m.of(a.kin()), circle: m.of(a.circle()), hints: s.Hints(a)}
	}, func(_ *subject, read int) { meter.Spend(80 + 5*read) })
}
