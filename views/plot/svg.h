/* What goes into gnuplot's SVG, and what is made of it afterwards. */
#ifndef LUTC_VIEWS_PLOT_SVG_H
#define LUTC_VIEWS_PLOT_SVG_H

#include "lutc/base/text.h"

/* A user's text as one line that XML can hold and that gnuplot passes on as it looks. */
const char *svg_safe_text(Arena *arena, const char *string);
/* The next document of gnuplot's output at `*rest`, as an <svg> element with this title and no ids, so that
   many can share a page. NULL if it is missing or malformed. */
const char *svg_take_next(Arena *arena, const char **rest, const char *title);

#endif
