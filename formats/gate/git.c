/* Whatever cannot be read here ignores nothing, so a fault makes lutc check more files and never fewer. */
#include "formats/gate/git.h"

#include "formats/gate/git_index.h"
#include "lutc/base/files.h"
#include "lutc/base/stream.h"

#include <stdlib.h>
#include <string.h>

struct Repository {
    Arena *arena;
    const char *index_path; /* NULL once it has been read, which is when a pattern first matches */
    bool index_is_known;
    StringList tracked;
};

/* Empty if the file is not there. */
static Bytes read_quietly(Arena *arena, const char *path) {
    Context quiet = {.arena = arena};
    Bytes bytes = {0};
    return system_status(path).is_regular && input_read(&quiet, INPUT_AT(path), &bytes) ? bytes : (Bytes){0};
}

static const char *read_text(Arena *arena, const char *path) {
    const Bytes bytes = read_quietly(arena, path);
    return arena_copy(arena, bytes.data, bytes.length);
}

/* Submodules and added working trees have a file that names the real folder. */
static const char *follow(Arena *arena, const char *folder, const char *name, const char *prefix,
                          const char *otherwise) {
    const char *text = read_text(arena, file_join(arena, folder, name));
    if (text[0] == '\0' || !starts_with_letters(text, prefix)) {
        return otherwise;
    }
    text += strlen(prefix);
    const char *target = arena_copy(arena, text, strcspn(text, "\r\n"));
    return target[0] == '/' ? target : file_join(arena, folder, target);
}

/* The last `excludesFile = PATH` of a configuration file. */
static const char *configured_excludes(Arena *arena, const char *path, const char *otherwise) {
    static const char key[] = "excludesfile";
    for (const char *line = read_text(arena, path); *line != '\0'; line += strcspn(line, "\n")) {
        line += strspn(line, " \t\r\n");
        if (starts_with_letters(line, key)) {
            const char *value = line + strlen(key) + strspn(line + strlen(key), " \t=\"");
            otherwise = arena_copy(arena, value, strcspn(value, "\"\r\n"));
        }
    }
    return otherwise;
}

static const char *user_excludes(Arena *arena, const char *top, const char *common) {
    const char *home = getenv("HOME");
    const char *settings = getenv("XDG_CONFIG_HOME");
    home = home != NULL ? home : "/";
    settings = settings != NULL && settings[0] != '\0' ? settings : file_join(arena, home, ".config");
    const char *path = file_join(arena, settings, "git/ignore");
    path = configured_excludes(arena, file_join(arena, settings, "git/config"), path);
    path = configured_excludes(arena, file_join(arena, home, ".gitconfig"), path);
    path = configured_excludes(arena, file_join(arena, common, "config"), path);
    if (starts_with_letters(path, "~/")) {
        return file_join(arena, home, path + strlen("~/"));
    }
    return path[0] == '/' ? path : file_join(arena, top, path);
}

static GitFolder open_repository(Arena *arena, const char *top) {
    const char *own = follow(arena, top, ".git", "gitdir: ", file_join(arena, top, ".git"));
    const char *common = follow(arena, own, "commondir", "", own);
    Repository *repository = ARENA_NEW(arena, Repository);
    *repository = (Repository){.arena = arena, .index_path = file_join(arena, own, "index")};
    const IgnorePattern *patterns =
        ignore_patterns_add(arena, NULL, read_quietly(arena, user_excludes(arena, top, common)), 0);
    patterns = ignore_patterns_add(arena, patterns,
                                   read_quietly(arena, file_join(arena, common, "info/exclude")), 0);
    return (GitFolder){repository, patterns, "", false};
}

static bool is_top(Arena *arena, const char *folder) {
    return system_status(file_join(arena, folder, ".git")).exists;
}

const char *git_top(Arena *arena, const char *folder) {
    char resolved[LONGEST_PATH];
    if (!system_resolve(folder, resolved)) {
        return NULL;
    }
    const char *top = arena_copy(arena, resolved, strlen(resolved));
    while (!is_top(arena, top)) {
        if (strcmp(top, "/") == 0) {
            return NULL;
        }
        top = file_folder(arena, top);
    }
    return top;
}

void git_folder_enter(Arena *arena, GitFolder *git, const char *folder) {
    if (is_top(arena, folder)) {
        *git = open_repository(arena, folder);
    }
    git->patterns = ignore_patterns_add(
        arena, git->patterns, read_quietly(arena, file_join(arena, folder, ".gitignore")), strlen(git->path));
}

GitFolder git_folder_inside(Arena *arena, const GitFolder *outer, const char *name) {
    const char *path = arena_printf(arena, "%s%s", outer->path, name);
    return (GitFolder){outer->repository, outer->patterns, arena_printf(arena, "%s/", path),
                       outer->is_ignored || ignore_patterns_match(outer->patterns, path, true)};
}

GitFolder git_folder_named(Arena *arena, const char *folder) {
    GitFolder git = {.path = ""};
    char resolved[LONGEST_PATH];
    const char *at = git_top(arena, folder);
    if (at == NULL || !system_resolve(folder, resolved)) {
        return git;
    }
    for (const char *rest = resolved + strlen(at); *(rest += strspn(rest, "/")) != '\0';) {
        const char *name = arena_copy(arena, rest, strcspn(rest, "/"));
        git_folder_enter(arena, &git, at);
        git = git_folder_inside(arena, &git, name);
        at = file_join(arena, at, name);
        rest += strlen(name);
    }
    git.is_ignored = false;
    return git;
}

static bool may_be_tracked(Arena *arena, Repository *repository, const char *path) {
    if (repository->index_path != NULL) {
        repository->index_is_known =
            !system_name_is_taken(repository->index_path) ||
            git_index_read(repository->arena, read_quietly(repository->arena, repository->index_path),
                           &repository->tracked);
        repository->index_path = NULL;
    }
    return !repository->index_is_known || git_index_has(arena, &repository->tracked, path);
}

bool git_ignores(Arena *arena, const GitFolder *git, const char *name, bool is_folder) {
    const char *path = file_join(arena, git->path, name);
    return (git->is_ignored || ignore_patterns_match(git->patterns, path, is_folder)) &&
           (git->repository == NULL || !may_be_tracked(arena, git->repository, path));
}
