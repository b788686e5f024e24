/* The patterns of a .gitignore file:

       build/          a folder of this name, at any depth
       /panel_?.h      only beside the file
       !panel_a.h      an exception to an earlier line */
#ifndef LUTC_FORMATS_GATE_IGNORE_PATTERNS_H
#define LUTC_FORMATS_GATE_IGNORE_PATTERNS_H

#include "lutc/base/text.h"

typedef struct IgnorePattern IgnorePattern;

/* A chain has the last line first, and shares its earlier part with the chains of outer folders. NULL is the
   empty chain. `folder_length` is how much of a path names the file's folder, with its slash. */
const IgnorePattern *ignore_patterns_add(Arena *arena, const IgnorePattern *earlier, Bytes file,
                                         size_t folder_length);
/* `path` is from the top of the repository. The folders above it are not tested. */
bool ignore_patterns_match(const IgnorePattern *chain, const char *path, bool is_folder);

#endif
