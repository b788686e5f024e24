/* Every file in a folder and below it, in the order of their names. */
#ifndef LUTC_FORMATS_GATE_WALK_H
#define LUTC_FORMATS_GATE_WALK_H

#include "lutc/base/arena.h"

typedef enum {
    WALKED_FILE,
    WALKED_IGNORED,    /* a file or a whole folder, by git */
    WALKED_NO_FILE,    /* a link to a folder or to nothing, a pipe or a device */
    WALKED_UNREADABLE, /* a folder; errno has the cause */
} Walked;

/* The path lasts until the call returns. */
typedef void Visitor(void *state, const char *path, Walked what);

/* Of `arena`, only on_exhausted is used: a folder's memory is freed when the walk leaves it. */
void walk_folder(const Arena *arena, const char *folder, Visitor *visit, void *state);

#endif
