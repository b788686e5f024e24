# `make` gives build/lutc. The README lists the other targets.
VERSION := 1.0.0
BUILD ?= build
SHARED ?= ../shared
CFLAGS ?= -O2 -g
CXXFLAGS ?= $(CFLAGS)

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wformat=2 -Wundef -Wvla -Wwrite-strings \
	-Wcast-qual $(if $(WERROR),-Werror)
C_ONLY := -std=c11 -Wstrict-prototypes -Wmissing-prototypes
PREPROCESS := -I. -D_XOPEN_SOURCE=700 -DLUTC_VERSION='"$(VERSION)"' \
	$(patsubst -I%,-isystem %,$(shell pkg-config --cflags libxml-2.0 2>/dev/null)) $(CPPFLAGS)
LIBS = -no-pie -Wl,--unresolved-symbols=ignore-in-object-files -Wl,--as-needed -lxml2 -ljansson -lgsl -lgslcblas -lboost_iostreams -lboost_filesystem -lm

sources = $(sort $(shell find $(wildcard $(1)) /dev/null -name '*.c' -o -name '*.cpp'))
objects = $(patsubst %,$(BUILD)/obj/%.o,$(basename $(1)))

LIBRARY_SOURCES := $(call sources,lutc analysis otp formats)
CLI_SOURCES := $(call sources,cli)
SUPPORT_SOURCES := $(call sources,tests/support)
CONFORMANCE_SOURCES := $(call sources,tests/conformance)
TEST_SOURCES := $(filter-out $(CONFORMANCE_SOURCES),$(sort $(shell find tests -name 'test_*.c')))
ALL_SOURCES := $(LIBRARY_SOURCES) $(CLI_SOURCES) $(call sources,tests)
HEADERS := $(shell find $(wildcard lutc analysis otp formats cli tests) -name '*.h')

LIBRARY := $(BUILD)/liblutc.a
# ONLY=word runs the test programs whose path holds that word.
programs = $(foreach source,$(1),$(if $(findstring $(or $(ONLY),tests),$(source)),$(BUILD)/$(basename $(source))))
TESTS := $(call programs,$(TEST_SOURCES))
CONFORMANCE := $(call programs,$(CONFORMANCE_SOURCES))

.PHONY: all test conformance fuzz run-fuzzers format check-format tidy clean
.SECONDARY:
.DELETE_ON_ERROR:

all: $(BUILD)/lutc

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(PREPROCESS) $(C_ONLY) $(WARNINGS) $(CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/obj/%.o: %.cpp
	@mkdir -p $(@D)
	$(CXX) $(PREPROCESS) -std=c++17 $(WARNINGS) $(CXXFLAGS) -MMD -MP -c $< -o $@

$(LIBRARY): $(call objects,$(LIBRARY_SOURCES))
	@rm -f $@
	@$(AR) rcs $@ $^

WHOLE_LIBRARY = -Wl,--whole-archive $(LIBRARY) -Wl,--no-whole-archive

$(BUILD)/lutc: $(call objects,$(CLI_SOURCES)) $(LIBRARY)
	$(CXX) $(CFLAGS) $(LDFLAGS) $(filter %.o,$^) $(WHOLE_LIBRARY) $(LIBS) -o $@

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(call objects,$(SUPPORT_SOURCES)) $(LIBRARY)
	@mkdir -p $(@D)
	$(CXX) $(CFLAGS) $(LDFLAGS) $(filter %.o,$^) $(WHOLE_LIBRARY) -lcmocka $(LIBS) -o $@

run_tests = @failed=0; for program in $(1); do echo "== $$program"; \
	ROOT='$(CURDIR)' PATH='$(abspath $(BUILD))':"$$PATH" $(2) $$program || failed=1; done; exit $$failed

test: $(BUILD)/lutc $(TESTS)
	$(call run_tests,$(TESTS))

conformance: $(BUILD)/lutc $(CONFORMANCE)
	$(call run_tests,$(CONFORMANCE),SHARED='$(abspath $(SHARED))')

FUZZ_SECONDS ?= 300
FUZZERS := $(call programs,$(wildcard tests/fuzz/fuzz_*.c))
SANITIZE := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all

$(BUILD)/tests/fuzz/%: $(BUILD)/obj/tests/fuzz/%.o $(LIBRARY)
	@mkdir -p $(@D)
	$(CXX) $(CFLAGS) -fsanitize=fuzzer $< $(WHOLE_LIBRARY) $(LIBS) -o $@

# Findings and the growing corpus stay beside each fuzzer, in the build folder.
run-fuzzer/%: $(BUILD)/tests/fuzz/fuzz_%
	@mkdir -p $<.corpus
	$< -max_total_time=$(FUZZ_SECONDS) -timeout=20 -max_len=16384 -verbosity=0 -print_final_stats=1 \
		-artifact_prefix=$<- $<.corpus $(wildcard tests/fuzz/seeds/$*)

run-fuzzers: $(patsubst $(BUILD)/tests/fuzz/fuzz_%,run-fuzzer/%,$(FUZZERS))

FUZZ_CC ?= clang
fuzz:
	$(MAKE) BUILD=$(BUILD)/fuzz CC='$(FUZZ_CC)' CXX='$(FUZZ_CC)++' CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link' run-fuzzers

format:
	clang-format -i $(ALL_SOURCES) $(HEADERS)

check-format:
	clang-format --dry-run --Werror $(ALL_SOURCES) $(HEADERS)

tidy: $(addprefix tidy/,$(ALL_SOURCES))

tidy/%:
	clang-tidy --quiet $* -- $(PREPROCESS) $(if $(filter %.c,$*),-std=c11,-std=c++17)

clean:
	rm -rf $(BUILD)

-include $(patsubst %.o,%.d,$(call objects,$(ALL_SOURCES)))
