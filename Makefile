# Each target sets up what it needs in .venv. Options: PYTHON=python3.13, ARGS="--no-browser --port 9000".
VENV ?= .venv
# Your own copies of the lessons, which git ignores. The originals in course/ stay untouched.
LESSONS ?= lessons
SITE ?= site
WORKERS ?= 2
NEW_ENOUGH = -c 'import sys; sys.exit(sys.version_info < (3, 11))'
PYTHON ?= $(shell for each in python3 python3.15 python3.14 python3.13 python3.12 python3.11 python; do \
	$$each $(NEW_ENOUGH) 2>/dev/null && echo $$each && break; done)
RUN = $(VENV)/bin/python -m
INSTALL = $(RUN) pip install --quiet --disable-pip-version-check --editable

.PHONY: lab site test lint bench

lab: $(VENV)/.has-lab
	$(RUN) labkit lab "$(LESSONS)" $(ARGS)

site: $(VENV)/.has-site
	$(RUN) labkit site --out "$(SITE)" $(ARGS)

# One thread each: the workers and their kernels already fill the cores.
test: $(VENV)/.has-dev $(VENV)/.has-site
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(RUN) pytest -n $(WORKERS) \
		--dist loadgroup --no-loadscope-reorder $(ARGS)

lint: $(VENV)/.has-dev $(VENV)/.has-site
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy labkit
	$(VENV)/bin/lint-imports --no-cache

bench: $(VENV)/.has-dev $(VENV)/.has-bench
	$(RUN) tests.benchmarks $(ARGS)

$(VENV)/.has-lab: pyproject.toml | $(VENV)/bin/pip
	@echo "Installing labkit and JupyterLab in $(VENV). The first time takes a minute or two."
	$(INSTALL) .
	@touch $@

$(VENV)/.has-%: pyproject.toml | $(VENV)/bin/pip
	$(INSTALL) ".[$*]"
	@touch $@ $(VENV)/.has-lab

$(VENV)/bin/pip:
	@$(or $(PYTHON),false) $(NEW_ENOUGH) || \
		{ echo "labkit needs Python 3.11 or newer. Install it, or name it: make PYTHON=/path/to/python"; exit 1; }
	$(PYTHON) -m venv $(VENV)
