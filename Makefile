PYTHON ?= python3
BIN := .venv/bin
OUT := example_project/_build

.PHONY: example mistakes test mathjax lint docs pictures bench accuracy

example: .venv/example
	$(BIN)/sphinx-build -q -W -b html -d $(OUT)/doctrees example_project $(OUT)/html
	$(BIN)/sphinx-build -q -W -b text -d $(OUT)/doctrees example_project $(OUT)/text
	@echo "HTML: $(CURDIR)/$(OUT)/html/index.html"
	@echo "Text: $(CURDIR)/$(OUT)/text/index.txt"

mistakes: .venv/example
	$(BIN)/sphinx-build -q -t mistakes -b html example_project $(OUT)/mistakes
	@echo "HTML: $(CURDIR)/$(OUT)/mistakes/mistakes.html"

test: .venv/test
	$(BIN)/python -m pytest -n auto

mathjax: | $(BIN)/python
	npm install --silent --no-package-lock --prefix .venv/mathjax mathjax3@npm:mathjax@3 mathjax4@npm:mathjax@4

lint: .venv/lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict sphinx_siunits

docs: .venv/test
	$(BIN)/sphinx-build -q -W -E -b html docs docs/_build/html
	@echo "HTML: $(CURDIR)/docs/_build/html/index.html"

# The pictures of the manual and the README. It needs pdflatex, pdftoppm and Chromium.
pictures: .venv/test
	$(BIN)/python docs/pictures.py

# make bench BENCH_ARGS="--rounds 9 tree" measures one part.
bench: .venv/bench
	$(BIN)/python -m tests.bench $(BENCH_ARGS)

# make accuracy CLONES=folder ACCURACY_ARGS="--split held-out"
accuracy: .venv/example
	$(BIN)/python -m tests.accuracy $(or $(CLONES),$(error name a folder of clones: CLONES=folder)) $(ACCURACY_ARGS)

$(BIN)/python:
	$(PYTHON) -m venv .venv

EXTRAS_example := example
EXTRAS_test := test
EXTRAS_lint := lint,markdown,lsp
EXTRAS_bench := bench

.venv/example .venv/test .venv/lint .venv/bench: .venv/%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[$(EXTRAS_$*)]"
	@touch $@
