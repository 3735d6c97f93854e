# Everything uses the release profile, because HiGHS is compiled once for each profile.
CARGO := cargo
FLAGS := --release --locked
OPT := $(CARGO) run $(FLAGS) --quiet --
BENCH := $(CARGO) bench --locked --bench
JOBS ?= 2
# The environment of maturin, ruff and mypy.
TOOLS := $(or $(CARGO_TARGET_DIR),target)/python/tools

.PHONY: compare test test-rust test-python test-tools lint bench bench-variants bench-python
.PHONY: paper install wheel build prerequisites python-tools

compare: build
	$(OPT) compare instances/

test: test-rust test-python

# With --workspace, the library is compiled as the wheel needs it, and so only once.
test-rust: prerequisites
	@scripts/prerequisites.sh python
	$(CARGO) test $(FLAGS) --workspace

test-python: wheel
	scripts/with-wheel.sh -m pytest python/tests

# The tests that need CBC, GLPK, Chromium or pdflatex.
test-tools: prerequisites
	@scripts/prerequisites.sh tools
	$(CARGO) test $(FLAGS) --workspace --test cli -- --ignored

lint: prerequisites python-tools
	$(CARGO) fmt --all --check
	$(CARGO) clippy $(FLAGS) --workspace --all-targets -- -D warnings
	$(CARGO) check $(FLAGS)
	$(CARGO) clippy $(FLAGS) --no-default-features -- -D warnings
	$(TOOLS)/bin/ruff format --check python benches models
	$(TOOLS)/bin/ruff check python benches models
	$(TOOLS)/bin/mypy python/barrier_opt models/check.py

bench: prerequisites
	$(BENCH) stages
	$(BENCH) targets -- solver engine sites sure overruns

# What normalising, several barriers, secure hand-overs and presets cost.
bench-variants: prerequisites
	$(BENCH) targets -- variants

# What a call from Python adds to a solve.
bench-python: wheel
	scripts/with-wheel.sh benches/python.py

# The paper's experiment under both readings of its angle, and each of its claims by itself.
paper: build
	for angle in half full; do \
	  $(OPT) generate --suite paper --repeats 10 --angle $$angle --out results/instances-$$angle && \
	  $(OPT) compare results/instances-$$angle --algorithms all \
	    --runs 3 --jobs $(JOBS) --time-limit 60 --out results/paper-$$angle && \
	  $(OPT) compare results/instances-$$angle \
	    --algorithms mmfa,mmfa:edmonds-karp,mmfa:forward,mmfa:rounds=2,mmfa:most-relief \
	    --runs 3 --jobs $(JOBS) --out results/claims-$$angle || exit; \
	done

install: prerequisites
	$(CARGO) install --locked --path .

wheel: prerequisites python-tools
	rm -f dist/barrier_opt-*.whl
	$(TOOLS)/bin/maturin build --release --out dist

build: prerequisites
	$(CARGO) build $(FLAGS)

prerequisites:
	@scripts/prerequisites.sh

python-tools:
	@scripts/prerequisites.sh python
	@test -x $(TOOLS)/bin/pip || python3 -m venv $(TOOLS)
	@$(TOOLS)/bin/pip install --quiet --disable-pip-version-check --requirement python/tools.txt
