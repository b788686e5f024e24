/* Source that lutc prints has lengths in comments. The first edit would make them wrong. */
#ifndef LUTC_FORMATS_EDIT_LENGTH_COMMENTS_H
#define LUTC_FORMATS_EDIT_LENGTH_COMMENTS_H

#include "lutc/base/text.h"

/* Removes each comment such as `# 200 ms` or `# 12 frames` that follows a statement. */
const char *without_length_comments(Arena *arena, const char *printed);

#endif
