#include "formats/gate/ignore_patterns.h"

#include "lutc/base/files.h"

#include <ctype.h>
#include <string.h>

struct IgnorePattern {
    const IgnorePattern *earlier;
    const char *glob;
    size_t folder_length;
    bool is_exception;
    bool wants_folder;
    bool is_anchored; /* it has a slash, so it matches the path and not only the name */
};

/* Spaces at the end count only after a backslash. */
static size_t trimmed_length(const char *line, size_t length) {
    size_t kept = 0;
    for (size_t i = 0; i < length; i++) {
        if (line[i] != ' ') {
            i += line[i] == '\\' && i + 1 < length;
            kept = i + 1;
        }
    }
    return kept;
}

static const IgnorePattern *add_line(Arena *arena, IgnorePattern pattern, const char *line, size_t length) {
    length = trimmed_length(line, length > 0 && line[length - 1] == '\r' ? length - 1 : length);
    if (length == 0 || line[0] == '#') {
        return pattern.earlier;
    }
    pattern.is_exception = line[0] == '!';
    pattern.wants_folder = line[length - 1] == '/';
    const size_t first = pattern.is_exception ? 1 : 0;
    const char *glob = arena_copy(arena, line + first, length - first - (pattern.wants_folder ? 1 : 0));
    pattern.is_anchored = strchr(glob, '/') != NULL;
    pattern.glob = glob[0] == '/' ? glob + 1 : glob;
    return arena_copy(arena, &pattern, sizeof pattern);
}

const IgnorePattern *ignore_patterns_add(Arena *arena, const IgnorePattern *earlier, Bytes file,
                                         size_t folder_length) {
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    const char *line = arena_copy(arena, file.data, file.length);
    line += strncmp(line, byte_order_mark, strlen(byte_order_mark)) == 0 ? strlen(byte_order_mark) : 0;
    while (*line != '\0') {
        const size_t length = strcspn(line, "\n");
        earlier = add_line(arena, (IgnorePattern){.earlier = earlier, .folder_length = folder_length}, line,
                           length);
        line += line[length] == '\n' ? length + 1 : length;
    }
    return earlier;
}

/* The length of a class such as [:digit:] at `glob`, or 0. */
static size_t match_class(const char *glob, unsigned char character, bool *is_member) {
    static const struct {
        const char *name;
        int (*test)(int);
    } classes[] = {{"[:alnum:]", isalnum}, {"[:alpha:]", isalpha}, {"[:blank:]", isblank},
                   {"[:cntrl:]", iscntrl}, {"[:digit:]", isdigit}, {"[:graph:]", isgraph},
                   {"[:lower:]", islower}, {"[:print:]", isprint}, {"[:punct:]", ispunct},
                   {"[:space:]", isspace}, {"[:upper:]", isupper}, {"[:xdigit:]", isxdigit}};
    for (size_t i = 0; glob[0] == '[' && i < COUNT_OF(classes); i++) {
        if (strncmp(glob, classes[i].name, strlen(classes[i].name)) == 0) {
            *is_member |= classes[i].test(character) != 0;
            return strlen(classes[i].name);
        }
    }
    return 0;
}

static unsigned char take_literal(const char **glob) {
    if (**glob == '\\' && (*glob)[1] != '\0') {
        (*glob)++;
    }
    return (unsigned char)*(*glob)++;
}

/* From after the opening bracket. Gives the rest of the glob, or NULL if the character is not in the set. */
static const char *match_set(const char *glob, unsigned char character) {
    const bool is_inverted = *glob == '!' || *glob == '^';
    const char *first = is_inverted ? glob + 1 : glob;
    bool is_member = false;
    for (glob = first; *glob != '\0' && (*glob != ']' || glob == first);) {
        const size_t class_length = match_class(glob, character, &is_member);
        glob += class_length;
        if (class_length == 0) {
            const unsigned char low = take_literal(&glob);
            unsigned char high = low;
            if (glob[0] == '-' && glob[1] != ']' && glob[1] != '\0') {
                glob++;
                high = take_literal(&glob);
            }
            is_member |= character == low || (character >= low && character <= high);
        }
    }
    return *glob == ']' && is_member != is_inverted ? glob + 1 : NULL;
}

/* The rest of the glob after an item that matches the character, or NULL. */
static const char *match_one(const char *glob, unsigned char character) {
    if (*glob == '\0' || character == '\0' || (*glob == '\\' && glob[1] == '\0')) {
        return NULL;
    }
    if (*glob == '?' || *glob == '[') {
        const char *rest = *glob == '?' ? glob + 1 : match_set(glob + 1, character);
        return character != '/' ? rest : NULL;
    }
    return take_literal(&glob) == character ? glob : NULL;
}

/* Where to try again after a mismatch; `glob` is NULL before the first star. */
typedef struct {
    const char *glob;
    const char *path;
} Retry;

/* After a mismatch the last star takes one more character, or else the last double star takes one more
   folder. Earlier stars never need to move, so no pattern takes long. */
static bool glob_matches(const char *start, const char *path) {
    Retry star = {0};
    Retry folders = {0};
    const char *glob = start;
    while (*glob != '\0' || *path != '\0') {
        const size_t stars = *glob == '*' ? strspn(glob, "*") : 0;
        const bool is_double = stars > 1 && (glob == start || glob[-1] == '/');
        const char *rest = NULL;
        if (is_double && glob[stars] == '\0') {
            return true;
        }
        if (is_double && glob[stars] == '/') {
            glob += stars + 1;
            folders = (Retry){glob, path};
            star.glob = NULL;
        } else if (stars > 0) {
            glob += stars;
            star = (Retry){glob, path};
        } else if ((rest = match_one(glob, (unsigned char)*path)) != NULL) {
            glob = rest;
            path++;
        } else if (star.glob != NULL && *star.path != '\0' && *star.path != '/') {
            glob = star.glob;
            path = ++star.path;
        } else if (folders.glob != NULL && strchr(folders.path, '/') != NULL) {
            glob = folders.glob;
            path = folders.path = strchr(folders.path, '/') + 1;
            star.glob = NULL;
        } else {
            return false;
        }
    }
    return true;
}

bool ignore_patterns_match(const IgnorePattern *chain, const char *path, bool is_folder) {
    const char *name = file_base_name(path);
    for (const IgnorePattern *pattern = chain; pattern != NULL; pattern = pattern->earlier) {
        if ((is_folder || !pattern->wants_folder) &&
            glob_matches(pattern->glob, pattern->is_anchored ? path + pattern->folder_length : name)) {
            return !pattern->is_exception;
        }
    }
    return false;
}
