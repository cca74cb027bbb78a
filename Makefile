# Each target installs what it needs. See docs/development.md.
SHELL := bash
.SHELLFLAGS := -o pipefail -c
PYTHON := .venv/bin/python
SETUP := sh tools/setup.sh
SOURCE := __init__.py api.py mosaic.py plugin.py algorithms core gui provider
LINKS := .mypy_cache/source
SUITE ?= trixie
ROOT ?= /var/tmp/geoslic-$(SUITE)
NUMPY ?= 1

.PHONY: help demo test test-quick test-debian test-3.44 test-windows lint format bench zip wheel install i18n docs pictures
.NOTPARALLEL:

help: ## list the targets
	@sed -n 's/^\([a-z0-9.-]*\):.*## /make \1\t/p' Makefile | expand -t 18

demo: ## segment the sample scene or INPUT=my.tif into build/ [SIZE=pixels]
	@$(SETUP) run
	@$(PYTHON) tools/demo.py $(if $(INPUT),--input "$$INPUT") $(if $(SIZE),--size "$$SIZE")

test: ## run the tests [ARGS="-k name"]
	@$(SETUP) run test
	$(PYTHON) -m pytest -q -n auto --maxprocesses 4 --dist loadfile $(ARGS)

test-quick: ## run the core's and the interface's tests, without the slow ones
	@$(MAKE) --no-print-directory test ARGS="tests/core tests/test_interface.py \
		--ignore tests/core/mosaic --ignore tests/core/warmup --ignore tests/core/runtime/test_jit.py"

test-debian: ## run the tests on another Debian's QGIS [SUITE=trixie QGIS=3.40 ROOT=folder]
	tools/test_in_debian.sh "$(SUITE)" "$(ROOT)" "$(QGIS)" $(ARGS)

test-3.44: ## run the tests on QGIS 3.44, from Debian's backports [ROOT=folder]
	@$(MAKE) --no-print-directory test-debian SUITE=trixie-backports QGIS=3.44

test-windows: SUITE = windows
test-windows: ## run the core's tests on Windows Python under Wine [NUMPY=2 ROOT=folder]
	tools/test_in_wine.sh "$(ROOT)" "$(NUMPY)" $(ARGS)

lint: ## check style, layers, types, security and readiness for Qt 6
	@$(SETUP) run lint
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	@# These name a package after its folder, so they are shown the source through links.
	@rm -rf $(LINKS) && mkdir -p $(LINKS)/geoslic && cp -rs $(abspath $(SOURCE)) $(LINKS)/geoslic
	PYTHONPATH=$(LINKS) .venv/bin/lint-imports --no-cache
	$(PYTHON) -m mypy $(LINKS)/geoslic | sed 's|$(LINKS)/geoslic/||'
	$(PYTHON) -m bandit --quiet --recursive $(SOURCE)
	$(PYTHON) -m flake8 --jobs 1 --select QGS101,QGS102,QGS103,QGS104,QGS106,QGS107,QGS4 $(SOURCE)

format: ## fix what the linter can fix
	@$(SETUP) lint
	$(PYTHON) -m ruff check --fix-only .
	$(PYTHON) -m ruff format .

bench: ## run the benchmarks [DATA=folder ONLY=name]
	@$(SETUP) run bench
	@for script in tests/benchmarks/bench_$(or $(ONLY),*).py; do \
		$(PYTHON) $$script $(if $(DATA),--data "$$DATA") || exit; \
	done

zip: $(if $(wildcard tools/i18n.py),i18n) ## build build/geoslic.zip for the plugin manager
	@$(SETUP) zip
	@$(PYTHON) tools/package.py build/geoslic.zip

wheel: ## build the Python package, which needs no QGIS, into build/
	@$(SETUP) test
	$(PYTHON) -m hatchling build --target wheel --directory build

install: zip ## install the plugin and its packages into a QGIS profile [PROFILE=name]
	@# With the Python under .venv, which like QGIS does not see the Numba in there.
	@"$$(realpath $(PYTHON))" tools/install.py build/geoslic.zip $(if $(PROFILE),--profile "$$PROFILE")

i18n: ## update and compile the translations
	@$(SETUP)
	$(PYTHON) tools/i18n.py

docs: ## write the reference from the algorithms' help
	@$(SETUP) run
	$(PYTHON) tools/reference.py

pictures: ## remake the manual's pictures from the sample scene
	@$(SETUP) run
	$(PYTHON) tools/pictures.py
	$(PYTHON) tools/animation.py
