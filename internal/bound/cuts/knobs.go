package cuts

import "github.com/nocross-solver/nocross/internal/knob"

var Debug = knob.I("Debug", 0)
var First = knob.I("First", 5)
var SubMax = knob.I("SubMax", 100)
var MaxCuts = knob.I("MaxCuts", 30)
var Enough = knob.I("Enough", 10)
var ProbePivots = knob.I("ProbePivots", 20)
var RootWindow = knob.I("RootWindow", 6)
var NodeWindow = knob.I("NodeWindow", 1)
var RootShare = knob.F("RootShare", 0.05)
var NodeShare = knob.F("NodeShare", 0.1)
var MaxIdle = knob.I("MaxIdle", 2)
var MaxRest = knob.I("MaxRest", 100)
var MinRecall = knob.F("MinRecall", 0.05)
var RoundEvery = knob.I("RoundEvery", 5)
var RootKicks = knob.F("RootKicks", 0.1)
var NodeKicks = knob.F("NodeKicks", 0.02)
var Solves, Added int
var MaxEdges = knob.I("MaxEdges", 100000)
