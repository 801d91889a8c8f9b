# Each target makes the virtual environment that it needs.
PYTHON ?= python3
BIN := $(if $(filter Windows_NT,$(OS)),Scripts,bin)
# The date printed in the committed example: 2026-12-21.
EXAMPLE_EPOCH := 1797811200
SPURCHECK := .venv/$(BIN)/spurcheck
EXAMPLE := $(SPURCHECK) run specs/radio.yaml
HAS_PANGO := .venv/$(BIN)/python -c "import weasyprint" >/dev/null 2>&1
ADVISE := .venv/$(BIN)/python -c "from spurcheck.report import pdf; print('No PDF:', pdf.PANGO_ADVICE)"

.PHONY: example test test-long lint benchmark example-report

# Without Pango and the right to install it, the example ends well with the HTML report.
example: .venv/ready
	@$(HAS_PANGO) || sh .ci/install-pango || true
	@if $(HAS_PANGO); then $(EXAMPLE) -f html,json,pdf; else $(EXAMPLE) -f html,json && $(ADVISE); fi

test: .venv-dev/ready
	.venv-dev/$(BIN)/python -m pytest -n auto

test-long: .venv-dev/ready
	.venv-dev/$(BIN)/python -m pytest -n auto --long

lint: .venv-dev/ready
	.venv-dev/$(BIN)/ruff check .
	.venv-dev/$(BIN)/ruff format --check .
	.venv-dev/$(BIN)/mypy

benchmark: .venv/ready
	.venv/$(BIN)/python -m benchmarks

# Rebuilds reports/example. The README's pictures need pdftoppm, from Poppler.
example-report: .venv/ready
	SOURCE_DATE_EPOCH=$(EXAMPLE_EPOCH) $(EXAMPLE) -f html,pdf -o reports/example
	pdftoppm -png -r 70 -singlefile -f 1 reports/example/radio.pdf reports/example/summary
	pdftoppm -png -r 70 -singlefile -f 2 reports/example/radio.pdf reports/example/charts
	$(SPURCHECK) run specs/hf-receiver.yaml -f pdf -o reports --templates reports/example/chain
	pdftoppm -png -r 120 -singlefile reports/hf-receiver.pdf reports/example/chain

.venv/ready: pyproject.toml
	$(PYTHON) -m venv .venv
	.venv/$(BIN)/python -m pip install --quiet --editable .
	echo ready > $@

.venv-dev/ready: pyproject.toml
	$(PYTHON) -m venv .venv-dev
	.venv-dev/$(BIN)/python -m pip install --quiet --editable ".[test,lint]"
	echo ready > $@
