.PHONY: models study
