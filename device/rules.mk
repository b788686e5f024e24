# This test takes the place of the kernel behind the Linux link.
$(BUILD)/tests/device/links/test_linux_link: private override LDFLAGS += \
	-Wl,--wrap=open,--wrap=close,--wrap=ioctl,--wrap=poll,--wrap=read
