/* JSON as text in an arena. */
#ifndef LUTC_FORMATS_JSON_TEXT_H
#define LUTC_FORMATS_JSON_TEXT_H

#include "lutc/base/text.h"

#include <jansson.h>

/* `flags` are those of json_dumps. */
void text_add_json(Text *out, const json_t *value, size_t flags);

#endif
