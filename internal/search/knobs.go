package search

import "github.com/nocross-solver/nocross/internal/knob"

var Probes = knob.I("Probes", 8)
var Misses = knob.I("Misses", 4)
var Reliable = knob.F("Reliable", 4.0)
