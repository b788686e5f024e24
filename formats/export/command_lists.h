/* The command list of Adafruit_EPD: a command, a count and the data, again and again. */
#ifndef LUTC_FORMATS_EXPORT_COMMAND_LISTS_H
#define LUTC_FORMATS_EXPORT_COMMAND_LISTS_H

#include "formats/export/output.h"

enum { ADAFRUIT_END = 0xFE, ADAFRUIT_WAIT = 0xFF };

const char *adafruit_list_name(const Output *output);
/* `guide` is lines that say how to use the list. Resets are left to the library. */
bool adafruit_list_write(const Output *output, const Sequence *commands, const char *guide);

#endif
