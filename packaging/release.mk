# Installing, the source tarball and the Debian package.
PREFIX ?= /usr/local
SHARE = $(DESTDIR)$(PREFIX)/share
RELEASE := lutc-$(VERSION)
RELEASED_FILES := .ci .clang-format .clang-tidy .pre-commit-hooks.yaml LICENSE Makefile README.md bridge docs recorder \
	samples schemas $(CODE_FOLDERS)

.PHONY: install uninstall dist deb

$(BUILD)/lutc.1: $(BUILD)/lutc
	$< --manual-page > $@

$(BUILD)/lutc.bash: $(BUILD)/lutc
	$< --bash-completion > $@

install: $(BUILD)/lutc $(BUILD)/lutc.1 $(BUILD)/lutc.bash
	install -D -s -m 755 $(BUILD)/lutc '$(DESTDIR)$(PREFIX)/bin/lutc'
	install -D -m 644 $(BUILD)/lutc.1 '$(SHARE)/man/man1/lutc.1'
	install -D -m 644 $(BUILD)/lutc.bash '$(SHARE)/bash-completion/completions/lutc'
	find samples schemas recorder bridge/lutc_bridge -type f -exec install -D -m 644 {} '$(SHARE)/lutc/{}' \;
	find README.md LICENSE docs -type f -exec install -D -m 644 {} '$(SHARE)/doc/lutc/{}' \;

uninstall:
	rm -f '$(DESTDIR)$(PREFIX)/bin/lutc' '$(SHARE)/man/man1/lutc.1' '$(SHARE)/bash-completion/completions/lutc'
	rm -rf '$(SHARE)/lutc' '$(SHARE)/doc/lutc'

dist:
	@mkdir -p $(BUILD)
	tar --create --gzip --file $(BUILD)/$(RELEASE).tar.gz --transform 's,^,$(RELEASE)/,' --sort name \
		--owner 0 --group 0 --numeric-owner $(RELEASED_FILES)

deb: $(BUILD)/lutc
	rm -rf $(BUILD)/deb
	$(MAKE) install DESTDIR='$(abspath $(BUILD))/deb/debian/lutc' PREFIX=/usr
	packaging/make-deb $(BUILD)/deb $(VERSION) $(BUILD)
