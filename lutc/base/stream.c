#include "lutc/base/stream.h"

#include "lutc/base/files.h"
#include "lutc/base/limits.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

enum { CHUNK_BYTES = 64 * 1024, LONGEST_LINE = 64 * 1024 };

struct Stream {
    Context *context;
    FILE *file; /* NULL when `raw` is all there is */
    Progress *progress;
    uint64_t done_bytes;
    uint64_t total_bytes;
    uint8_t *chunk;
    Bytes raw; /* read, and not yet made into text */

    size_t unit_bytes; /* 0 until the encoding is known */
    bool big_endian;
    Text text;
    size_t line_start; /* in `text` */
    bool after_return;
    bool in_long_line;
    bool line_is_cut;
    bool failed;
    Place place;
};

Stream *stream_of_bytes(Context *context, const char *name, Bytes bytes) {
    Stream *stream = ARENA_NEW(context->arena, Stream);
    *stream = (Stream){.context = context, .raw = bytes, .text = {.arena = context->arena}};
    stream->place = file_place(context->arena, name);
    return stream;
}

static bool read_chunk(Stream *stream) {
    if (stream->file == NULL || stream->failed || feof(stream->file)) {
        return false;
    }
    if (stream->progress != NULL && stream->done_bytes > 0) {
        stream->progress(stream->done_bytes, stream->total_bytes);
    }
    stream->raw = (Bytes){stream->chunk, fread(stream->chunk, 1, CHUNK_BYTES, stream->file)};
    stream->done_bytes += stream->raw.length;
    if (ferror(stream->file)) {
        report(stream->context, RULE_IO, NO_PLACE, "cannot read `%s`: %s", stream->place.source->name,
               strerror(errno));
        stream->failed = true;
    }
    return !stream->failed && stream->raw.length > 0;
}

Stream *stream_open(Context *context, const char *path, Progress *progress) {
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (file == NULL) {
        report(context, RULE_IO, NO_PLACE, "cannot read `%s`: %s", path, strerror(errno));
        return NULL;
    }
    Stream *stream = stream_of_bytes(context, path, (Bytes){0});
    struct stat status;
    file_note_read(context->arena, fileno(file), path);
    stream->file = file;
    stream->progress = progress;
    stream->total_bytes =
        fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode) ? (uint64_t)status.st_size : 0;
    stream->chunk = ARENA_ARRAY(context->arena, uint8_t, CHUNK_BYTES);
    read_chunk(stream);
    if (stream->failed) {
        stream_close(stream);
        return NULL;
    }
    return stream;
}

void stream_close(Stream *stream) {
    if (stream->progress != NULL) {
        stream->progress(PROGRESS_FINISHED, stream->total_bytes);
    }
    if (stream->file != NULL && stream->file != stdin) {
        fclose(stream->file);
    }
    stream->file = NULL;
}

Stream *stream_preview(const Stream *stream, Context *context) {
    const size_t length = stream->raw.length < CHUNK_BYTES ? stream->raw.length : CHUNK_BYTES;
    return stream_of_bytes(context, stream->place.source->name, (Bytes){stream->raw.data, length});
}

bool stream_read_whole(Stream *stream, Bytes *bytes) {
    Text whole = {.arena = stream->context->arena};
    do {
        if (stream->total_bytes > LIMIT_FILE_BYTES || stream->done_bytes > LIMIT_FILE_BYTES) {
            report(stream->context, RULE_LIMIT, stream->place,
                   "the file is larger than %d MiB, which only a VCD or CSV capture may be",
                   LIMIT_FILE_BYTES >> 20);
            return false;
        }
        text_add_bytes(&whole, stream->raw.data, stream->raw.length);
    } while (read_chunk(stream));
    *bytes = text_bytes(&whole);
    return !stream->failed;
}

/* A capture starts with ASCII or a byte-order mark, so its first bytes tell the encoding. */
static void detect_encoding(Stream *stream) {
    const uint8_t *head = stream->raw.data;
    stream->unit_bytes = 1;
    if (stream->raw.length < 4) {
        return;
    }
    if ((head[0] == 0 && head[1] == 0) || (head[2] == 0 && head[3] == 0)) {
        stream->unit_bytes = 4;
    } else if (head[0] == 0 || head[1] == 0 || (head[0] >= 0xFE && head[1] >= 0xFE)) {
        stream->unit_bytes = 2;
    }
    stream->big_endian = head[0] == 0 || head[0] == 0xFE;
}

/* A zero byte would end a line early and hide the rest, so it becomes a character that no reader takes. */
static void add_narrow_text(Stream *stream, Bytes raw) {
    const size_t first = stream->text.length;
    text_add_bytes(&stream->text, raw.data, raw.length);
    char *end = stream->text.data + stream->text.length;
    for (char *zero = stream->text.data + first; (zero = memchr(zero, 0, (size_t)(end - zero))) != NULL;) {
        *zero = '?';
    }
}

static void add_wide_text(Stream *stream, Bytes raw) {
    const size_t width = stream->unit_bytes;
    for (size_t offset = 0; offset + width <= raw.length; offset += width) {
        uint32_t unit = 0;
        for (size_t i = 0; i < width; i++) {
            unit = unit << 8 | raw.data[offset + (stream->big_endian ? i : width - 1 - i)];
        }
        text_add_utf8(&stream->text, unit == 0 || unit > 0xFFFF || unit >> 11 == 0x1B ? '?' : unit);
    }
}

/* Moves the unread text to the front and adds a chunk to it. */
static bool refill(Stream *stream) {
    if (stream->raw.length == 0 && !read_chunk(stream)) {
        return false;
    }
    if (stream->unit_bytes == 0) {
        detect_encoding(stream);
    }
    Text *text = &stream->text;
    if (stream->line_start > 0) {
        text->length -= stream->line_start;
        memmove(text->data, text->data + stream->line_start, text->length + 1);
        stream->line_start = 0;
    }
    const Bytes part = {stream->raw.data,
                        stream->raw.length < CHUNK_BYTES ? stream->raw.length : CHUNK_BYTES};
    stream->raw = (Bytes){part.data + part.length, stream->raw.length - part.length};
    (stream->unit_bytes == 1 ? add_narrow_text : add_wide_text)(stream, part);
    return true;
}

/* The length of the line at `line_start`, once all of it, or more than the longest, is in the text. */
static size_t measure_line(Stream *stream) {
    size_t length = 0;
    do {
        const char *line = text_string(&stream->text) + stream->line_start;
        if (stream->after_return && *line != '\0') {
            stream->after_return = false;
            stream->line_start += *line == '\n';
            line += *line == '\n';
        }
        while ((uint8_t)line[length] > '\r' ||
               (line[length] != '\0' && line[length] != '\n' && line[length] != '\r')) {
            length++;
        }
        if (line[length] != '\0') {
            break;
        }
    } while (length < LONGEST_LINE && refill(stream));
    return length;
}

char *stream_next_line(Stream *stream) {
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    size_t length = stream->failed ? 0 : measure_line(stream);
    if (stream->failed || stream->line_start == stream->text.length) {
        return NULL;
    }
    char *line = stream->text.data + stream->line_start;
    stream->place.line += !stream->in_long_line && stream->place.line < UINT32_MAX;
    stream->in_long_line = line[length] == '\0' && length >= LONGEST_LINE;
    while (stream->in_long_line && line[length] != ' ' && line[length] != '\t') {
        if (length-- == 0) {
            report(stream->context, RULE_LIMIT, stream->place,
                   "this line has over %d characters and no space, which no capture has", LONGEST_LINE);
            stream->failed = true;
            return NULL;
        }
    }
    stream->line_is_cut = line[length] == '\0';
    stream->after_return = line[length] == '\r';
    stream->line_start += length + !stream->line_is_cut;
    line[length] = '\0';
    while (line[0] == byte_order_mark[0] && strncmp(line, byte_order_mark, 3) == 0) {
        line += 3;
    }
    if (stream->line_is_cut) {
        line[strcspn(line, "\x1A")] = '\0'; /* ends old DOS files */
    }
    return line;
}

bool stream_line_is_cut(const Stream *stream) {
    return stream->line_is_cut;
}

Place stream_place(const Stream *stream) {
    return stream->place;
}
