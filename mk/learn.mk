NOCROSS ?= bin/nocross
WORK    ?= bin/work

# An embedded model is named BOUND-RULE. Seeds from 900 up are kept for their training instances.
MODELS = $(foreach bound,basic held-karp cuts,$(bound)-nocrossing $(bound)-twoopt)
rule   = $(lastword $(subst -, ,$*))
bound  = $(*:%-$(rule)=%)

model-basic-%:     INSTANCES = --nodes 16-20 --count 45 --seed 901
model-basic-%:     LABEL     = --preset paper --node-limit 20000
model-held-karp-%: INSTANCES = --nodes 70-100 --count 24 --seed 902
model-held-karp-%: LABEL     = --node-limit 50
model-cuts-%:      INSTANCES = --nodes 70-100 --count 24 --seed 903
model-cuts-%:      LABEL     = --node-limit 50
FIT = --trees 4 --depth 6 --min-leaf 50 --features 'distance,root_*'

.PHONY: models study

models: $(MODELS:%=model-%)

$(MODELS:%=model-%): model-%: build
	rm -rf $(WORK)/$*
	$(NOCROSS) generate $(INSTANCES) --out $(WORK)/$*/instances
	$(NOCROSS) label $(WORK)/$*/instances $(LABEL) --bound $(bound) --rule $(rule) --out $(WORK)/$*/dataset
	$(NOCROSS) train $(WORK)/$*/dataset $(FIT) --out models/defaults/$*.model
