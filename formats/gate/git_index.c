/* An index is "DIRC", a version and a count; the entries, sorted by path; extensions; and a hash. An entry is
   40 bytes of file status, a hash, flags and the path. Version 4 stores a path as how much to drop from the
   end of the one before, and what to add. Earlier versions pad each entry to a multiple of 8 bytes. */
#include "formats/gate/git_index.h"

#include "lutc/base/system.h"

#include <string.h>

enum {
    HEADER_BYTES = 12,
    STATUS_BYTES = 40,
    FLAG_BYTES = 2,
    HAS_MORE_FLAGS = 0x40,
    ENTRY_ALIGNMENT = 8,
    EXTENSION_HEADER_BYTES = 8,
    SHA1_BYTES = 20,
    SHA256_BYTES = 32,
    OLDEST_VERSION = 2,
    COMPRESSED_VERSION = 4,
};

typedef struct {
    Arena *arena;
    Bytes index;
    size_t hash_bytes;
    size_t offset;
    const char *previous;
} IndexReader;

static uint32_t number_at(Bytes index, size_t offset) {
    const uint8_t *at = index.data + offset;
    return (uint32_t)at[0] << 24 | (uint32_t)at[1] << 16 | (uint32_t)at[2] << 8 | at[3];
}

/* Seven bits in each byte, with one added for each byte that follows. */
static size_t read_dropped_length(IndexReader *reader) {
    size_t length = 0;
    while (reader->offset < reader->index.length && length < LONGEST_PATH) {
        const uint8_t byte = reader->index.data[reader->offset++];
        length = length << 7 | (byte & 0x7FU);
        if (byte < 0x80) {
            return length;
        }
        length++;
    }
    return SIZE_MAX;
}

/* NULL if the entry is damaged. */
static const char *read_entry(IndexReader *reader, bool is_compressed) {
    const Bytes index = reader->index;
    const size_t start = reader->offset;
    const size_t flags = start + STATUS_BYTES + reader->hash_bytes;
    if (flags >= index.length) {
        return NULL;
    }
    reader->offset = flags + FLAG_BYTES + ((index.data[flags] & HAS_MORE_FLAGS) != 0 ? FLAG_BYTES : 0);
    const size_t dropped = is_compressed ? read_dropped_length(reader) : strlen(reader->previous);
    if (reader->offset >= index.length || dropped > strlen(reader->previous)) {
        return NULL;
    }
    const char *added = (const char *)index.data + reader->offset;
    const size_t kept = strlen(reader->previous) - dropped;
    if (memchr(added, 0, index.length - reader->offset) == NULL || kept + strlen(added) >= LONGEST_PATH) {
        return NULL;
    }
    reader->offset += strlen(added) + 1;
    while (!is_compressed && (reader->offset - start) % ENTRY_ALIGNMENT != 0) {
        reader->offset++;
    }
    reader->previous =
        kept > 0 ? arena_printf(reader->arena, "%.*s%s", (int)kept, reader->previous, added) : added;
    return reader->previous;
}

/* The file does not say how long its hashes are, but only the right length leads exactly to its end. */
static bool read_with_hash(IndexReader reader, StringList *paths) {
    const Bytes index = reader.index;
    paths->count = 0;
    for (uint32_t left = number_at(index, 8); left > 0; left--) {
        const char *path = read_entry(&reader, number_at(index, 4) == COMPRESSED_VERSION);
        if (path == NULL) {
            return false;
        }
        *LIST_PUSH(reader.arena, paths) = path;
    }
    while (reader.offset + EXTENSION_HEADER_BYTES + reader.hash_bytes <= index.length &&
           memcmp(index.data + reader.offset, "link", 4) != 0) {
        reader.offset += EXTENSION_HEADER_BYTES + (size_t)number_at(index, reader.offset + 4);
    }
    return reader.offset + reader.hash_bytes == index.length;
}

bool git_index_read(Arena *arena, Bytes index, StringList *paths) {
    return index.length >= HEADER_BYTES && memcmp(index.data, "DIRC", 4) == 0 &&
           number_at(index, 4) >= OLDEST_VERSION && number_at(index, 4) <= COMPRESSED_VERSION &&
           (read_with_hash((IndexReader){arena, index, SHA1_BYTES, HEADER_BYTES, ""}, paths) ||
            read_with_hash((IndexReader){arena, index, SHA256_BYTES, HEADER_BYTES, ""}, paths));
}

/* The first path that does not sort before `wanted`, or "". */
static const char *first_from(const StringList *paths, const char *wanted) {
    size_t low = 0;
    size_t high = paths->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (strcmp(paths->items[middle], wanted) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < paths->count ? paths->items[low] : "";
}

bool git_index_has(Arena *arena, const StringList *paths, const char *path) {
    const char *folder = arena_printf(arena, "%s/", path);
    return strcmp(first_from(paths, path), path) == 0 ||
           strncmp(first_from(paths, folder), folder, strlen(folder)) == 0;
}
