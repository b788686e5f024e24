#include "lutc/model/lut.h"

#include <string.h>

const LutSegment *layout_segment(const LutLayout *layout, uint8_t opcode) {
    for (size_t i = 0; i < layout->segment_count; i++) {
        if (layout->segments[i].opcode == opcode) {
            return &layout->segments[i];
        }
    }
    return NULL;
}

Bytes segment_bytes(const LutSegment *segment, Bytes lut) {
    return (Bytes){lut.data + segment->offset, segment->length};
}

void segment_fill(const LutSegment *segment, Bytes data, uint8_t *lut) {
    memset(lut + segment->offset, 0, segment->length);
    if (data.length > 0) {
        memcpy(lut + segment->offset, data.data,
               data.length < segment->length ? data.length : segment->length);
    }
}

size_t layout_track_count(const LutLayout *layout) {
    return layout->timing_per_row ? layout->row_count : 1;
}

RowSet layout_track_rows(const LutLayout *layout, size_t track) {
    return (RowSet)(layout->timing_per_row ? 1U << track : (1U << layout->row_count) - 1);
}

RowSet layout_rows_with_role(const LutLayout *layout, RowRole role) {
    unsigned rows = 0;
    for (size_t row = 0; row < layout->row_count; row++) {
        rows |= layout->rows[row].role == role ? 1U << row : 0;
    }
    return (RowSet)rows;
}

int layout_find_role(const LutLayout *layout, RowRole role) {
    return __builtin_ffs(layout_rows_with_role(layout, role)) - 1;
}

bool layout_tail_has(const LutLayout *layout, uint16_t command) {
    for (size_t i = 0; i < layout->tail_bytes; i++) {
        if (layout->tail[i].command == command) {
            return true;
        }
    }
    return false;
}

char layout_phase_letter(const LutLayout *layout, size_t part, size_t phase) {
    return (char)('A' + part * layout->part_phases + phase);
}

uint16_t layout_idle_part_runs(const LutLayout *layout) {
    return layout->runs_can_be_zero && layout->max_part_runs > 1 ? 0 : 1;
}

void lut_clear(Lut *lut, const LutLayout *layout, uint8_t rate_code) {
    Group idle = {.runs = layout->runs_can_be_zero ? 0 : 1, .rate_code = rate_code};
    for (size_t part = 0; part < layout->part_count; part++) {
        idle.parts[part].runs = layout_idle_part_runs(layout);
    }
    memset(lut, 0, sizeof *lut);
    for (size_t track = 0; track < layout_track_count(layout); track++) {
        for (size_t group = 0; group < layout->group_count; group++) {
            lut->tracks[track].groups[group] = idle;
        }
    }
}

uint64_t part_frames(const Part *part) {
    uint64_t frames = 0;
    for (size_t phase = 0; phase < MAX_PART_PHASES; phase++) {
        frames += part->phases[phase].frames;
    }
    return frames * part->runs;
}

uint64_t group_frames(const Group *group) {
    return (part_frames(&group->parts[0]) + part_frames(&group->parts[1])) * group->runs;
}

bool group_ends_track(const Group *group, const LutLayout *layout) {
    unsigned frames = 0;
    for (size_t slot = 0; slot < (size_t)MAX_PARTS * MAX_PART_PHASES; slot++) {
        frames += group->parts[slot / MAX_PART_PHASES].phases[slot % MAX_PART_PHASES].frames;
    }
    return (layout->zero_runs_end_track && group->runs == 0) ||
           (layout->empty_group_ends_track && frames == 0);
}

bool lut_group_plays(const Lut *lut, const LutLayout *layout, size_t track, size_t group) {
    const Group *groups = lut->tracks[track].groups;
    for (size_t earlier = 0; layout->zero_runs_end_track && earlier < group; earlier++) {
        if (group_ends_track(&groups[earlier], layout)) {
            return false;
        }
    }
    return group_frames(&groups[group]) > 0;
}

size_t lut_groups_used(const Lut *lut, const LutLayout *layout) {
    size_t most = 0;
    for (size_t track = 0; track < layout_track_count(layout); track++) {
        size_t used = 0;
        for (size_t group = 0; group < layout->group_count; group++) {
            used += lut_group_plays(lut, layout, track, group);
        }
        most = used > most ? used : most;
    }
    return most;
}

/* Where steps that play `runs` times go. */
static StepList *open_repeat(Arena *arena, StepList *steps, uint16_t runs) {
    if (runs == 1) {
        return steps;
    }
    Step *repeat = LIST_PUSH(arena, steps);
    *repeat = (Step){.is_repeat = true, .count = runs};
    return &repeat->body;
}

static void add_group(Arena *arena, StepList *steps, const Group *group) {
    StepList *group_steps = open_repeat(arena, steps, group->runs);
    for (const Part *part = group->parts; part < group->parts + MAX_PARTS; part++) {
        if (part_frames(part) == 0) {
            continue;
        }
        StepList *part_steps = open_repeat(arena, group_steps, part->runs);
        for (const Phase *phase = part->phases; phase < part->phases + MAX_PART_PHASES; phase++) {
            if (phase->frames > 0) {
                Step *step = LIST_PUSH(arena, part_steps);
                *step = (Step){.count = phase->frames,
                               .drive = {.rate_code = group->rate_code, .xon = part->xon}};
                memcpy(step->drive.levels, phase->levels, sizeof phase->levels);
            }
        }
    }
}

Timelines lut_timelines(Arena *arena, const Lut *lut, const LutLayout *layout) {
    Timelines timelines = {.count = layout_track_count(layout)};
    for (size_t track = 0; track < timelines.count; track++) {
        timelines.items[track].rows = layout_track_rows(layout, track);
        for (size_t group = 0; group < layout->group_count; group++) {
            if (lut_group_plays(lut, layout, track, group)) {
                add_group(arena, &timelines.items[track].steps, &lut->tracks[track].groups[group]);
            }
        }
    }
    return timelines;
}

void lut_set_rate(Lut *lut, const LutLayout *layout, uint8_t rate_code) {
    for (size_t track = 0; track < layout_track_count(layout); track++) {
        for (size_t group = 0; group < layout->group_count; group++) {
            lut->tracks[track].groups[group].rate_code = rate_code;
        }
    }
}

bool bytes_are_zero_from(Bytes bytes, size_t offset) {
    while (offset < bytes.length && bytes.data[offset] == 0) {
        offset++;
    }
    return offset >= bytes.length;
}
