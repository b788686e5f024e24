/* The list of changes, which every part of a comparison adds to. */
#include "analysis/diff/comparison.h"

#include <inttypes.h>
#include <string.h>

void add_change(Comparison *comparison, ChangeKind kind, bool plays, const char *format, ...) {
    Text text = {.arena = comparison->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    LIST_EACH (const Change, change, &comparison->changes) {
        if (change->plays == plays && strcmp(change->text, text_string(&text)) == 0) {
            return;
        }
    }
    *LIST_PUSH(comparison->arena, &comparison->changes) = (Change){kind, plays, text_string(&text)};
}

const char *length_change(Arena *arena, uint64_t before_frames, uint64_t after_frames) {
    const bool is_longer = after_frames > before_frames;
    const uint64_t frames = is_longer ? after_frames - before_frames : before_frames - after_frames;
    return arena_printf(arena, "%s %s (%" PRIu64 " -> %" PRIu64 ")",
                        format_quantity(arena, (int64_t)frames, UNIT_FRAMES),
                        is_longer ? "longer" : "shorter", before_frames, after_frames);
}

bool same_lut_bytes(Arena *arena, const Table *before, const Table *after) {
    Context discarded = {.arena = arena};
    Bytes bytes[SIDES];
    return before->has_lut && after->has_lut && table_encode(&discarded, before, false, &bytes[BEFORE]) &&
           table_encode(&discarded, after, false, &bytes[AFTER]) && same_bytes(bytes[BEFORE], bytes[AFTER]);
}
