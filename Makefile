PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed

.PHONY: setup test test-cluster test-postgres demo

# Kernels that are compiled already are only loaded.
setup: $(INSTALLED)
	$(BIN)/python -m islands.precompile

# A file's tests stay together and in order, because they share a Ray cluster or a server.
# Many wait for one, so three processes fill two cores.
test: setup
	$(BIN)/python -m pytest --numprocesses 3 --dist loadfile --no-loadscope-reorder

# cluster.yaml, launched on test hosts in namespaces. It needs root: see docs/clusters.md.
# HOSTS=kept reuses what they installed last time, and ONLY=word picks tests by name.
HOSTS ?= new
test-cluster: setup
	GENMOTIF_TEST_HOSTS=$(HOSTS) $(BIN)/python -m pytest tests/cluster --exitfirst --verbose -k '$(ONLY)'

test-postgres: setup
	.ci/postgres

# Each method against random search on planted patterns, on islands. It ends with a page to open.
demo: setup
	$(BIN)/genmotif run experiment=demo

# pip byte-compiles the dependencies but not an editable project, whose imports would be slow
# wherever Python may not write bytecode.
$(INSTALLED): pyproject.toml constraints.txt
	$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "genmotif needs Python 3.11 or later. Name one: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --disable-pip-version-check --compile --constraint constraints.txt --editable '.[dev]'
	$(BIN)/python -m compileall -q genmotif islands experiments
	touch $@
