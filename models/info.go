package models

// Kind names a family of models.
type Kind string

// The kinds.
const (
	Forest  Kind = "forest"  // a random forest
	MLP     Kind = "mlp"     // a multilayer perceptron
	GoLearn Kind = "golearn" // a random forest of golearn's trees
	Boosted Kind = "boosted" // gradient-boosted trees, which `nocross model import` takes from LightGBM
)

// Task names what a model's candidates are.
type Task string

// The tasks.
const (
	Pairs     Task = "pairs"     // pair constraints, which are posted after the root node
	Exchanges Task = "exchanges" // exchange tests of edges, which are run at any search node
	// Separations are attempts to find a cut of a side constraint, in each round of cuts.
	Separations Task = "separations"
	// Probes are trials of an edge, node or boundary to branch on. The chosen are tried in the order of their scores.
	Probes Task = "probes"
	// Arcs are the legs that heuristic pricing may use, where vehicles share the stops.
	Arcs Task = "arcs"
)

// Target names what a model was fitted to. RTIO is a candidate's benefit for its cost: a pair
// constraint's removals per activation, or an exchange test's benefit per unit of work.
type Target string

// The built-in targets. Any other is the name of a label column of an imported dataset.
const (
	// Useful scores are the probability that RTIO is above 0 and at least θ times the mean
	// RTIO of the instance's candidates.
	Useful Target = "useful"
	// RTIO scores estimate r/(r+θ), where r is RTIO over that mean. They pass 0.5 where r passes θ.
	RTIO Target = "rtio"
)

// Info records how a model was made.
type Info struct {
	// Task is empty for Pairs. See [Model.Task].
	Task   Task    `json:"task,omitempty"`
	Kind   Kind    `json:"kind"`
	Target Target  `json:"target"`
	Theta  float64 `json:"theta"`

	// Features names the model's inputs, in order.
	Features []string `json:"features"`
	// Importance gives each feature's share of a forest's decrease in impurity. Other kinds have none.
	Importance []float64 `json:"importance,omitempty"`
	// Cutoff is the least score at which a constraint is posted.
	Cutoff float64 `json:"cutoff"`

	// The solver settings under which the training data was labelled. Those of an imported
	// model may be unknown, and are then empty.
	Bound  string `json:"bound"`
	Rule   string `json:"rule"`
	Hull   string `json:"hull"`
	Search string `json:"search"`

	// Dataset is a hash of the dataset's rows. Instances and Rows count those trained on.
	Dataset   string `json:"dataset"`
	Instances int    `json:"instances"`
	Rows      int    `json:"rows"`
	Seed      uint64 `json:"seed"`

	// Scores were measured on the instances held out from training. They are zero if none was.
	Scores Scores `json:"scores"`
}

// Scores sums up how well a model tells useful constraints from the rest.
type Scores struct {
	Accuracy         float64 `json:"accuracy"`
	BalancedAccuracy float64 `json:"balanced_accuracy"`
	ROCAUC           float64 `json:"roc_auc"`
	PRAUC            float64 `json:"pr_auc"`
}
