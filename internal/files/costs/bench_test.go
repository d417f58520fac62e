package costs

import (
	"os"
	"testing"
)

// BenchmarkRecognise shows what every table of points pays for being told from one of costs.
func BenchmarkRecognise(b *testing.B) {
	capitals, err := os.ReadFile("../../../examples/capitals.csv")
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		if Recognise(string(capitals), Options{}) {
			b.Fatal("points were taken for costs")
		}
	}
}
