TEST_PACKAGES += arduino-builder arduino-core-avr gcc-avr avr-libc libsimavr-dev libelf-dev
