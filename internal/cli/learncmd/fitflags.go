package learncmd

import (
	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/cli/kit"
	"github.com/nocross-solver/nocross/internal/files/atomicfile"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/train"
)

// fitFlags are the flags that describe a model. Each command registers the groups that it takes.
type fitFlags struct {
	opts train.Options
}

func (f *fitFlags) registerKind(cmd *cobra.Command) {
	cmd.Flags().StringVar((*string)(&f.opts.Kind), "kind", "forest", "the `kind` of model: forest, mlp, or golearn for a forest of that library's trees")
	kit.Complete(cmd, "kind", "forest", "mlp", "golearn")
}

func (f *fitFlags) registerTheta(cmd *cobra.Command) {
	cmd.Flags().Float64Var(&f.opts.Theta, "theta", 0, "a constraint is useful from `T` times its instance's mean RTIO (default: the dataset's)")
}

func (f *fitFlags) registerData(cmd *cobra.Command) {
	o, flags := &f.opts, cmd.Flags()
	flags.StringVar((*string)(&o.Target), "target", "useful", "`what` to learn: useful (classification), rtio (regression) or an imported label column")
	flags.StringSliceVar(&o.Features, "features", nil, "the inputs: `names`, patterns such as 'root_*', or geometry for the 44 (default: all)")
	flags.Float64Var(&o.Cutoff, "cutoff", 0, "post from this `score` up (default: the mean of the training targets)")
	flags.Float64Var(&o.Holdout, "holdout", 0.2, "the `share` of the instances kept out of training")
	flags.Uint64Var(&o.Seed, "seed", 0, "seed `N` of the split and of training")
	kit.Complete(cmd, "target", "useful", "rtio")
}

func (f *fitFlags) registerForest(cmd *cobra.Command, defaults train.ForestOptions) {
	o, flags := &f.opts.Forest, cmd.Flags()
	flags.IntVar(&o.Trees, "trees", defaults.Trees, "forest: grow `N` trees")
	flags.IntVar(&o.MaxDepth, "depth", defaults.MaxDepth, "forest: stop at depth `N`; 0 sets no limit")
	flags.IntVar(&o.MinLeaf, "min-leaf", 1, "forest: keep at least `N` rows in a leaf")
	flags.IntVar(&o.Tries, "tries", 0, "forest: draw `N` features at each split (default: log2(features) + 1)")
}

// registerNetwork adds the flags that a random search would draw.
func (f *fitFlags) registerNetwork(cmd *cobra.Command) {
	o, flags := &f.opts.MLP, cmd.Flags()
	flags.StringVar(&o.Layers, "layers", "", "mlp: hidden `widths` such as 128,64 or 256bx2 (b: batch normalisation), or paper (default 64x2)")
	flags.StringVar((*string)(&o.Optimizer), "optimizer", "", "mlp: the `method`, adam (default) or sgd")
	flags.Float64Var(&o.LearningRate, "learning-rate", 0, "mlp: the first epoch's `rate` (default 0.003)")
	flags.Float64Var(&o.Dropout, "dropout", 0, "mlp: the `share` of hidden units dropped at each step")
	kit.Complete(cmd, "optimizer", "adam", "sgd")
}

func (f *fitFlags) registerSchedule(cmd *cobra.Command) {
	o, flags := &f.opts.MLP, cmd.Flags()
	flags.Float64Var(&o.Decay, "decay", 0, "mlp: multiply the rate by this `factor` after each epoch (default 0.85)")
	flags.IntVar(&o.Batch, "batch", 0, "mlp: `N` rows in a step (default 128)")
	flags.IntVar(&o.Epochs, "epochs", 0, "mlp: at most `N` passes over the data (default 20)")
	flags.IntVar(&o.Patience, "patience", 0, "mlp: stop after `N` epochs without progress (default 4)")
}

// check refuses flags that would otherwise be ignored: those of another kind of model,
// and a 0 that the library would take to mean the default.
func (f *fitFlags) check(cmd *cobra.Command) error {
	network := []string{"layers", "optimizer", "learning-rate", "dropout", "decay", "batch", "epochs", "patience"}
	foreign := map[models.Kind][]string{
		models.Forest:  network,
		models.GoLearn: append(network, "min-leaf"),
		models.MLP:     {"trees", "depth", "min-leaf", "tries"},
	}
	for _, name := range foreign[f.opts.Kind] {
		if cmd.Flags().Changed(name) {
			return input.Errorf("--%s does not apply to --kind %s", name, f.opts.Kind)
		}
	}
	for _, name := range []string{"theta", "cutoff", "trees", "min-leaf", "learning-rate", "decay", "batch", "epochs", "patience"} {
		if cmd.Flags().Changed(name) && cmd.Flags().Lookup(name).Value.String() == "0" {
			return input.Errorf("--%s must be above 0", name)
		}
	}
	return nil
}

// checkModelOutput refuses, ahead of long work, an --out that is missing or could not be written.
func checkModelOutput(path string) error {
	if path == "" {
		return input.Errorf("say where the model goes, with --out")
	}
	return kit.CheckOutput(path)
}

func checkCutoff(cutoff float64) error {
	if !(cutoff >= 0 && cutoff <= 1) {
		return input.Errorf("--cutoff must be from 0 to 1, not %v", cutoff)
	}
	return nil
}

// saveModel does nothing for an empty path.
func saveModel(path string, model *models.Model) error {
	if path == "" {
		return nil
	}
	return atomicfile.Write(path, model.Write)
}

// progress is a bar that starts at its first step, when the total is known.
type progress struct {
	cmd   *cobra.Command
	label string
	quiet bool
	bar   *kit.Bar
}

func (p *progress) set(done, total int) {
	if p.bar == nil {
		p.bar = kit.NewBar(p.cmd.ErrOrStderr(), p.label, total, p.quiet)
	}
	p.bar.Set(done)
}

func (p *progress) close() {
	if p.bar != nil {
		p.bar.Close()
	}
}
