/* The functions of handlers.h that read a request. */
#include "studio/handlers.h"

#include "analysis/band_choice.h"
#include "lutc/base/files.h"

#include <math.h>
#include <string.h>

const char *request_text(const Request *request, const char *key) {
    const char *text = json_string_value(json_object_get(request->body, key));
    return text != NULL ? text : "";
}

int64_t request_integer(const Request *request, const char *key) {
    return json_integer_value(json_object_get(request->body, key));
}

Place request_place(const Request *request, const char *key) {
    const json_t *place = json_object_get(request->body, key);
    return (Place){.line = (uint32_t)json_integer_value(json_object_get(place, "line")),
                   .column = (uint32_t)json_integer_value(json_object_get(place, "column"))};
}

/* The extension makes sure that the text is read as a source, and never as firmware that could include a
 * file. */
Input request_input(const Request *request) {
    Arena *arena = request->context->arena;
    const char *text = request_text(request, "text");
    const char *name = file_base_name(request->studio->document.path);
    Bytes *content = ARENA_NEW(arena, Bytes);
    *content = (Bytes){(const uint8_t *)text, strlen(text)};
    return (Input){same_word(file_extension(name), "wave") ? name : arena_printf(arena, "%s.wave", name),
                   content};
}

void chosen_move(Chosen *chosen, const char *waveform, int32_t sixteenths) {
    const int index = band_at(&chosen->checked.project, waveform, sixteenths);
    chosen->waveform = waveform;
    chosen->sixteenths = sixteenths;
    chosen->figures = index != NO_TABLE ? &chosen->checked.figures.items[index] : NULL;
}

Chosen request_choose(const Request *request) {
    const double celsius = json_number_value(json_object_get(request->body, "celsius"));
    Chosen chosen = {.checked = input_check(request->context, request_input(request), &(InputOptions){0},
                                            OWN_UPDATE_CONTROL)};
    const char *waveform = NULL;
    LIST_EACH (Table *const, table, &chosen.checked.project.tables) {
        if (waveform == NULL || strcmp((*table)->waveform, request_text(request, "waveform")) == 0) {
            waveform = (*table)->waveform;
        }
    }
    if (chosen.checked.is_whole && waveform != NULL) {
        chosen_move(&chosen, waveform,
                    (int32_t)fmax(LOWEST_SIXTEENTHS, fmin(HIGHEST_SIXTEENTHS, ceil(celsius * 16))));
    }
    return chosen;
}
