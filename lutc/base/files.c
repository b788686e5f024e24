#include "lutc/base/files.h"

#include <errno.h>
#include <string.h>

const char *file_display_name(const char *path) {
    return strcmp(path, "-") == 0 ? "<stdin>" : path;
}

const char *file_base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

const char *file_extension(const char *path) {
    const char *dot = strrchr(file_base_name(path), '.');
    return dot != NULL ? dot + 1 : "";
}

const char *file_folder(Arena *arena, const char *path) {
    const size_t length = (size_t)(file_base_name(path) - path);
    if (length == 0) {
        return ".";
    }
    return arena_copy(arena, path, length > 1 ? length - 1 : 1);
}

const char *file_join(Arena *arena, const char *folder, const char *name) {
    Text path = {.arena = arena};
    if (strcmp(folder, ".") != 0 && strcmp(folder, "./") != 0) {
        text_add(&path, folder);
        text_add(&path, *file_base_name(folder) != '\0' ? "/" : "");
    }
    text_add(&path, name);
    return text_string(&path);
}

const char *file_absolute(Arena *arena, const char *path) {
    char folder[LONGEST_PATH];
    return system_resolve(file_folder(arena, path), folder) ? file_join(arena, folder, file_base_name(path))
                                                            : path;
}

const char *file_relative(Arena *arena, const char *folder, const char *path) {
    const char *from = file_join(arena, folder, "");
    size_t shared = 0;
    for (size_t i = 0; from[i] != '\0' && from[i] == path[i]; i++) {
        shared = from[i] == '/' ? i + 1 : shared;
    }
    Text way = {.arena = arena};
    for (const char *at = from + shared; shared > 0 && *at != '\0'; at++) {
        text_add(&way, *at == '/' ? "../" : "");
    }
    text_add(&way, path + shared);
    return text_string(&way);
}

Place file_place(Arena *arena, const char *path) {
    Source *source = ARENA_NEW(arena, Source);
    source->name = file_display_name(path);
    return (Place){.source = source};
}

struct ReadFile {
    ReadFile *next;
    const char *name;
    FileStatus status;
};

void file_note_read(Arena *arena, FileStatus status, const char *path) {
    if (status.is_regular) {
        ReadFile *file = ARENA_NEW(arena, ReadFile);
        *file = (ReadFile){arena->read_files, arena_printf(arena, "%s", file_display_name(path)), status};
        arena->read_files = file;
    }
}

bool files_are_same(const char *first, const char *second) {
    return system_is_same_file(system_status(first), system_status(second));
}

const char *file_target(Arena *arena, const char *path) {
    enum { MOST_LINKS = 40 }; /* as in Linux; a circle of links then fails when it is opened */
    char link[LONGEST_PATH];
    size_t length = 0;
    for (int links = 0; links < MOST_LINKS && (length = system_read_link(path, link, sizeof link)) > 0;
         links++) {
        const int folder_length = link[0] == '/' ? 0 : (int)(file_base_name(path) - path);
        path = arena_printf(arena, "%.*s%.*s", folder_length, path, (int)length, link);
    }
    return path;
}

bool file_report_errno(Context *context, const char *action, const char *path) {
    const char *cause = strerror(errno);
    report(context, RULE_IO, file_place(context->arena, path), "cannot %s: %s", action, cause);
    return false;
}

typedef struct {
    const char *target;
    const char *draft; /* NULL if there is nothing to rename */
} Staged;

static bool stage(Arena *arena, const OutputFile *file, Staged *staged) {
    const FileStatus status = system_status(file->path);
    if (status.exists && !status.is_regular) {
        return system_write_in_place(file->path, file->bytes.data, file->bytes.length);
    }
    if (status.exists && !system_may_write(file->path)) {
        return false;
    }
    /* A symbolic link stays one: the file that it points to is replaced. */
    const char *target = file_target(arena, file->path);
    char *draft = arena_printf(arena, "%.*s.lutc-XXXXXX", (int)(file_base_name(target) - target), target);
    if (!system_write_draft(draft, status, file->bytes.data, file->bytes.length)) {
        return false;
    }
    *staged = (Staged){target, draft};
    return true;
}

static bool spares_inputs(Context *context, const char *path) {
    const FileStatus status = system_status(path);
    for (const ReadFile *file = context->arena->read_files; file != NULL; file = file->next) {
        if (system_is_same_file(file->status, status)) {
            report(context, RULE_USAGE, NO_PLACE,
                   "the output would replace the input `%s`; choose another name", file->name);
            return false;
        }
    }
    return true;
}

bool files_write(Context *context, const OutputFile *files, size_t count) {
    Staged *staged = ARENA_ARRAY(context->arena, Staged, count);
    bool written = true;
    for (size_t i = 0; written && i < count; i++) {
        written = spares_inputs(context, files[i].path);
    }
    for (size_t i = 0; written && i < count; i++) {
        written = stage(context->arena, &files[i], &staged[i]) ||
                  file_report_errno(context, "write", files[i].path);
    }
    for (size_t i = 0; i < count; i++) {
        if (staged[i].draft == NULL) {
            continue;
        }
        written = written && (rename(staged[i].draft, staged[i].target) == 0 ||
                              file_report_errno(context, "write", files[i].path));
        if (!written) {
            remove(staged[i].draft);
        }
    }
    return written;
}
