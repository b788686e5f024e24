#include "lutc/base/stream.h"

#include "lutc/base/encoding.h"
#include "lutc/base/files.h"
#include "lutc/base/limits.h"

#include <string.h>

enum { CHUNK_BYTES = 64 * 1024, LONGEST_LINE = 64 * 1024, WIDEST_UNIT = 4 };

struct Stream {
    Context *context;
    const char *path;
    FILE *file; /* NULL when `raw` is all there is */
    Progress *progress;
    uint64_t done_bytes;
    uint64_t total_bytes;
    uint8_t *chunk;
    size_t chunk_bytes;
    Bytes raw; /* read, and not yet made into text */

    Decoder decoder; /* all zero until the encoding is known */
    Text text;
    size_t line_start; /* in `text` */
    bool in_long_line;
    bool line_is_cut;
    bool failed;
    Place place;
};

static Stream *stream_of_bytes(Context *context, const char *name, Bytes bytes) {
    Stream *stream = ARENA_NEW(context->arena, Stream);
    *stream = (Stream){.context = context, .path = name, .raw = bytes, .text = {.arena = context->arena}};
    stream->place = file_place(context->arena, name);
    return stream;
}

static bool has_more_chunks(const Stream *stream) {
    return stream->file != NULL && !stream->failed && !feof(stream->file);
}

/* What is left in `raw` may be part of a character, so it stays in front. */
static void read_chunk(Stream *stream) {
    const size_t left = stream->raw.length;
    if (stream->progress != NULL && stream->done_bytes > 0) {
        stream->progress(stream->done_bytes, stream->total_bytes);
    }
    if (left > 0) {
        memmove(stream->chunk, stream->raw.data, left);
    }
    const size_t length = fread(stream->chunk + left, 1, stream->chunk_bytes, stream->file);
    stream->raw = (Bytes){stream->chunk, left + length};
    stream->done_bytes += length;
    if (ferror(stream->file)) {
        file_report_errno(stream->context, "read", stream->path);
        stream->failed = true;
    }
}

Stream *stream_open(Context *context, Input input, Progress *progress) {
    const char *path = input.path;
    if (input.content != NULL) {
        return stream_of_bytes(context, path, *input.content);
    }
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (file == NULL) {
        file_report_errno(context, "read", path);
        return NULL;
    }
    if (file != stdin) {
        setvbuf(file, NULL, _IONBF, 0); /* every read is a large one */
    }
    const FileStatus status = system_status_of_open(file);
    Stream *stream = stream_of_bytes(context, path, (Bytes){0});
    file_note_read(context->arena, status, path);
    stream->file = file;
    stream->progress = progress;
    stream->total_bytes = status.size;
    /* One byte more than a small file has, so that the first read finds its end. */
    stream->chunk_bytes =
        status.size > 0 && status.size < CHUNK_BYTES ? (size_t)status.size + 1 : CHUNK_BYTES;
    stream->chunk = ARENA_ARRAY(context->arena, uint8_t, stream->chunk_bytes + WIDEST_UNIT);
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

static Bytes first_chunk_of(Bytes bytes) {
    return (Bytes){bytes.data, bytes.length < CHUNK_BYTES ? bytes.length : CHUNK_BYTES};
}

Stream *stream_preview(const Stream *stream, Context *context) {
    return stream_of_bytes(context, stream->path, first_chunk_of(stream->raw));
}

static bool is_too_large(const Stream *stream) {
    if (stream->total_bytes <= LIMIT_FILE_BYTES && stream->done_bytes <= LIMIT_FILE_BYTES &&
        stream->raw.length <= LIMIT_FILE_BYTES) {
        return false;
    }
    report(stream->context, RULE_LIMIT, stream->place,
           "the file is larger than %d MiB, which only a VCD or CSV capture may be", LIMIT_FILE_BYTES >> 20);
    return true;
}

/* A file of known size comes in one piece, and a pipe in chunks. */
static bool read_rest(Stream *stream, Text *whole) {
    text_reserve(whole, (size_t)stream->total_bytes + 1);
    text_add_bytes(whole, stream->raw.data, stream->raw.length);
    while (has_more_chunks(stream) && !is_too_large(stream)) {
        const size_t wanted = stream->total_bytes >= stream->done_bytes
                                  ? (size_t)(stream->total_bytes - stream->done_bytes) + 1
                                  : CHUNK_BYTES;
        const size_t length = fread(text_reserve(whole, wanted), 1, wanted, stream->file);
        whole->length += length;
        stream->done_bytes += length;
        if (ferror(stream->file)) {
            return file_report_errno(stream->context, "read", stream->path);
        }
    }
    return !is_too_large(stream);
}

/* A large file is read into other memory first, so that only what the filter leaves of it is kept. */
static bool read_filtered(Stream *stream, ReadFilter *filter, Bytes *bytes) {
    Arena *arena = stream->context->arena;
    Arena scratch = {.on_exhausted = arena->on_exhausted};
    const bool is_large = stream->total_bytes >= HUGE_PAGE_BYTES / 2;
    Text whole = {.arena = is_large ? &scratch : arena};
    const bool is_read = read_rest(stream, &whole);
    if (is_read) {
        const size_t length = filter->shorten(filter, stream->path, whole.data, whole.length);
        *bytes = (Bytes){is_large ? arena_copy(arena, whole.data, length) : whole.data, length};
    }
    arena_release(&scratch);
    return is_read;
}

bool stream_read_whole(Stream *stream, Bytes *bytes) {
    Text whole = {.arena = stream->context->arena};
    if (is_too_large(stream) || stream->failed) {
        return false;
    }
    if (stream->file != NULL && whole.arena->read_filter != NULL) {
        return read_filtered(stream, whole.arena->read_filter, bytes);
    }
    if (!has_more_chunks(stream)) {
        *bytes = stream->raw;
        return true;
    }
    const bool is_read = read_rest(stream, &whole);
    *bytes = text_bytes(&whole);
    return is_read;
}

bool input_read(Context *context, Input input, Bytes *bytes) {
    Stream *stream = stream_open(context, input, NULL);
    if (stream == NULL) {
        return false;
    }
    const bool is_whole = stream_read_whole(stream, bytes);
    stream_close(stream);
    return is_whole;
}

const Source *source_read(Context *context, const char *path) {
    Bytes bytes;
    if (!input_read(context, INPUT_AT(path), &bytes)) {
        return NULL;
    }
    const Source *source = source_from_bytes(context->arena, file_display_name(path), bytes);
    return source_is_text(context, source, bytes) ? source : NULL;
}

/* Moves the unread text to the front and adds a chunk to it. False if there is no more. */
static bool refill(Stream *stream) {
    Text *text = &stream->text;
    if (stream->raw.length < WIDEST_UNIT && has_more_chunks(stream)) {
        read_chunk(stream);
    }
    if (stream->failed || (stream->raw.length == 0 && stream->decoder.pending_returns == 0)) {
        return false;
    }
    const Bytes part = first_chunk_of(stream->raw);
    if (stream->decoder.encoding.unit_bytes == 0) {
        /* A capture may be cut off in the middle of a character. */
        stream->decoder.encoding =
            encoding_detect((Bytes){part.data, part.length / WIDEST_UNIT * WIDEST_UNIT});
    }
    if (stream->line_start > 0) {
        text->length -= stream->line_start;
        memmove(text->data, text->data + stream->line_start, text->length + 1);
        stream->line_start = 0;
    }
    const bool is_last = part.length == stream->raw.length && !has_more_chunks(stream);
    const size_t used = decoder_add(&stream->decoder, part, is_last, text);
    stream->raw = (Bytes){part.data + used, stream->raw.length - used};
    return true;
}

/* The length of the line at `line_start`, once all of it, or more than the longest, is in the text. */
static size_t measure_line(Stream *stream) {
    for (;;) {
        const char *line = text_string(&stream->text) + stream->line_start;
        const size_t available = stream->text.length - stream->line_start;
        const char *end = memchr(line, '\n', available);
        if (end != NULL) {
            return (size_t)(end - line);
        }
        if (available >= LONGEST_LINE || !refill(stream)) {
            return available;
        }
    }
}

char *stream_next_line(Stream *stream) {
    size_t length = stream->failed ? 0 : measure_line(stream);
    if (stream->failed || stream->line_start == stream->text.length) {
        return NULL;
    }
    char *line = stream->text.data + stream->line_start;
    if (!stream->in_long_line && stream->place.line < UINT32_MAX) {
        stream->place.line++;
    }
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
    stream->line_start += stream->line_is_cut ? length : length + 1;
    line[length] = '\0';
    return line;
}

bool stream_line_is_cut(const Stream *stream) {
    return stream->line_is_cut;
}

Place stream_place(const Stream *stream) {
    return stream->place;
}
