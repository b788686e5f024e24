#include "device/simulator/event.h"

#include <inttypes.h>

Event event_of_action(const Action *action) {
    return (Event){.kind = EVENT_ACTION, .action = *action, .data_bytes = action->data.length};
}

const char *moment_format(Arena *arena, Wiring wiring, Moment moment) {
    return wiring.has_time ? arena_printf(arena, "%.3f ms", moment.time_ms)
                           : arena_printf(arena, "line %" PRIu32, moment.place.line);
}
