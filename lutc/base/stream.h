/* The one reader of input: a file, standard input or a buffer, whole or line by line in fixed memory. */
#ifndef LUTC_BASE_STREAM_H
#define LUTC_BASE_STREAM_H

#include "lutc/base/diagnostics.h"

/* `total_bytes` is 0 for a pipe. The last call has PROGRESS_FINISHED as `done_bytes`. */
typedef void Progress(uint64_t done_bytes, uint64_t total_bytes);

#define PROGRESS_FINISHED UINT64_MAX

typedef struct Stream Stream;

/* A file, or a buffer that stands for one. The path "-" is standard input. */
typedef struct {
    const char *path;     /* of a buffer, it gives the name, the extension and the folder for includes */
    const Bytes *content; /* NULL to read the file */
} Input;

#define INPUT_AT(file_path) ((Input){.path = (file_path)})

struct ReadFilter {
    /* May shorten the bytes in place, and gives their new length. A zero follows them. */
    size_t (*shorten)(ReadFilter *filter, const char *path, char *bytes, size_t length);
};

/* `progress` may be NULL. NULL after an error. */
Stream *stream_open(Context *context, Input input, Progress *progress);
void stream_close(Stream *stream);

/* A second stream over the first few pages, which leaves this one unread. Call it before any reading. */
Stream *stream_preview(const Stream *stream, Context *context) __attribute__((returns_nonnull));
/* In place of reading lines: the bytes as they are, up to LIMIT_FILE_BYTES. */
bool stream_read_whole(Stream *stream, Bytes *bytes);

/* The next line as UTF-8, without its end; the caller may change it, until the next call. NULL at the end or
   after an error. A very long line comes in pieces, cut at spaces. */
char *stream_next_line(Stream *stream);
/* Whether the file ends in the middle of the line last given. */
bool stream_line_is_cut(const Stream *stream);
/* Of the line last given. */
Place stream_place(const Stream *stream);

/* Opens, reads whole and closes. Reports `io`, or `limit` past LIMIT_FILE_BYTES. */
bool input_read(Context *context, Input input, Bytes *bytes);
/* The same for a file that must be text; NULL after an error. */
const Source *source_read(Context *context, const char *path);

#endif
