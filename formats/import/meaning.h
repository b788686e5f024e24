/* What the rows of an imported table mean. Its bytes do not say so. */
#ifndef LUTC_FORMATS_IMPORT_MEANING_H
#define LUTC_FORMATS_IMPORT_MEANING_H

#include "formats/input_options.h"

/* The user's word comes first, then the display mode if the table `is_run`, then its name, then its content.
 */
void meaning_choose(Context *context, Table *table, bool is_run, const InputOptions *options);

#endif
