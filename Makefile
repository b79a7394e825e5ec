# The front door. CMake does the building.
BUILD ?= build
PREFIX ?= /usr/local
JOBS ?= $(shell nproc)
SEED ?= 1
COUNT ?= 30

.PHONY: all demo test mutate regress lint format fuzz bench install package test-install clean help configure

all: configure ## Build build/colorburst
	@cmake --build $(BUILD) -j $(JOBS) --target colorburst

demo: setup-run all ## Install what is missing, then simulate and build the classic example
	$(BUILD)/colorburst sim examples/classic.toml -o out/classic --trace
	$(BUILD)/colorburst build examples/classic.toml -o out/classic
	@echo
	@echo "Picture:   out/classic/picture.png"
	@echo "Trace:     out/classic/trace.fst ($(BUILD)/colorburst wave examples/classic.toml -o out/classic)"
	@echo "Bitstream: out/classic/colorburst_top.bin"

test: setup-test configure ## Install what is missing, build, and run the tests
	@cmake --build $(BUILD) -j $(JOBS)
	@ctest --test-dir $(BUILD) -j $(JOBS) --output-on-failure -LE regress

regress: setup-test configure ## Run the slow tests too, and write build/regress.xml
	@cmake --build $(BUILD) -j $(JOBS)
	@scripts/regress $(BUILD) $(JOBS)

mutate: setup-test all ## Count the planted faults that the proofs catch (SEED, COUNT)
	@scripts/mutate $(BUILD)/colorburst $(SEED) $(COUNT)

lint: setup-lint all ## Check the format and lint the C++, Verilog and shell
	@scripts/lint $(BUILD)

format: setup-lint ## Rewrite the C++ in the project's format
	@git ls-files -co --exclude-standard '*.cpp' '*.hpp' | xargs clang-format -i

fuzz: setup-fuzz ## Fuzz the parsers, for FUZZ_SECONDS (40) each
	@scripts/fuzz $(BUILD) $(FUZZ_SECONDS)

bench: setup-test all ## Measure speed, memory and logic size
	@scripts/bench $(BUILD)/colorburst

install: setup-run all ## Install under PREFIX (/usr/local), inside DESTDIR if given
	@umask 022 && DESTDIR="$(DESTDIR)" cmake --install $(BUILD) --prefix "$(PREFIX)" --strip

package: setup-package all ## Make a Debian package in build/
	@umask 022 && cd $(BUILD) && cpack

test-install: setup-run setup-package ## Install and package a clone, delete it, and use both
	@scripts/test-install

clean: ## Remove what was built
	rm -rf $(BUILD) out

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-13s %s\n", $$1, $$2 }' Makefile

configure: setup-build
	@test -f $(BUILD)/build.ninja || cmake -S . -B $(BUILD) -G Ninja --log-level=WARNING

setup-%:
	@scripts/setup $*

.NOTPARALLEL:
