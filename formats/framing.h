/* Tables inside lists of commands. A list is walked entry by entry, never searched: 0x32 is a voltage too. */
#ifndef LUTC_FORMATS_FRAMING_H
#define LUTC_FORMATS_FRAMING_H

#include "formats/found.h"

typedef struct {
    Found *table;
    /* The part of the list that holds its bytes. */
    size_t first;
    size_t end;
} Framed;

typedef LIST(Framed) FramedList;

/* The tables that `list` sends, or none if it is no command list. `is_unknown` is NULL, or marks the bytes
   whose value is not known; those may stand for commands and actions, but not for lengths. */
FramedList framing_unwrap(const Found *list, const bool *is_unknown);
/* The commands of a list in that framing which holds settings alone; none if it is no such list. */
SentList framing_read_settings(const Found *list, const char *framing);

#endif
