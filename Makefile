# The front door. Every target installs what it lacks, builds, and then does its job.

BUILD ?= build
VLR := $(BUILD)/vlr
PREFIX ?= /usr/local
PYTHON ?= python3
# Passed to `vlr run`, as in: make table2 ARGS="--evaluations 3e7"
ARGS ?=
# With SLURM=1 a study goes to the cluster.
SHARDS ?= 8
CPUS ?= 1

PARTS := solver instances analysis harness
PAPER := table2 table3 table4 fig1 list-size
KEPT := $(PAPER) rivals baseline adaptive records ablation general
# Their solutions are too large to keep in results/reference, and too slow to verify in the tests.
STUDIES := $(KEPT) wider auto-ablation
NEED := scripts/packages.sh
configure = cmake -S . -B $(1) -G Ninja --log-level=WARNING $(2) $(CMAKE_ARGS) >/dev/null
# One job a core: more would only crowd each other out of the caches.
JOBS ?= $(shell nproc)
compile = cmake --build $(1) --parallel $(JOBS)
ctest = ctest --test-dir $(1) --output-on-failure --parallel $(JOBS)

ifeq ($(SLURM),1)
RUN = $(VLR) submit $(1) --shards $(SHARDS) --cpus $(CPUS) --reference results/reference \
      $(if $(PARTITION),--partition '$(PARTITION)') $(if $(ACCOUNT),--account '$(ACCOUNT)') \
      $(if $(TIME),--time '$(TIME)') $(if $(MEM),--mem '$(MEM)') $(ARGS) $(if $(SBATCH),-- $(SBATCH))
JOINT_REPORT = @echo "When the jobs have ended, the same command without SLURM=1 writes the joint report."
else
RUN = $(VLR) run $(1) --report --reference results/reference $(ARGS)
# $(1) names the report. It takes the same suffix as the studies' folders, if they are a trial.
JOINT_REPORT = @suffix=$$($(VLR) run $(firstword $(2)) --where $(ARGS)) && \
      suffix=$${suffix\#results/$(firstword $(2))} && \
      $(VLR) report $(foreach study,$(2),"$$($(VLR) run $(study) --where $(ARGS))") \
        --no-export --out "results/$(1)$$suffix"
endif

.NOTPARALLEL:
.PHONY: help build $(STUDIES) paper bounds reference test test-build lint format sanitize sanitize-threads test-install \
        sanitize-build sanitize-threads-build test-python test-git-url docs test-slurm test-neon fuzz bench install deb wheel clean

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / {printf "  make %-17s %s\n", $$1, $$2}' Makefile
	@echo 'Studies take ARGS="--evaluations 3e7" for a trial, and SLURM=1 [PARTITION= ACCOUNT= TIME= MEM= SBATCH= SHARDS= CPUS=].'

build: ## Build the program, build/vlr
	@$(NEED) build
	@test -f $(BUILD)/build.ninja || $(call configure,$(BUILD))
	@$(call compile,$(BUILD)) --target vlr

fig1: ## Figure 1: lists of 1 and 8,000 on G37
table2: ## Table 2: G1 to G54
table3: ## Table 3: VLH against VLR
table4: ## Table 4: five values of d
list-size: ## Five list sizes, with paired seeds
rivals: ## The paper's rivals, run live against VLR at equal cost; up to an hour
baseline: ## Simulated annealing against VLR
records: ## The population solver on all 71 graphs, 60 s a run
ablation: ## The population solver with each part turned off
general: ## Is VLR a general-purpose method? Fifteen kinds of problem; about 5 minutes
wider: ## VLR against the other methods on QUBOs of eleven kinds
auto-ablation: ## The default solver with each part turned off
$(filter-out adaptive,$(STUDIES)): build
	$(call RUN,$@)

adaptive: table4 ## Adaptive d and geometric escape counts, against the best fixed d
	$(call RUN,$@)
	$(call JOINT_REPORT,adaptive-report,table4 adaptive)

paper: $(PAPER) ## All the paper's studies, and the verdicts: results/paper/report.html
	$(call JOINT_REPORT,paper,$(PAPER))

bounds: build ## Prove a bound for all 71 graphs, into results/bounds.csv; about 3 minutes
	mkdir -p results && scripts/gset-bounds.sh $(VLR) >results/bounds.csv
	diff instances/builtin/bounds.csv results/bounds.csv && echo "It equals the stored table."

reference: build ## Put the finished studies of results/ into results/reference, and redraw it
	for study in $(wildcard $(addprefix results/,$(KEPT))); do \
	  rm -rf $(BUILD)/kept && $(VLR) archive $$study --out $(BUILD)/kept || exit 1; \
	  kept=results/reference/$${study#results/} && rm -rf $$kept && mv $(BUILD)/kept $$kept; done
	rm -f $(addprefix results/reference/,report.html tables.tex verdicts.* 00-start-here.md)
	$(VLR) report results/reference --brief --out results/reference >/dev/null

test-build:
	@$(NEED) build test
	@$(call configure,$(BUILD),-DVLR_TESTS=ON)
	@$(call compile,$(BUILD))

test: test-build ## Run the tests
	$(call ctest,$(BUILD))

lint: ## Check the format and run the linters
	@$(NEED) build test lint python
	@$(call configure,$(BUILD),-DVLR_TESTS=ON)
	scripts/lint.sh $(BUILD)

format: ## Format the code
	@$(NEED) lint python
	@scripts/python-env.sh $(BUILD)/lint-tools lint
	$(BUILD)/lint-tools/bin/ruff format --no-cache python examples scripts
	git ls-files -co --exclude-standard '*.cpp' '*.hpp' | xargs clang-format -i

sanitize-build:
	@$(NEED) build test
	@$(call configure,$(BUILD)/sanitize,-DVLR_TESTS=ON -DVLR_SANITIZE=ON)
	@$(call compile,$(BUILD)/sanitize) --target $(PARTS:=_tests)

sanitize: sanitize-build ## Run the tests under ASan and UBSan; PARTS picks some, SKIP leaves some out
	for part in $(PARTS); do $(call ctest,$(BUILD)/sanitize/$$part) $(if $(SKIP),-E '$(SKIP)') || exit 1; done

sanitize-threads-build:
	@$(NEED) build test
	@$(call configure,$(BUILD)/threads,-DVLR_TESTS=ON -DVLR_PROGRAM=ON -DVLR_SANITIZE_THREADS=ON)
	@$(call compile,$(BUILD)/threads) --target solver_tests harness_tests

sanitize-threads: sanitize-threads-build ## Run the tests of solve() and of the study runner under ThreadSanitizer
	scripts/without-aslr.sh $(call ctest,$(BUILD)/threads/solver) -R '^(Solve|ThreadPool)\.'
	scripts/without-aslr.sh $(call ctest,$(BUILD)/threads/harness) -R '^Library\.'

test-install: deb ## Use the package, and the library from an outside project
	scripts/test-install.sh $(BUILD)

test-python: build wheel ## Test the wheel in a new virtual environment
	@$(NEED) tex
	scripts/test-python.sh $(BUILD)

test-git-url: ## Have pip build the package from this checkout's last commit, and use it elsewhere
	@$(NEED) build python
	rm -rf $(BUILD)/git-url && $(PYTHON) -m venv $(BUILD)/git-url
	$(BUILD)/git-url/bin/pip install --quiet 'git+file://$(CURDIR)'
	scripts/try-installed.sh $(BUILD)/git-url/bin/vlr $(BUILD)/git-url/bin/python

docs: wheel ## Write the pages of docs/reference that come from the code
	rm -rf $(BUILD)/docs-tools && $(PYTHON) -m venv $(BUILD)/docs-tools
	$(BUILD)/docs-tools/bin/pip install --quiet dist/*.whl dimod
	$(BUILD)/docs-tools/bin/python scripts/reference_pages.py docs/reference

test-slurm: build ## Run a study through a one-node Slurm on loopback (needs root)
	@$(NEED) slurm
	scripts/test-slurm.sh $(VLR)

test-neon: ## Run the kernel's tests on NEON, cross-compiled, under qemu
	@$(NEED) build test neon
	scripts/test-neon.sh $(BUILD)/neon

fuzz: ## Fuzz each reader for FUZZ_SECONDS (300)
	@$(NEED) build fuzz
	@$(call configure,$(BUILD)/fuzz,-DCMAKE_CXX_COMPILER=clang++ -DVLR_FUZZ=ON)
	@$(call compile,$(BUILD)/fuzz) --target readers_fuzz config_fuzz
	scripts/fuzz.sh $(BUILD)/fuzz $(or $(FUZZ_SECONDS),300)

bench: ## Run the benchmarks; ARGS go to Google Benchmark
	@$(NEED) build test
	@$(call configure,$(BUILD),-DVLR_TESTS=ON)
	@$(call compile,$(BUILD)) --target kernel_bench tabu_bench flips_bench ticks_bench reader_bench deadline_bench
	$(BUILD)/kernel_bench --benchmark_counters_tabular=true $(ARGS)
	$(BUILD)/tabu_bench $(ARGS)
	$(BUILD)/flips_bench $(ARGS)
	$(BUILD)/ticks_bench $(ARGS)
	$(BUILD)/reader_bench $(ARGS)
	$(BUILD)/deadline_bench --benchmark_counters_tabular=true $(ARGS)

install: build ## Install under DESTDIR and PREFIX
	DESTDIR='$(DESTDIR)' cmake --install $(BUILD) --prefix '$(PREFIX)'

deb: build ## Make a Debian package in build/
	@$(NEED) deb
	cd $(BUILD) && cpack -G DEB

wheel: ## Make a Python wheel in dist/, which needs no compiler and no system package
	@$(NEED) build python
	scripts/wheel.sh $(BUILD)

clean: ## Remove the build; results stay
	rm -rf $(BUILD) $(BUILD)-wheel dist
