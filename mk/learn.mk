NOCROSS ?= bin/nocross
WORK    ?= bin/work

.PHONY: models model-exchanges model-separations model-probes model-arcs study

# An embedded model is named BOUND-RULE. Seeds from 900 up are kept for training instances.
MODELS = $(foreach bound,basic held-karp cuts,$(foreach rule,nocrossing twoopt local,model-$(bound)-$(rule)))
rule   = $(lastword $(subst -, ,$*))
bound  = $(*:%-$(rule)=%)

# Loading, features and prediction count in every solve, so the forests are tiny and their
# features cheap. The cut-offs come from `nocross tune cutoff`.
FIT = --target rtio --trees 4 --depth 7 --min-leaf 50 --tries 4 --features 'root_degree_?,root_rank_?'

model-basic-%:     INSTANCES = --nodes 20-26 --count 315 --seed 901
model-basic-%:     LABEL     = --preset paper --node-limit 50000
model-basic-%:     FIT      += --features 'distance,nn_?,root_likely,root_reach'
model-held-karp-%: INSTANCES = --nodes 80-150 --box 1000 --count 180 --seed 902
model-held-karp-%: LABEL     = --node-limit 200
model-cuts-%:      INSTANCES = --nodes 100-200 --box 1000 --count 120 --seed 903
model-cuts-%:      LABEL     = --node-limit 20

# Under cuts these two rules give no labels to speak of, unless a long search fixes directions.
model-cuts-nocrossing model-cuts-twoopt: INSTANCES = --nodes 200-250 --box 1000 --count 90 --seed 903
model-cuts-nocrossing model-cuts-twoopt: LABEL     = --search max-regret --node-limit 100

model-basic-nocrossing: FIT += --cutoff 0.36
model-basic-twoopt:     FIT += --cutoff 0.35
model-basic-local:      FIT += --cutoff 0.5
model-held-karp-local:  FIT += --cutoff 0.15

# The paper preset's model is left as released, so that the preset searches alike in every release.
models: $(filter-out model-basic-nocrossing,$(MODELS)) model-exchanges model-separations model-probes model-arcs

$(MODELS): model-%: build
	rm -rf $(WORK)/$*
	$(NOCROSS) generate $(INSTANCES) --out $(WORK)/$*/instances
	$(NOCROSS) label $(WORK)/$*/instances $(LABEL) --bound $(bound) --rule $(rule) --out $(WORK)/$*/dataset
	$(NOCROSS) train $(WORK)/$*/dataset $(FIT) --out models/defaults/$*.model

# Exchange tests have one model. The instances in a small box bring ties. A high theta makes the
# score follow benefit for work, and not the chance of success.
EXCHANGE_FEATURES = test_effort,test_shift,test_price,edge_gap,edge_stretch,ends_degree_*,around_degree,last_work,last_strain,alibi_*

model-exchanges: build
	rm -rf $(WORK)/exchanges
	$(NOCROSS) generate --class uniform --nodes 500-800 --count 48 --seed 905 --out $(WORK)/exchanges/instances
	$(NOCROSS) generate --class uniform --nodes 400-500 --box 300 --count 8 --seed 906 --out $(WORK)/exchanges/instances
	$(NOCROSS) label $(WORK)/exchanges/instances --task exchanges --node-limit 12 --work-limit 2500000000 --out $(WORK)/exchanges/dataset
	$(NOCROSS) train $(WORK)/exchanges/dataset --target rtio --theta 10 --trees 4 --depth 10 --min-leaf 100 --tries 6 \
		--features '$(EXCHANGE_FEATURES)' --holdout 0.1 --cutoff 0.015 --out models/defaults/exchanges.model

JOBS = --class uniform --nodes 70-100 --orders 9 --count 20

# Attempts to separate change the search that they are labelled in, so mk/rounds repeats the labelling under the model.
model-separations: export INSTANCES = $(JOBS)
model-separations: export TUNING    = --class uniform --nodes 56 --orders 7 --count 24
model-separations: export FIRST     = --node-limit 6 --work-limit 400000000
model-separations: export LATER     = --explore 0.1 --node-limit 80 --work-limit 1000000000
model-separations: export FIT       = --target rtio --theta 4 --trees 6 --depth 11 --min-leaf 100 --tries 12 --cutoff 0.03
model-separations: build
	NOCROSS=$(NOCROSS) WORK=$(WORK) mk/rounds separations 910 models/defaults/separations.model

# A probe is rated against the best of its node, so all must run. The cut-off chooses about five at a node.
model-probes: build
	rm -rf $(WORK)/probes
	$(NOCROSS) generate $(JOBS) --seed 921 --out $(WORK)/probes/instances
	$(NOCROSS) label $(WORK)/probes/instances --task probes --node-limit 40 --work-limit 1000000000 --out $(WORK)/probes/dataset
	$(NOCROSS) train $(WORK)/probes/dataset --target rtio --theta 2 --trees 4 --depth 7 --min-leaf 30 --tries 6 \
		--holdout 0 --cutoff 0.31 --out models/defaults/probes.model

# A link's label says whether the solution uses it once heuristic pricing has converged. The root has links enough.
model-arcs: build
	rm -rf $(WORK)/arcs
	$(NOCROSS) generate --nodes 35-55 --route-size 7 --count 6 --seed 931 --out $(WORK)/arcs/instances
	$(NOCROSS) generate --nodes 35-55 --route-size 11 --count 6 --seed 932 --out $(WORK)/arcs/instances
	$(NOCROSS) label $(WORK)/arcs/instances --task arcs --out $(WORK)/arcs/dataset
	$(NOCROSS) train $(WORK)/arcs/dataset --target rtio --theta 1 --trees 3 --depth 6 --min-leaf 50 --tries 5 \
		--holdout 0 --cutoff 0.1 --out models/defaults/arcs.model

# The published study, on the instances in the folder STUDY. Its own 480 are the default where
# NOCROSS_SHARED is set. The models learn from generated instances. A second run resumes.
STUDY       ?= $(NOCROSS_SHARED:%=%/data/ml-etsp/instances)
STUDY_LIMIT ?= 200ms
STUDY_OUT   ?= out/study

STUDY_LABEL  = --preset paper --node-limit 50000
STUDY_MODELS = forest mlp forest-dives mlp-dives
study_files  = $(STUDY_MODELS:%=$(STUDY_OUT)/%.model)

$(STUDY_OUT)/forest.model:       STUDY_FIT = --trees 16 --depth 10 --min-leaf 20 --features geometry
$(STUDY_OUT)/mlp.model:          STUDY_FIT = --kind mlp --layers 32x2 --features geometry
$(STUDY_OUT)/forest-dives.model: STUDY_FIT = --trees 16 --depth 10 --min-leaf 20
$(STUDY_OUT)/mlp-dives.model:    STUDY_FIT = --kind mlp --layers 32x2

.PHONY: study-training
study-training: build
	$(if $(STUDY),,$(error name a folder of instances: make study STUDY=FOLDER))
	$(NOCROSS) generate --nodes 20-28 --count 450 --seed 904 --out $(STUDY_OUT)/instances
	$(NOCROSS) label $(STUDY_OUT)/instances $(STUDY_LABEL) --out $(STUDY_OUT)/training

$(study_files): | study-training
	$(NOCROSS) train $(STUDY_OUT)/training --holdout 0 $(STUDY_FIT) --out $@

study: $(study_files) | study-training
	$(NOCROSS) label $(STUDY) $(STUDY_LABEL) --out $(STUDY_OUT)/test
	$(NOCROSS) bench $(STUDY) --preset paper --time-limit $(STUDY_LIMIT) --out $(STUDY_OUT)/results \
		--variant 'none=--select none' --variant 'all=--select all' \
		--variant 'forest=--model $(STUDY_OUT)/forest.model' --variant 'mlp=--model $(STUDY_OUT)/mlp.model' \
		--variant 'random:0.5=--select random:0.5' --variant 'random:0.3=--select random:0.3' \
		--variant 'embedded=--select predicted'
	$(NOCROSS) study $(STUDY_OUT)/results --dataset $(STUDY_OUT)/test $(study_files:%=--model %) --out $(STUDY_OUT)/report.html
