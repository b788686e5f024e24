/* The rules across the fields and LUT rows of an UltraChip controller. */
#include "lutc/chips/gate_margin.h"
#include "lutc/chips/ultrachip/family.h"
#include "lutc/model/impulse.h"

DECLARE_RULE(RULE_ROW_END, .name = "row-end", .severity = SEVERITY_WARNING, .waivable = true,
             .summary = "a LUT row has frames that the chip never reaches",
             .what =
                 "On an UltraChip controller, a group with a repeat count of 0 or with no frames ends its "
                 "LUT row, and black and white mode runs only a row's first groups. There are frames "
                 "after that point.",
             .why = "A Solomon controller skips such a group and goes on, so the author may believe that "
                    "these frames run. lutc leaves them out of the time and the DC balance.",
             .fix = "Remove the ending group, or the frames after it. `lutc decode --tidy` gives a source "
                    "with only what runs.");

static Place place_of(const Table *table, const char *name) {
    return table_field_place(table, chip_field(table->chip, name));
}

static void conflict(Context *context, const Table *table, const char *name, const char *consequence,
                     const char *fix) {
    const char *value =
        field_format(context->arena, chip_field(table->chip, name), ultrachip_code(table, name));
    hint(context,
         table_report(context, table, RULE_REGISTER_CONFLICT, place_of(table, name), "`%s = %s` %s", name,
                      value, consequence),
         "%s", fix);
}

static void check_panel_setting(Context *context, const Table *table) {
    const LutLayout *in_use = ultrachip_layout_in_use(table);
    if (table->has_lut && in_use != NULL && in_use != table->layout) {
        conflict(context, table, "colour_mode",
                 arena_printf(context->arena, "makes the chip misread this %s LUT", table->layout->name),
                 arena_printf(context->arena, "set `colour_mode = %s`", table->layout->name));
    }
    if (table->has_lut && !table->in_otp && !table->is_imported && ultrachip_is_set(table, "lut_source") &&
        ultrachip_code(table, "lut_source") == 0) {
        conflict(context, table, "lut_source", "runs the OTP waveform, and not this one",
                 "set `lut_source = register`");
    }
    if (ultrachip_code(table, "booster") == 0) {
        conflict(context, table, "booster", "leaves the chip without its rails", "set `booster = on`");
    }
    if (ultrachip_code(table, "internal_vpp") != 0) {
        conflict(context, table, "internal_vpp",
                 "makes the OTP's programming voltage inside a GD7965, so a stray command can burn the OTP",
                 "set `internal_vpp = off`, unless this sequence is meant to burn");
    }
}

/* Only the two rows of changing pixels run then, for every pixel and at every update. */
static void check_single_plane(Context *context, const Table *table) {
    Arena *arena = context->arena;
    if (table->layout->for_red || table->meaning != ROWS_TRANSITIONS ||
        ultrachip_code(table, "alternate_planes") == 0) {
        return;
    }
    const Impulses impulses = impulses_measure(arena, table, &table->played);
    const Wide to_white = impulses.net[layout_source_row(table->layout, RAM_BLACK_TO_WHITE)];
    const Wide to_black = impulses.net[layout_source_row(table->layout, RAM_WHITE_TO_BLACK)];
    if (to_white == 0 && to_black == 0) {
        return;
    }
    Diagnostic *finding = table_report_as(
        context, table, SEVERITY_NOTE, RULE_ASSUMED, place_of(table, "alternate_planes"),
        "DDX bit 1 is set, so by the datasheets the old picture is ignored: a pixel that stays white then "
        "gets %s per update, and one that stays black gets %s",
        impulse_format(arena, &impulses, to_white, 1), impulse_format(arena, &impulses, to_black, 1));
    add_caveat(context, finding, CAVEAT_ASSUMED,
               "the old picture selects the row, although DDX bit 1 is set");
    hint(context, finding,
         "vendors' drivers send partial updates in this mode, which the datasheets do not explain; "
         "`alternate_planes = off` avoids the doubt, and --rows targets checks the datasheets' reading");
}

static void check_red_options(Context *context, const Table *table) {
    if (table->layout->for_red &&
        (ultrachip_code(table, "no_red") != 0 || ultrachip_code(table, "detect_red") != 0)) {
        add_caveat(context,
                   table_report_as(context, table, SEVERITY_NOTE, RULE_ASSUMED, table->place,
                                   "`no_red` or `detect_red` is on, so an update without red runs only "
                                   "`black_white_groups`; the figures are for all groups"),
                   CAVEAT_NOT_COMPARED, "the shorter waveform of an update without red");
    }
}

static bool floats_throughout(const Group *group) {
    for (const Part *part = group->parts; part < group->parts + MAX_PARTS; part++) {
        if (part->phases[0].levels[UC_VCOM_ROW] != LEVEL_SECOND ||
            part->phases[1].levels[UC_VCOM_ROW] != LEVEL_SECOND) {
            return false;
        }
    }
    return true;
}

static void check_floating_vcom(Context *context, const Table *table) {
    const LutLayout *layout = table->layout;
    for (size_t group = 0;
         group < layout->group_count && ultrachip_group_bytes(layout) == UC_SHORT_GROUP_BYTES; group++) {
        const Group *vcom = &table->lut.tracks[UC_VCOM_ROW].groups[group];
        if (floats_throughout(vcom)) {
            Diagnostic *finding = table_report_as(
                context, table, table->is_imported ? SEVERITY_WARNING : SEVERITY_ERROR, RULE_VCOM_LEVEL,
                table->place,
                "in `%s`, group %zu of the VCOM row has the level byte 0xFF; the datasheets show the whole "
                "refresh ending there, and what follows is not known",
                table_title(context->arena, table), group);
            add_caveat(context, finding, CAVEAT_ASSUMED, "the refresh goes on after VCOM's level byte 0xFF");
            hint(context, finding, "give one of the group's four phases another level than FLOAT");
            return;
        }
        if (group_ends_track(vcom, layout)) {
            return;
        }
    }
}

/* The first group with frames of its own that never runs because of where it is; 0 if there is none. */
static size_t first_unreached_group(const LutLayout *layout, Bytes row) {
    const size_t group_bytes = ultrachip_group_bytes(layout);
    const size_t end = ultrachip_row_end(layout, (Bytes){row.data, layout->group_count * group_bytes});
    for (size_t group = end > 0 ? end / group_bytes : layout->group_count;
         (group + 1) * group_bytes <= row.length; group++) {
        if (ultrachip_group_has_frames(layout, row.data + group * group_bytes)) {
            return group;
        }
    }
    return 0;
}

static void check_row_ends(Context *context, const Table *table) {
    Arena *arena = context->arena;
    const LutLayout *layout = table->layout;
    Text rows = {.arena = arena};
    Bytes lut = {0};
    table_encode(context, table, false, &lut);
    for (size_t row = 0; row < layout->row_count; row++) {
        const size_t group = first_unreached_group(layout, segment_bytes(&layout->segments[row], lut));
        if (group > 0) {
            text_add_item(&rows, ", ",
                          arena_printf(arena, "%s group %zu", table_row_name(table, row), group));
        }
    }
    if (rows.length > 0) {
        hint(context,
             table_report(context, table, RULE_ROW_END, table->place,
                          "`%s` has frames after the end of a LUT row, which are not counted: %s",
                          table_title(arena, table), text_string(&rows)),
             "a row ends at a group with a repeat count of 0 or no frames, and after %zu groups in this mode",
             layout->group_count);
    }
}

/* The rate is no part of the LUT, so bytes that come without PLL do not say it. */
static void check_rate_is_given(Context *context, const Table *table) {
    if (!ultrachip_is_set(table, "rate")) {
        const char *rate = scale_format(context->arena, table->chip->rates, ultrachip_code(table, "rate"));
        Diagnostic *note = report(context, RULE_ASSUMED, (Place){.source = table->place.source},
                                  "the frame rate is not given, so it is taken at its reset value, %s", rate);
        add_caveat(context, note, CAVEAT_ASSUMED, "rate = %s", rate);
        hint(context, note, "-D rate=100Hz gives the real one");
    }
}

static void state_assumptions(Context *context, const Table *table) {
    if (table->has_lut) {
        check_rate_is_given(context, table);
        check_single_plane(context, table);
        check_red_options(context, table);
    }
}

CaveatList ultrachip_caveats(Arena *arena, const Table *table) {
    Context trial = {.arena = arena};
    state_assumptions(&trial, table);
    return findings_caveats(&trial);
}

void ultrachip_check(Context *context, const Table *table) {
    check_panel_setting(context, table);
    state_assumptions(context, table);
    if (table->has_lut) {
        check_gate_margins(context, table);
        check_floating_vcom(context, table);
        check_row_ends(context, table);
    }
}
