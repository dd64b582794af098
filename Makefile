PYTHON ?= $(shell for p in python3 python3.14 python3.13 python3.12 python3.11 python; do \
	$$p -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $$p && break; done)
BIN := .venv/bin
PORT ?= 8000
FUZZ_SECONDS ?= 120
# One more than a two-core machine has, since the tests with real servers spend time waiting.
WORKERS ?= 3
# Many container images set this. Each of the tests' processes would then compile the source again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint format fuzz bench screenshots

demo: .venv/.has-kingpost
	$(BIN)/kingpost demo --port $(PORT)

test: .venv/.has-test
	$(BIN)/python tests/support/programs.py
	$(BIN)/pytest -n $(WORKERS) --dist worksteal $(ARGS)

lint: .venv/.has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	KINGPOST_DATA=.mypy_cache/site $(BIN)/mypy
	$(BIN)/lint-imports

format: .venv/.has-dev
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .

fuzz: .venv/.has-test .venv/.has-fuzz
	$(BIN)/python -m tests.fuzz.run --seconds $(FUZZ_SECONDS)

bench: .venv/.has-test .venv/.has-bench
	$(BIN)/python -m tests.benchmarks.engine
	$(BIN)/python -m tests.benchmarks.working
	@echo
	$(BIN)/python -m tests.benchmarks.service $(ARGS)

screenshots: .venv/.has-test
	$(BIN)/python -m tests.support.screenshots

$(BIN)/pip:
	@test -n "$(PYTHON)" || { echo "Kingpost needs Python 3.11 or later. Name yours: make PYTHON=/path/to/python"; exit 1; }
	$(PYTHON) -m venv .venv

.venv/.has-kingpost: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	@touch $@

.venv/.has-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[$*]'
	@touch $@ .venv/.has-kingpost
