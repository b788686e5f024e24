/* Writing one cell of a CSV file. */
#ifndef LUTC_FORMATS_CSV_CELL_H
#define LUTC_FORMATS_CSV_CELL_H

#include "lutc/base/text.h"

/* A user's text stays text: it is quoted where needed, and no spreadsheet takes it for a formula. */
void csv_add_text(Text *out, const char *user_text);

#endif
