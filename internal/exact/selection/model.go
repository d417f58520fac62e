package selection

import (
	"sync"
	"sync/atomic"
	"time"

	"github.com/nocross-solver/nocross/internal/work"
)

// Scorer is a trained model.
type Scorer interface {
	// Features names the columns of a row.
	Features() []string
	// Score writes a score for each of len(scores) rows, which lie end to end.
	Score(rows, scores []float64)
	// Cutoff returns the least score that is chosen.
	Cutoff() float64
	// Work returns the price of scoring one row.
	Work() int
}

// Model chooses the candidates that a scorer rates well. Its work goes to the parts "features" and "model".
type Model struct {
	// Load is called at the first offer, so that a solve which makes none pays nothing.
	Load func(*work.Meter) (Scorer, error)

	once   sync.Once
	scorer Scorer
	names  []string
	err    error

	total, describing atomic.Int64 // nanoseconds
}

// batch is how many rows are held at once.
const batch = 1024

// Select implements [Selector].
func (m *Model) Select(offer Offer, meter *work.Meter) (chosen []int, err error) {
	defer since(&m.total, time.Now())
	defer meter.Leave(meter.Enter(meter.Part("model")))
	m.once.Do(func() { m.load(meter) })
	if m.err != nil {
		return nil, m.err
	}
	var describe Describer
	m.describe(meter, func() { describe, err = offer.Features(m.names) })
	if err != nil {
		return nil, err
	}
	n, width, cutoff := len(offer.Candidates), len(m.names), m.scorer.Cutoff()
	rows, scores := make([]float64, min(batch, n)*width), make([]float64, n)
	for done := 0; done < n && !meter.Stopped(); done += batch {
		some := scores[done:min(done+batch, n)]
		m.describe(meter, func() {
			for i := range some {
				describe(done+i, rows[i*width:][:width])
			}
		})
		m.scorer.Score(rows[:len(some)*width], some)
		meter.Spend(len(some) * m.scorer.Work())
		for i, score := range some {
			if score >= cutoff {
				chosen = append(chosen, done+i)
			}
		}
	}
	return offer.arrange(chosen, scores), nil
}

func (m *Model) load(meter *work.Meter) {
	if m.scorer, m.err = m.Load(meter); m.err == nil {
		m.names = m.scorer.Features()
	}
}

// describe runs a step of computing features, on their account.
func (m *Model) describe(meter *work.Meter, step func()) {
	defer since(&m.describing, time.Now())
	defer meter.Leave(meter.Enter(meter.Part("features")))
	step()
}

// Times returns how long all threads have spent on features, and on loading and running the scorer.
func (m *Model) Times() (features, predict time.Duration) {
	features = time.Duration(m.describing.Load())
	return features, time.Duration(m.total.Load()) - features
}

func since(sum *atomic.Int64, start time.Time) { sum.Add(int64(time.Since(start))) }
