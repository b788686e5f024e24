BUILD_PACKAGES += libevent-dev libjs-codemirror
TEST_PACKAGES += chromium-driver python3-selenium
CHECK_PACKAGES += node-typescript eslint
OTHER_LIBS += -levent_extra -levent_core
