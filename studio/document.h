/* The one file that the editor changes. */
#ifndef LUTC_STUDIO_DOCUMENT_H
#define LUTC_STUDIO_DOCUMENT_H

#include "formats/input_options.h"

typedef struct {
    const char *path;
    const char *absolute_path; /* names the browser's copy of unsaved text */
    const char *first_text;    /* decoded from another input, for a file that is not there yet; or NULL */
} Document;

/* A source is edited where it is. Any other input is decoded, for a new file: `output`, or else one named
 * after it. */
bool document_open(Context *context, const char *path, const char *output, const InputOptions *options,
                   bool is_exact, Document *document);

typedef struct {
    const char *text;    /* NULL if there is no file */
    const char *version; /* differs for different content; "" if there is no file */
    Bytes raw;
} DiskState;

/* False if the file is there and cannot be read as text. */
bool document_read(Context *context, const Document *document, DiskState *disk);

typedef enum { SAVE_DONE, SAVE_CONFLICT, SAVE_FAILED } SaveOutcome;

/* Saves only if the file is still at `version`. Either way `disk` is what is there afterwards. */
SaveOutcome document_save(Context *context, const Document *document, const char *text, const char *version,
                          DiskState *disk);

#endif
