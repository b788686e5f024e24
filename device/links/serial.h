/* A panel behind the bridge sketch, on a serial port. */
#ifndef LUTC_DEVICE_LINKS_SERIAL_H
#define LUTC_DEVICE_LINKS_SERIAL_H

#include "device/links/link.h"

typedef struct {
    const char *path;
    uint32_t baud;
    uint32_t timeout_ms; /* before a request is repeated, besides the time that its bytes take */
} SerialSettings;

Link *serial_link_new(Arena *arena, const SerialSettings *settings) __attribute__((returns_nonnull));

#endif
