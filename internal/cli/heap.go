package cli

import (
	"os"
	"runtime"
	"runtime/debug"
)

// deferFirstCollection lets the heap grow to 32 MB, not 4, before the first garbage collection.
// That one starts the collector's threads and pages in the globals of every library, which costs
// as much as a small solve. Later ones keep the usual pace. A GOGC of the user's is left alone.
func deferFirstCollection() {
	if os.Getenv("GOGC") != "" {
		return
	}
	usual := debug.SetGCPercent(800)
	// The cleanup runs after the first collection. An object of under 16 bytes might never have its turn.
	runtime.AddCleanup(new([32]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
