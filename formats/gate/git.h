/* What git ignores in a folder. Its files are read directly, so git need not be installed. */
#ifndef LUTC_FORMATS_GATE_GIT_H
#define LUTC_FORMATS_GATE_GIT_H

#include "formats/gate/ignore_patterns.h"

typedef struct Repository Repository;

typedef struct {
    Repository *repository; /* NULL outside one, where .gitignore files still apply */
    const IgnorePattern *patterns;
    const char *path; /* from the top, with a closing slash; "" at the top */
    bool is_ignored;  /* and is visited only for the tracked files in it */
} GitFolder;

/* The top of the working tree that contains a folder, as an absolute path; or NULL. */
const char *git_top(Arena *arena, const char *folder);
/* For a folder that the user names, which is never ignored itself. Call git_folder_enter next. */
GitFolder git_folder_named(Arena *arena, const char *folder);
/* For a folder inside another. Call git_folder_enter next. */
GitFolder git_folder_inside(Arena *arena, const GitFolder *outer, const char *name);
/* Takes in the folder's own .git and .gitignore. */
void git_folder_enter(Arena *arena, GitFolder *git, const char *folder);
bool git_ignores(Arena *arena, const GitFolder *git, const char *name, bool is_folder);

#endif
