/* The differences between two inputs, in words. */
#ifndef LUTC_VIEWS_TEXT_DIFF_H
#define LUTC_VIEWS_TEXT_DIFF_H

#include "analysis/diff/diff.h"

/* `caveats` go into the last line, which is the verdict. */
void diff_print(Text *out, const Diff *diff, const CaveatList *caveats, int update_control);

#endif
