# The page, built into the program, and the checks of its code.
CODEMIRROR ?= /usr/share/javascript/codemirror
# Debian's python3-selenium is for the system's own Python.
PYTHON ?= /usr/bin/python3
NODE_MODULES ?= /usr/share/nodejs
PAGE_FILES := $(wildcard studio/page/*.html studio/page/*.css studio/page/*.js)
CODEMIRROR_FILES := $(addprefix $(CODEMIRROR)/,lib/codemirror.js lib/codemirror.css addon/hint/show-hint.js \
	addon/hint/show-hint.css addon/edit/matchbrackets.js addon/comment/comment.js)

.PHONY: check-page test-studio bench-studio

$(BUILD)/generated/assets.c: studio/embed $(PAGE_FILES) | $(AFTER_SETUP)
	@mkdir -p $(@D)
	studio/embed $(PAGE_FILES) $(CODEMIRROR_FILES) > $@

$(ASSETS): $(BUILD)/generated/assets.c
	$(CC) -I. -std=c11 -c $< -o $@

check-page: | $(AFTER_SETUP)
	NODE_PATH=$(NODE_MODULES) tsc --project studio/page --typeRoots $(NODE_MODULES)/@types --baseUrl $(NODE_MODULES)/@types
	NODE_PATH=$(NODE_MODULES) eslint --format unix --max-warnings 0 studio/page

test: $(if $(findstring $(or $(ONLY),tests),tests/studio),test-studio)

test-studio: $(BUILD)/lutc
	$(WITH_LUTC) $(PYTHON) -B -m unittest discover --start-directory tests/studio $(if $(CASE),-k $(CASE))

bench-studio: $(BUILD)/lutc
	@$(WITH_LUTC) $(PYTHON) -B tests/studio/bench.py
