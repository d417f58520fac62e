package train

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/nocross-solver/nocross/internal/learn/predictor"
	"github.com/nocross-solver/nocross/models"
)

// Reliance is how far a model's ROC AUC falls when one feature is shuffled among the rows.
type Reliance struct {
	Feature string  `json:"feature"`
	Drop    float64 `json:"drop"`
}

// PermutationImportance measures Breiman's importance of each feature of any kind of model, on the
// instances that it was not trained on, and lists the most important first. Features that can stand
// in for each other all seem unimportant.
//
// It takes whole instances until it has so many rows. For 0 it takes as many as a few seconds allow.
func PermutationImportance(ctx context.Context, model *models.Model, d *Data, rows int) ([]Reliance, error) {
	unseen, read, err := d.unseenBy(model)
	if err != nil {
		return nil, err
	}
	const budget, sortingWork = 2_000_000_000, 200
	unseen = unseen.first(cmp.Or(rows, budget/len(read)/(model.Work()+sortingWork)))
	info, columns := model.Info(), unseen.columns(read)
	area := func() (float64, error) {
		scores, err := predictor.ScoreColumns(ctx, model.Score, columns)
		return unseen.measure(scores, info).ROCAUC, err
	}
	intact, err := area()
	rng, ranked := rand.New(rand.NewPCG(0, 3)), make([]Reliance, len(columns))
	for f := 0; err == nil && f < len(columns); f++ {
		original, shuffled := columns[f], slices.Clone(columns[f])
		rng.Shuffle(len(shuffled), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
		columns[f] = shuffled
		var left float64
		left, err = area()
		columns[f], ranked[f] = original, Reliance{info.Features[f], intact - left}
	}
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(ranked, func(a, b Reliance) int { return cmp.Compare(b.Drop, a.Drop) })
	return ranked, nil
}
