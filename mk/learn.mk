NOCROSS ?= bin/nocross
WORK    ?= bin/work

.PHONY: models study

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

model-basic-nocrossing: FIT += --cutoff 0.38
model-basic-twoopt:     FIT += --cutoff 0.2
model-basic-local:      FIT += --cutoff 0.3
model-held-karp-local:  FIT += --cutoff 0.15

models: $(MODELS)

$(MODELS): model-%: build
	rm -rf $(WORK)/$*
	$(NOCROSS) generate $(INSTANCES) --out $(WORK)/$*/instances
	$(NOCROSS) label $(WORK)/$*/instances $(LABEL) --bound $(bound) --rule $(rule) --out $(WORK)/$*/dataset
	$(NOCROSS) train $(WORK)/$*/dataset $(FIT) --out models/defaults/$*.model
