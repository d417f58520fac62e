PYTHON ?= python3

.PHONY: wheel test-python lint-python

wheel:
	rm -f dist/nocross-*.whl
	GO=$(GO) GOFLAGS='$(GOFLAGS) -trimpath' $(PYTHON) python/backend.py dist $(PLATFORMS)

# These need pytest, ruff, mypy, numpy, pyarrow, matplotlib and scikit-learn.
test-python: build
	PATH='$(CURDIR)/bin':"$$PATH" $(PYTHON) -m pytest --quiet

lint-python:
	ruff check
	ruff format --check python examples/python
	$(PYTHON) -m mypy
