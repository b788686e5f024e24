/* A logic-analyser capture as the commands that it carries. */
#ifndef LUTC_FORMATS_CAPTURE_SPI_H
#define LUTC_FORMATS_CAPTURE_SPI_H

#include "device/simulator/event.h"
#include "lutc/base/stream.h"

typedef struct Spi Spi;

/* `channels` are ROLE=NAME, and `wires` is 3, 4, or 0 to tell from the capture. NULL after an error. */
Spi *spi_open(Context *context, Stream *stream, const StringList *channels, unsigned wires);
Wiring spi_wiring(const Spi *spi);
/* "4-wire SPI: clk=SCK, data=MOSI" */
const char *spi_describe(const Spi *spi);
/* False at the end or after an error. The event's data lasts until the next call. */
bool spi_next(Spi *spi, Event *event);

#endif
