/* What the rows of an imported table mean. Its bytes do not say so. */
#ifndef LUTC_FORMATS_IMPORT_MEANING_H
#define LUTC_FORMATS_IMPORT_MEANING_H

#include "formats/input_options.h"

/* Where the table was found. */
typedef enum { MEANING_OF_DUMP, MEANING_OF_ARRAY, MEANING_OF_UPDATE } MeaningSource;

/* The user's word comes first, then the display mode of an update that runs it, then its name, then an
 * array's content. `function` is the one that sends it, or NULL. */
void meaning_choose(Context *context, Table *table, MeaningSource source, const char *function,
                    const InputOptions *options);

#endif
