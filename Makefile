# Needs only Python 3.11+ and make. Where uv is missing, it is installed into .tools.
PYTHON ?= python3
UV := $(or $(shell command -v uv),.tools/bin/uv)
BIN := .venv/bin

.PHONY: install demo test quick lint contracts translations model soak benchmark

install: $(UV)
	@$(UV) sync --frozen --quiet

demo: $(UV)
	@$(UV) sync --frozen --quiet --no-dev --inexact
	@$(BIN)/tarifwerk demo

test: install
	$(BIN)/pytest -n auto --dist worksteal $(ARGS)

quick: install
	$(BIN)/pytest -n auto --dist worksteal -m "not slow" $(ARGS)

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

contracts: install
	$(BIN)/python contracts/generate.py
	$(BIN)/tarifwerk schema > tariffs/tariff.schema.json

translations: install
	$(BIN)/python -m tests.i18n $(ARGS)

model: install
	$(BIN)/python -m tests.model $(ARGS)

soak: install
	$(BIN)/python -m tests.faults.soak $(ARGS)

benchmark: install
	$(BIN)/python -m benchmarks $(ARGS)

.tools/bin/uv:
	$(PYTHON) -m venv .tools && .tools/bin/pip install --quiet uv \
		|| $(PYTHON) -m pip install --quiet --target .tools uv
