/* The button that shows the table in the picture on the panel. */
#include "lutc/base/system_time.h"
#include "studio/handlers.h"
#include "views/text/panel.h"

json_t *handle_panel(const Request *request) {
    Context *context = request->context;
    Studio *studio = request->studio;
    Context checking = {.arena = context->arena};
    const Chosen chosen = request_choose(&(Request){studio, &checking, request->body});
    const uint64_t pattern = (uint64_t)request_integer(request, "pattern");
    if (studio->link == NULL || pattern >= PATTERN_COUNT) {
        return json_pack("{ss}", "message", "Nothing was sent: there is no such link or pattern.");
    }
    if (chosen.figures == NULL) {
        return json_pack("{ss}", "message",
                         "Nothing was sent: the text has an error, or no band covers this temperature.");
    }
    const Shown shown = panel_show_table(
        context, &(Bench){.link = studio->link, .should_stop = system_stop_was_asked}, chosen.figures->table,
        &(ShowOptions){.pattern = (Pattern)pattern}, &studio->impulse);
    Text message = {.arena = context->arena};
    panel_print_head(&message, studio->link, chosen.figures->table->chip);
    if (shown.table != NULL) {
        panel_print_shown(&message, &shown);
        panel_print_impulse(&message, &studio->impulse);
    } else {
        text_add(&message, "The waveform was not shown.");
    }
    return json_pack("{so}", "message", json_text(context->arena, text_string(&message)));
}
