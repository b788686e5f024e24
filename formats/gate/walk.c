#include "formats/gate/walk.h"

#include "formats/gate/git.h"
#include "lutc/base/files.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    EntryKind kind;
} Entry;

typedef struct {
    Arena arena;
    const char *path;
    GitFolder git;
    Visitor *visit;
    void *state;
    LIST(Entry) entries;
} Folder;

static void take_entry(void *state, const char *name, EntryKind kind) {
    Folder *folder = state;
    if (strcmp(name, ".git") != 0) {
        *LIST_PUSH(&folder->arena, &folder->entries) =
            (Entry){arena_copy(&folder->arena, name, strlen(name)), kind};
    }
}

static int by_name(const void *first, const void *second) {
    return strcmp(((const Entry *)first)->name, ((const Entry *)second)->name);
}

static void walk(Folder folder);

/* Links to folders are not followed, as they can form a circle. */
static void visit_entry(Folder *folder, const Entry *entry) {
    Arena scratch = {.on_exhausted = folder->arena.on_exhausted};
    const char *path = file_join(&scratch, folder->path, entry->name);
    path = strcmp(path, "-") == 0 ? "./-" : path;
    if (git_ignores(&scratch, &folder->git, entry->name, entry->kind == ENTRY_FOLDER)) {
        folder->visit(folder->state, path, WALKED_IGNORED);
    } else if (entry->kind == ENTRY_FOLDER) {
        walk((Folder){.arena.on_exhausted = scratch.on_exhausted,
                      .path = path,
                      .git = git_folder_inside(&scratch, &folder->git, entry->name),
                      .visit = folder->visit,
                      .state = folder->state});
    } else {
        const bool is_file =
            entry->kind == ENTRY_FILE || (entry->kind == ENTRY_LINK && system_status(path).is_regular);
        folder->visit(folder->state, path, is_file ? WALKED_FILE : WALKED_NO_FILE);
    }
    arena_release(&scratch);
}

static void walk(Folder folder) {
    if (!system_read_folder(folder.path, take_entry, &folder)) {
        folder.visit(folder.state, folder.path, WALKED_UNREADABLE);
    }
    if (folder.entries.count > 0) {
        qsort(folder.entries.items, folder.entries.count, sizeof(Entry), by_name);
        git_folder_enter(&folder.arena, &folder.git, folder.path);
    }
    LIST_EACH (const Entry, entry, &folder.entries) {
        visit_entry(&folder, entry);
    }
    arena_release(&folder.arena);
}

void walk_folder(const Arena *arena, const char *folder, Visitor *visit, void *state) {
    Arena scratch = {.on_exhausted = arena->on_exhausted};
    walk((Folder){.arena.on_exhausted = arena->on_exhausted,
                  .path = folder,
                  .git = git_folder_named(&scratch, folder),
                  .visit = visit,
                  .state = state});
    arena_release(&scratch);
}
