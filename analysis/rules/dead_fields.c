/* dead-field: what a LUT holds and never plays. */
#include "analysis/rules/checks.h"

#include "analysis/played.h"

DECLARE_RULE(RULE_DEAD_FIELD, .name = "dead-field", .severity = SEVERITY_NOTE, .waivable = true,
             .summary = "a field is set and never used",
             .what = "The LUT contains something that is never used: levels in a phase of no frames, or a "
                     "repeat count or XON bit of a group that has none.",
             .why = "It does no harm, but it may be drive that the author believes to be used, and it takes "
                    "effect when someone gives the phase a length.",
             .fix = "Nothing. `lutc decode --tidy` gives a source without it.");

enum { MOST_LISTED = 4 };

typedef struct {
    const LutLayout *layout;
    Text list;
    size_t count;
    const char *group_name; /* "group 3", "lut1 group 3" */
} DeadFields;

static void add_dead(DeadFields *dead, const char *what, const char *where) {
    if (dead->count++ < MOST_LISTED) {
        text_add_item(&dead->list, ", ",
                      arena_printf(dead->list.arena, "%s %s%s", what, dead->group_name, where));
    }
}

static void search_part(DeadFields *dead, const Part *part, size_t index, bool group_plays) {
    const LutLayout *layout = dead->layout;
    Arena *arena = dead->list.arena;
    const bool plays = group_plays && part_frames(part) > 0;
    for (size_t i = 0; i < layout->part_phases; i++) {
        const Phase *phase = &part->phases[i];
        bool has_levels = false;
        for (size_t row = 0; row < layout->row_count; row++) {
            has_levels |= phase->levels[row] != LEVEL_GROUND;
        }
        if (phase->frames > 0 ? !plays : has_levels) {
            add_dead(dead, phase->frames > 0 ? "the frames of" : "the levels of",
                     arena_printf(arena, " phase %c", layout_phase_letter(layout, index, i)));
        }
    }
    if (!plays && (part->runs > 1 || (part->xon && layout->xon == XON_PER_PART))) {
        add_dead(dead, part->runs > 1 ? "the repeat count of" : "XON in",
                 arena_printf(arena, " phases %c-%c", layout_phase_letter(layout, index, 0),
                              layout_phase_letter(layout, index, layout->part_phases - 1)));
    }
}

void check_dead_fields(Context *context, const Table *table) {
    Arena *arena = context->arena;
    const LutLayout *layout = table->layout;
    DeadFields dead = {.layout = layout, .list = {.arena = arena}};
    if (!table->has_lut || table->written.count > 0) {
        return;
    }
    for (size_t track = 0; track < layout_track_count(layout); track++) {
        for (size_t index = 0; index < layout->group_count; index++) {
            const Group *group = &table->lut.tracks[track].groups[index];
            const bool plays = lut_group_plays(&table->lut, layout, track, index);
            dead.group_name = table_group_name(arena, table, track, index);
            for (size_t part = 0; part < layout->part_count; part++) {
                search_part(&dead, &group->parts[part], part, plays);
            }
            if (!plays && group->runs > 1) {
                add_dead(&dead, "the repeat count of", "");
            }
        }
    }
    if (dead.count > MOST_LISTED) {
        text_printf(&dead.list, " and %zu more", dead.count - MOST_LISTED);
    }
    if (dead.count > 0) {
        table_report(context, table, RULE_DEAD_FIELD, table->place, "set in `%s` but never used: %s",
                     table_title(arena, table), text_string(&dead.list));
    }
}
