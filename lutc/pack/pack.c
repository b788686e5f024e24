#include "lutc/pack/pack.h"

#include <string.h>

/* Gives each run the next free phase. Returns the groups used, which may be more than there are. */
static size_t fill_track(Arena *arena, Table *table, size_t track) {
    const Layout *layout = table->layout;
    const size_t group_phases = layout->part_count * layout->part_phases;
    Player *player = player_start(arena, &table->written, layout_track_rows(layout, track));
    Drive last = {0};
    size_t slot = 0;
    for (Run run; player_next(player, &run); last = run.drive) {
        while ((run.drive.rate_code != last.rate_code && slot % group_phases != 0) ||
               (run.drive.xon != last.xon && slot % layout->part_phases != 0)) {
            slot++;
        }
        for (; run.frames > 0; slot++) {
            if (slot / group_phases >= layout->group_count) {
                return layout->group_count + 1;
            }
            Group *group = &table->lut.tracks[track].groups[slot / group_phases];
            Part *part = &group->parts[slot % group_phases / layout->part_phases];
            Phase *phase = &part->phases[slot % layout->part_phases];
            const uint16_t most = layout->max_frames[slot % layout->part_phases];
            phase->frames = run.frames < most ? (uint16_t)run.frames : most;
            memcpy(phase->levels, run.drive.levels, sizeof phase->levels);
            run.frames -= phase->frames;
            group->runs = part->runs = 1;
            group->rate_code = run.drive.rate_code;
            part->xon = run.drive.xon;
        }
    }
    return (slot + group_phases - 1) / group_phases;
}

bool pack_table(Context *context, Table *table, uint8_t idle_rate_code) {
    lut_clear(&table->lut, table->layout, idle_rate_code);
    for (size_t track = 0; track < layout_track_count(table->layout); track++) {
        if (fill_track(context->arena, table, track) > table->layout->group_count) {
            report(context, RULE_CAPACITY, table->place, "%s needs more than the %zu groups there are",
                   table_title(context->arena, table), table->layout->group_count);
            return false;
        }
    }
    return true;
}
