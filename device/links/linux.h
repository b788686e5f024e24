/* A panel on the pins of a Linux board. */
#ifndef LUTC_DEVICE_LINKS_LINUX_H
#define LUTC_DEVICE_LINKS_LINUX_H

#include "device/links/link.h"

typedef enum { PIN_SDA, PIN_SCK, PIN_CS, PIN_DC, PIN_RST, PIN_BUSY, PIN_PWR, PIN_COUNT } Pin;

enum { NO_LINE = -1 };

/* "sda" and so on. */
extern const char *const pin_names[PIN_COUNT];

typedef struct {
    const char *spi_path;  /* NULL clocks every bit out on the lines of SDA and SCK */
    const char *gpio_path; /* NULL finds the header of a Raspberry Pi */
    int32_t lines[PIN_COUNT];
    uint32_t hertz;
} LinuxSettings;

Link *linux_link_new(Arena *arena, const LinuxSettings *settings) __attribute__((returns_nonnull));

#endif
