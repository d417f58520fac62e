package solver

import "github.com/nocross-solver/nocross/internal/knob"

var Near = knob.I("Near", 8)
var Alpha = knob.I("Alpha", 6)
var Kick1 = knob.F("Kick1", 0.1)
var Kick2 = knob.F("Kick2", 1.0)
var Asc1 = knob.I("Asc1", 20)
var Asc2 = knob.I("Asc2", 0)
var HKFirst = knob.I("HKFirst", 0)
var Pause = knob.F("Pause", 3)
