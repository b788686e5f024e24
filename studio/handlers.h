/* The handlers of requests.h, and what they share. */
#ifndef LUTC_STUDIO_HANDLERS_H
#define LUTC_STUDIO_HANDLERS_H

#include "studio/requests.h"
#include "views/json/values.h"

/* "" and 0 for a member that is missing. */
const char *request_text(const Request *request, const char *key);
int64_t request_integer(const Request *request, const char *key);
/* From the members "line" and "column" of that object. */
Place request_place(const Request *request, const char *key);
/* The member "text", under the document's name. */
Input request_input(const Request *request);

/* The text, checked, and the table that "waveform" and "celsius" choose. */
typedef struct {
    CheckedInput checked;
    const char *waveform; /* NULL if the text has errors, or no waveform */
    int32_t sixteenths;
    const Figures *figures; /* NULL also where no band covers the temperature */
} Chosen;

Chosen request_choose(const Request *request);
void chosen_move(Chosen *chosen, const char *waveform, int32_t sixteenths);

RequestHandler handle_start, handle_disk, handle_save, handle_upload;
RequestHandler handle_view, handle_edit;
RequestHandler handle_export, handle_panel;

#endif
