package study

// publishedRun is a model of the published study, over the 327 instances that all six solved.
type publishedRun struct {
	Name, Selection string
	Solved          int
	Seconds, Nodes  float64 // geometric means
}

// publishedClassifier is what the study measured on its balanced test set.
type publishedClassifier struct {
	Name                    string
	Accuracy, ROCAUC, PRAUC float64
}

type published struct {
	Runs        []publishedRun
	Classifiers []publishedClassifier
}

// publishedFigures returns the results of Bellodi, Bertagnon, Gavanelli and Zese.
func publishedFigures() published {
	return published{
		Runs: []publishedRun{
			{"ECLP", "none", 327, 45.9, 38_400},
			{"ALL", "all", 337, 43.4, 23_000},
			{"RF", "predicted by a forest", 340, 40.2, 23_900},
			{"MLP", "predicted by a network", 339, 40.7, 23_900},
			{"RAND50", "random:0.5", 331, 49.4, 29_600},
			{"RAND70", "random:0.3", 329, 51.2, 32_500},
		},
		Classifiers: []publishedClassifier{{"forest", 0.802, 0.883, 0.878}, {"mlp", 0.779, 0.855, 0.850}},
	}
}

// Speedup returns how many times as fast r is as other.
func (r publishedRun) Speedup(other publishedRun) float64 { return other.Seconds / r.Seconds }
