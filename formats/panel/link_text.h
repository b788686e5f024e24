/* A link from the text that names it. */
#ifndef LUTC_FORMATS_PANEL_LINK_TEXT_H
#define LUTC_FORMATS_PANEL_LINK_TEXT_H

#include "device/links/link.h"

/* Touches no device: the first job connects. `chip` is for a `sim:IMAGE` with no manifest, and may be NULL.
   The link lives in the context's arena, and can serve jobs that have other arenas. NULL after an error. */
Link *link_open(Context *context, const char *text, const Chip *chip);
/* Call it before that arena is released. NULL is ignored. */
void link_close(Link *link);

#endif
