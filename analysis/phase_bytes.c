/* The frames of the source's phase are found among those of the LUT. Each phase of the LUT that shares a
   frame with it is then changed and encoded again, and the bytes that differ are its own. So this needs to
   know no chip's layout. */
#include "analysis/phase_bytes.h"

static void add_phase_steps(Arena *arena, StepList *steps, LutPhases *phases) {
    LIST_EACH (Step, step, steps) {
        if (step->is_repeat) {
            add_phase_steps(arena, &step->body, phases);
        } else {
            LIST_PUSH(arena, phases)->step = step;
        }
    }
}

LutPhases lut_phases(Arena *arena, const Table *table, size_t track, StepList *steps) {
    const LutLayout *layout = table->layout;
    LutPhases phases = {0};
    size_t next = 0;
    add_phase_steps(arena, steps, &phases);
    for (size_t group = 0; group < layout->group_count; group++) {
        const bool group_runs = lut_group_plays(&table->lut, layout, track, group);
        for (size_t slot = 0; group_runs && slot < layout->part_count * layout->part_phases; slot++) {
            const LutPhase at = {group, slot / layout->part_phases, slot % layout->part_phases, NULL};
            const Part *part = &table->lut.tracks[track].groups[group].parts[at.part];
            if (part->runs > 0 && part->phases[at.phase].frames > 0 && next < phases.count) {
                phases.items[next] = (LutPhase){at.group, at.part, at.phase, phases.items[next].step};
                next++;
            }
        }
    }
    return phases;
}

static bool share_a_frame(const PhaseSpans *written, Place place, const PhaseSpans *packed,
                          const Step *phase) {
    LIST_EACH (const PhaseSpan, own, written) {
        if (own->step->is_repeat || own->step->place.line != place.line ||
            own->step->place.column != place.column) {
            continue;
        }
        LIST_EACH (const PhaseSpan, other, packed) {
            if (other->step == phase && other->first_frame < own->first_frame + own->frames &&
                own->first_frame < other->first_frame + other->frames) {
                return true;
            }
        }
    }
    return false;
}

static void change_phase(Lut *lut, size_t track, const LutPhase *at, RowSet rows) {
    Phase *phase = &lut->tracks[track].groups[at->group].parts[at->part].phases[at->phase];
    phase->frames = phase->frames == 1 ? 2 : 1;
    for (size_t row = 0; row < MAX_ROWS; row++) {
        if (rows >> row & 1) {
            phase->levels[row] = phase->levels[row] == LEVEL_HIGH ? LEVEL_GROUND : LEVEL_HIGH;
        }
    }
}

Offsets phase_bytes(Arena *arena, const Table *table, const Timelines *timelines, Place place) {
    const LutLayout *layout = table->layout;
    Offsets offsets = {0};
    if (!table->has_lut) {
        return offsets;
    }
    Timelines packed = lut_timelines(arena, &table->lut, layout);
    Lut *changed = arena_copy(arena, &table->lut, sizeof table->lut);
    for (size_t track = 0; track < packed.count; track++) {
        const LutPhases phases = lut_phases(arena, table, track, &packed.items[track].steps);
        const PhaseSpans packed_spans = spans_of(arena, &packed.items[track].steps);
        for (const Timeline *timeline = timelines->items; timeline < timelines->items + timelines->count;
             timeline++) {
            const RowSet rows = timeline->rows & packed.items[track].rows;
            const PhaseSpans written = rows != 0 ? spans_of(arena, &timeline->steps) : (PhaseSpans){0};
            LIST_EACH (const LutPhase, phase, &phases) {
                if (share_a_frame(&written, place, &packed_spans, phase->step)) {
                    change_phase(changed, track, phase, rows);
                }
            }
        }
    }
    uint8_t *before = ARENA_ARRAY(arena, uint8_t, layout->lut_bytes);
    uint8_t *after = ARENA_ARRAY(arena, uint8_t, layout->lut_bytes);
    layout->encode(&table->lut, &table->registers, before);
    layout->encode(changed, &table->registers, after);
    for (size_t offset = 0; offset < layout->lut_bytes; offset++) {
        if (before[offset] != after[offset]) {
            *LIST_PUSH(arena, &offsets) = offset;
        }
    }
    return offsets;
}
