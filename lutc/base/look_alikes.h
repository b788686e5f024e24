/* What word processors, spreadsheets and East Asian keyboards put in place of ASCII. */
#ifndef LUTC_BASE_LOOK_ALIKES_H
#define LUTC_BASE_LOOK_ALIKES_H

#include "lutc/base/text.h"

enum { INVISIBLE_CHARACTER = 0x200B };

/* A space for every kind of space, a hyphen for every kind of minus, ASCII for a full-width form, and
   INVISIBLE_CHARACTER for all that have no width. Any other character comes back as it is. */
uint32_t plain_character(uint32_t character);
/* The bytes of the space or invisible character at `text`, other than a line end; 0 if there is none. */
size_t space_length(const char *text);
const char *skip_spaces(const char *text);

#endif
