/* Which channel of a capture is which pin. */
#ifndef LUTC_FORMATS_CAPTURE_CHANNELS_H
#define LUTC_FORMATS_CAPTURE_CHANNELS_H

#include "lutc/base/diagnostics.h"

typedef enum { PIN_CLOCK, PIN_DATA, PIN_SELECT, PIN_DC, PIN_RESET, PIN_BUSY, PIN_COUNT } Pin;

enum { NO_CHANNEL = -1, MAX_CHANNELS = 4096 };

typedef struct {
    int channels[PIN_COUNT]; /* indexes of the names, or NO_CHANNEL */
} PinMap;

/* The pins at one moment. Bit n of each mask is pin n. */
typedef struct {
    uint8_t levels;
    uint8_t known; /* clear until a pin is first driven */
    uint32_t line;
    double time_ms;
} Sample;

/* A simulator lists a signal under every scope that it passes through: "tb.epd.sck". */
typedef struct {
    const char *path;
    int channel;
} ChannelPath;

typedef LIST(ChannelPath) ChannelPathList;

/* Whether a channel of this name would be taken for that pin. */
bool channel_suggests(const char *name, Pin pin);
/* `choices` are ROLE=NAME; the other pins are guessed from the names. Reports a missing clock or data pin. */
bool channels_assign(Context *context, Place place, const StringList *names, const ChannelPathList *paths,
                     const StringList *choices, PinMap *map);
/* "clk=D0, data=D1" */
const char *channels_format(Arena *arena, const StringList *names, const PinMap *map);

#endif
