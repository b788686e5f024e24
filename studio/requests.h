/* What the page can ask for. Each request brings the whole text, so the server keeps no copy of it. */
#ifndef LUTC_STUDIO_REQUESTS_H
#define LUTC_STUDIO_REQUESTS_H

#include "device/panel/show.h"
#include "formats/input/check.h"
#include "studio/document.h"

#include <jansson.h>

/* An input that can be laid over the picture. */
typedef struct {
    const char *name;
    Project project;
    bool rows_are_stated;
} Reference;

typedef struct {
    Document document;
    LIST(Reference) references; /* from the command line */
    Context start_findings;     /* what was assumed about those, and in decoding */
    Arena upload_arena;
    Reference upload;   /* chosen in the browser; it has no name before that */
    Link *link;         /* or NULL */
    ImpulseSum impulse; /* of every update over the link */
} Studio;

/* Loads a reference into the context's arena. */
bool reference_load(Context *context, Input input, const InputOptions *options, Reference *reference);

typedef struct {
    Studio *studio;
    Context *context; /* for this request alone; its findings go into the answer */
    const json_t *body;
} Request;

/* Gives the members of the answer. */
typedef json_t *RequestHandler(const Request *request);

/* NULL for an unknown name. */
RequestHandler *request_handler(const char *name);

#endif
