# The sketch, built for an Uno with Debian's Arduino tools, and the test that runs it in simavr.
BRIDGE_FIRMWARE := $(BUILD)/bridge/lutc_bridge.ino.elf

.PHONY: bridge
bridge: $(BRIDGE_FIRMWARE)

# Debian's core uses DECIMAL_DIG, which its avr-gcc does not define for C++.
$(BRIDGE_FIRMWARE): bridge/lutc_bridge/lutc_bridge.ino | $(AFTER_SETUP)
	@mkdir -p $(@D)
	arduino-builder -compile -quiet -fqbn arduino:avr:uno -hardware /usr/share/arduino/hardware \
		-hardware /usr/share/arduino-builder -tools /usr/bin -build-path '$(abspath $(@D))' \
		-prefs compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__ $<

$(BUILD)/tests/bridge/test_bridge: private OTHER_LIBS += -lsimavr -lelf
$(BUILD)/tests/bridge/test_bridge: | $(BRIDGE_FIRMWARE)
$(BUILD)/obj/tests/bridge/%.o tidy/tests/bridge/%: CPPFLAGS += -DBRIDGE_FIRMWARE='"$(abspath $(BRIDGE_FIRMWARE))"'
