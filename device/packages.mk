# For the pictures of `lutc panel show`.
BUILD_PACKAGES += libpng-dev
OTHER_LIBS += -lpng -lz
