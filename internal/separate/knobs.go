package separate

import "github.com/nocross-solver/nocross/internal/knob"

var Tri = knob.I("Tri", 1)
var GrowMax = knob.I("GrowMax", 30)
var GrowSlack = knob.F("GrowSlack", 3)
var SetBudget = knob.I("SetBudget", 8)
var MaxSlack = knob.F("MaxSlack", 0.8)
var MaxWeight = knob.F("MaxWeight", 0.6)
var SizeCost = knob.F("SizeCost", 1e-4)
var Tries = knob.I("Tries", 4)
var Noise = knob.F("Noise", 0.2)
var MinComb = knob.F("MinComb", 0.03)
var Overlap = knob.F("Overlap", 1.5)
var LenBase = knob.F("LenBase", 2)
var Groups, Sets, Items, Found, Calls int
