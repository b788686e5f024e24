/* The JD79665: the chip on which the 535-byte LUT was measured, with the oddities found there. */
#include "lutc/chips/descriptors.h"
#include "lutc/chips/four_colour/family.h"

static const Fact facts[] = {
    {"registers and commands", EVIDENCE_SIBLING, "the HX8717's"},
    {"LUT format", EVIDENCE_MEASURED, "one published study of one panel"},
    {"cost of empty groups and VCOM changes", EVIDENCE_MEASURED, "the same study"},
    {"frame rate in the LUT", EVIDENCE_INFERRED, "it matches one measured refresh"},
    {"VCOM levels other than DC", EVIDENCE_INFERRED, "no known table uses them"},
    {"OTP map", EVIDENCE_UNKNOWN, "none is public"},
};

/* How often the VCOM row changes level over some steps. */
typedef struct {
    uint64_t count;
    int first_level; /* -1 before any frame */
    int last_level;
} Changes;

static Changes count_vcom_changes(const StepList *steps) {
    Changes all = {0, -1, -1};
    LIST_EACH (const Step, step, steps) {
        const int level = step->drive.levels[LANE_VCOM];
        Changes one = step->is_repeat ? count_vcom_changes(&step->body) : (Changes){0, level, level};
        if (one.first_level < 0) {
            continue;
        }
        if (step->is_repeat) {
            one.count = one.count * step->count + (one.first_level != one.last_level ? step->count - 1 : 0);
        }
        all.count += one.count + (all.last_level >= 0 && all.last_level != one.first_level);
        all.first_level = all.first_level < 0 ? one.first_level : all.first_level;
        all.last_level = one.last_level;
    }
    return all;
}

/* In the lane that has most. */
static int64_t count_empty_groups(const Lut *lut, const LutLayout *layout) {
    int64_t most = 0;
    for (const Track *track = lut->tracks; track < lut->tracks + LANE_COUNT; track++) {
        int64_t count = 0;
        for (size_t group = 0; group < layout->group_count && track->groups[group].runs > 0; group++) {
            count += group_frames(&track->groups[group]) == 0;
        }
        most = count > most ? count : most;
    }
    return most;
}

static void add_overheads(Arena *arena, const Table *table, uint8_t update_control, OverheadList *overheads) {
    enum { VCOM_CHANGE_MS = 21 };
    four_colour_add_overheads(arena, table, update_control, overheads);
    const int64_t empty_groups = count_empty_groups(&table->lut, table->layout);
    if (empty_groups > 0) {
        const int64_t frame_ticks = table_frame_ticks(table, table->lut.tracks[0].groups[0].rate_code);
        *LIST_PUSH(arena, overheads) =
            (Overhead){"empty groups", empty_groups * frame_ticks, EVIDENCE_MEASURED};
    }
    const Timeline *vcom = timelines_of_row(&table->played, LANE_VCOM);
    const uint64_t changes = vcom != NULL ? count_vcom_changes(&vcom->steps).count : 0;
    if (changes > 0) {
        *LIST_PUSH(arena, overheads) =
            (Overhead){"VCOM changes", (int64_t)changes * VCOM_CHANGE_MS * TICKS_PER_MS, EVIDENCE_MEASURED};
    }
}

static void check(Context *context, const Table *table) {
    four_colour_check(context, table);
    if (!table->has_lut || !lut_group_plays(&table->lut, table->layout, LANE_FIRST_COLOUR, 0)) {
        return;
    }
    const ChipState state = chip_state(table, CASCADE_MASTER);
    const Group *group = &table->lut.tracks[LANE_FIRST_COLOUR].groups[0];
    const Phase *phases = group->parts[0].phases;
    const char *cause = NULL;
    if (phases[0].frames == 0 && phases[1].frames == 0) {
        cause = "its phases A and B are both empty";
    } else if (state_code(&state, "lut_header") != 0 && state_code(&state, "dynamic_rate") == 0 &&
               group->rate_code == 0) {
        cause = "the header's rate byte is 0";
    }
    if (cause != NULL) {
        table_report(context, table, RULE_REGISTER_CONFLICT, table->place,
                     "in `%s`, the jd79665 was measured to miscount group 0 of %s when %s", table->waveform,
                     table_row_name(table, LANE_FIRST_COLOUR), cause);
    }
}

const Chip chip_jd79665 = {
    FOUR_COLOUR_CHIP,
    .name = "jd79665",
    .aliases = (const char *const[]){"jd79665aa", NULL},
    .summary = "black, white, yellow and red; 535-byte LUT",
    .layouts = (const LutLayout *const[]){&jd79665_layout},
    .fields = jd79665_fields,
    .field_count = COUNT_OF(jd79665_fields),
    .commands = four_colour_relative_commands,
    .command_count = COUNT_OF(four_colour_relative_commands),
    .facts = facts,
    .fact_count = COUNT_OF(facts),
    .add_overheads = add_overheads,
    .check = check,
    .write_sequence = four_colour_write_sequence,
};
