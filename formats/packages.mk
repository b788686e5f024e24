TEST_PACKAGES += gcc-avr avr-libc simavr
