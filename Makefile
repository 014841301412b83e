PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable
PARALLEL := --numprocesses auto --maxprocesses 4 --dist worksteal

.PHONY: run test test-slow test-lowest lint generate pins

run: .venv/.run
	$(BIN)/flaretrace serve

test: .venv/.test
	$(BIN)/pytest $(PARALLEL) -m "not slow"

# Other programs (LibreOffice, Chromium, PgBouncer, servers to kill), fuzzing, and every pair of versions.
test-slow: .venv/.test
	$(BIN)/pytest $(PARALLEL) -m slow

# The tests again, with each dependency at the lowest version that pyproject.toml allows.
test-lowest: | $(BIN)/python
	$(BIN)/python -m pip install --quiet uv
	$(BIN)/uv venv --quiet --clear --seed --python $(BIN)/python build/lowest
	$(BIN)/uv pip install --quiet --python build/lowest --resolution lowest-direct --editable ".[documents]"
	$(BIN)/uv pip freeze --quiet --python build/lowest --exclude-editable > build/lowest.txt
	$(BIN)/uv pip install --quiet --python build/lowest --constraint build/lowest.txt --editable ".[test]"
	build/lowest/bin/pytest $(PARALLEL) -W ignore::DeprecationWarning --ignore tests/project/test_generated.py

lint: .venv/.lint
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

# Rewrites the generated files that the tests compare with the code.
generate: .venv/.run
	mkdir -p build && $(BIN)/python openapi/record_examples.py > build/examples.json && mv build/examples.json service/flaretrace/api/
	$(BIN)/flaretrace openapi > openapi/openapi.json
	$(BIN)/flaretrace schema > methodologies/schema.json
	$(BIN)/flaretrace reference > docs/reference/rule-reference.md

# Moves every pin to the newest release that resolves. No numpy has wheels for both Python 3.11 and 3.15.
pins:
	$(PYTHON) -m venv --clear build/pins
	build/pins/bin/python -m pip install --quiet ".[test,lint]"
	build/pins/bin/python -m pip list --format freeze --exclude flaretrace --exclude pip --exclude setuptools \
		| sed '/^numpy=/s/$$/; python_version < "3.15"/' > constraints.txt

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) ".[documents]"
	$(BIN)/python -m compileall -q service
	touch $@

.venv/.test: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) ".[test]"
	$(BIN)/python -m compileall -q service
	touch $@

.venv/.lint: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) ".[test,lint]"
	touch $@
