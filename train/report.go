package train

import "github.com/nocross-solver/nocross/models"

// Report says how well a model tells useful constraints from useless ones.
// A ratio with nothing to divide by is 0, except that ROC AUC is 0.5 where a class is absent.
type Report struct {
	Instances int `json:"instances"`
	Rows      int `json:"rows"`
	// Skipped counts the instances left out because the model was trained on them.
	Skipped int     `json:"skipped"`
	Theta   float64 `json:"theta"`
	Cutoff  float64 `json:"cutoff"`

	// PRAUC, among the scores, is the mean of the two classes' average precisions.
	models.Scores
	Intervals Intervals `json:"intervals"`

	Confusion         Confusion `json:"confusion"`
	FalsePositiveRate float64   `json:"false_positive_rate"`
	Useful            Class     `json:"useful"`
	Useless           Class     `json:"useless"`

	// Posted is the share of an instance's constraints that the model posts, and Activations and
	// Pruned the shares of its counters that fall to them. Each is a mean over the instances.
	// For exchange tests they are the shares of the work and of the benefit.
	Posted      float64 `json:"posted"`
	Activations float64 `json:"activations"`
	Pruned      float64 `json:"pruned"`

	// Folds has the scores on each fold of a cross-validation.
	Folds []models.Scores `json:"folds,omitempty"`

	// Importance lists a forest's features, the most important first.
	Importance []Importance `json:"importance,omitempty"`
	// Curve follows the useful class as the cut-off falls, in some hundreds of steps.
	Curve []CurvePoint `json:"-"`
}

// Intervals holds the 95% interval of each score, from resampling whole instances.
type Intervals struct {
	Accuracy         [2]float64 `json:"accuracy"`
	BalancedAccuracy [2]float64 `json:"balanced_accuracy"`
	ROCAUC           [2]float64 `json:"roc_auc"`
	PRAUC            [2]float64 `json:"pr_auc"`
}

// Confusion counts the rows by label and decision. A positive is a constraint that is posted.
type Confusion struct {
	TruePositives  int `json:"true_positives"`
	FalsePositives int `json:"false_positives"`
	FalseNegatives int `json:"false_negatives"`
	TrueNegatives  int `json:"true_negatives"`
}

// Class holds the measures of one label.
type Class struct {
	Rows      int     `json:"rows"`
	Precision float64 `json:"precision"`
	Recall    float64 `json:"recall"`
	FMeasure  float64 `json:"f_measure"`
	PRAUC     float64 `json:"pr_auc"`
}

// Importance is a feature's share of a forest's decrease in impurity.
type Importance struct {
	Feature string  `json:"feature"`
	Share   float64 `json:"share"`
}

// CurvePoint is what one cut-off gives: a point on both the ROC and the precision-recall curve.
type CurvePoint struct {
	Cutoff, FalsePositiveRate, Recall, Precision float64
}
