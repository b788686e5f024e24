/* The files of the page, which studio/embed builds into the program. */
#ifndef LUTC_STUDIO_ASSETS_H
#define LUTC_STUDIO_ASSETS_H

#include "lutc/base/text.h"

typedef struct {
    const char *name; /* NULL ends the list */
    Bytes content;
} Asset;

extern const Asset studio_assets[];

#endif
