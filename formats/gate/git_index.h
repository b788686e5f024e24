/* The paths that git tracks, from its index file. No pattern makes git ignore one of them. */
#ifndef LUTC_FORMATS_GATE_GIT_INDEX_H
#define LUTC_FORMATS_GATE_GIT_INDEX_H

#include "lutc/base/text.h"

/* Versions 2 to 4, with either length of hash. False for any other, and for a split index. */
bool git_index_read(Arena *arena, Bytes index, StringList *paths);
/* Whether the path is among them, or is a folder that contains one. */
bool git_index_has(Arena *arena, const StringList *paths, const char *path);

#endif
