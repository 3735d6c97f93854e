# Everything uses the release profile, because HiGHS is compiled once for each profile.
CARGO := cargo
FLAGS := --release --locked
OPT := $(CARGO) run $(FLAGS) --quiet --
JOBS ?= 2

.PHONY: compare test test-tools lint bench bench-variants bench-pan paper install build prerequisites

compare: build
	$(OPT) compare instances/

test: prerequisites
	$(CARGO) test $(FLAGS)

# The tests that need CBC, GLPK, Chromium or pdflatex.
test-tools: prerequisites
	@scripts/prerequisites.sh tools
	$(CARGO) test $(FLAGS) --test cli -- --ignored

lint: prerequisites
	$(CARGO) fmt --check
	$(CARGO) clippy $(FLAGS) --all-targets -- -D warnings
	$(CARGO) check $(FLAGS)
	$(CARGO) clippy $(FLAGS) --no-default-features -- -D warnings

bench: prerequisites
	$(CARGO) bench --locked --bench stages
	$(CARGO) bench --locked --bench targets

# What secure hand-overs and several barriers cost.
bench-variants: prerequisites
	$(CARGO) bench --locked --bench variants

# What panning proves and gains.
bench-pan: prerequisites
	$(CARGO) bench --locked --bench pan

# The paper's experiment under both readings of its angle, and each of its claims by itself.
paper: build
	for angle in half full; do \
	  $(OPT) generate --suite paper --repeats 10 --angle $$angle --out results/instances-$$angle && \
	  $(OPT) compare results/instances-$$angle --algorithms all \
	    --runs 3 --jobs $(JOBS) --time-limit 60 --out results/paper-$$angle && \
	  $(OPT) compare results/instances-$$angle \
	    --algorithms mmfa,mmfa:edmonds-karp,mmfa:forward,mmfa:rounds=2 \
	    --runs 3 --jobs $(JOBS) --out results/claims-$$angle || exit; \
	done

install: prerequisites
	$(CARGO) install --locked --path .

build: prerequisites
	$(CARGO) build $(FLAGS)

prerequisites:
	@scripts/prerequisites.sh
