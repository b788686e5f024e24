/* Any input as source, as `lutc decode` gives it. */
#ifndef LUTC_FORMATS_INPUT_DECODE_H
#define LUTC_FORMATS_INPUT_DECODE_H

#include "lutc/lang/language.h"

/* Where a table breaks a rule that would stop the build, the source gets a waiver that says it was found so.
 */
bool project_decode(Context *context, Project *project, PrintStyle style, Text *source);

#endif
