package lp

import "github.com/nocross-solver/nocross/internal/knob"

var Spare = knob.I("Spare", 20)
var Pivots, Rho, Dim, Inverts int
