package heldkarp

import "github.com/nocross-solver/nocross/internal/knob"

var Aim = knob.F("Aim", 1.0)
var Grow = knob.F("Grow", 1.1)
var Shrink = knob.F("Shrink", 0.66)
var Least = knob.F("Least", 10.0)
var RootPatience = knob.I("RootPatience", 10)
var RootStep = knob.F("RootStep", 0.1)
var RootMemory = knob.F("RootMemory", 0.8)
var RootIter = knob.I("RootIter", 100)
var NodeIter = knob.I("NodeIter", 40)
var NodePatience = knob.I("NodePatience", 5)
var NodeStep = knob.F("NodeStep", 0.1)
var NodeMemory = knob.F("NodeMemory", 0.7)
var AgainIter = knob.I("AgainIter", 10)
var Margin = knob.F("Margin", 0.05)
var ProbeIter = knob.I("ProbeIter", 15)
var ProbePatience = knob.I("ProbePatience", 3)
var ProbeStep = knob.F("ProbeStep", 0.1)
var ProbeMemory = knob.F("ProbeMemory", 0.6)
