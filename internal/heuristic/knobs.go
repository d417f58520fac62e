package heuristic

import "github.com/nocross-solver/nocross/internal/knob"

var Knob = knob.I
