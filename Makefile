PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable

.PHONY: run test lint generate pins

run: .venv/.run
	$(BIN)/flaretrace serve

test: .venv/.test
	$(BIN)/pytest --numprocesses auto --maxprocesses 4

lint: .venv/.lint
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

# Rewrites the generated files that the tests compare with the code.
generate: .venv/.run
	$(BIN)/flaretrace openapi > openapi/openapi.json
	$(BIN)/flaretrace schema > methodologies/schema.json
	$(BIN)/flaretrace reference > docs/rule-reference.md

# Moves every pin to the newest release that resolves.
pins:
	$(PYTHON) -m venv --clear build/pins
	build/pins/bin/python -m pip install --quiet ".[test,lint]"
	build/pins/bin/python -m pip list --format freeze --exclude flaretrace --exclude pip --exclude setuptools > constraints.txt

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) .
	$(BIN)/python -m compileall -q service
	touch $@

.venv/.test: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) ".[test]"
	$(BIN)/python -m compileall -q service
	touch $@

.venv/.lint: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) ".[test,lint]"
	touch $@
