/* idle-row, same-rows, last-pulse and never-drives: whether a row's drive suits the colour that it is for. */
#include "analysis/rules/checks.h"

#include "analysis/played.h"
#include "lutc/model/parallel_rows.h"

#include <string.h>

DECLARE_RULE(
    RULE_IDLE_ROW, .name = "idle-row", .severity = SEVERITY_WARNING, .waivable = true,
    .summary = "a row that must change the pixel never drives",
    .what = "A row that has to change the pixel never has a voltage across it: a named colour, black>white "
            "or white>black. Rows known only by number are not checked.",
    .why = "Those pixels keep the colour that they had. A column was probably left out or left at VSS.",
    .fix = "Give the row its drive. If it stays at VSS on purpose, as in an overlay that only darkens, waive "
           "the rule.");

DECLARE_RULE(RULE_SAME_ROWS, .name = "same-rows", .severity = SEVERITY_WARNING, .waivable = true,
             .summary = "two colours get the same drive",
             .what = "Two rows that are to end in different colours get the same drive in every frame. Rows "
                     "known only by number are not checked.",
             .why = "The two colours will look alike. One column was probably copied from the other.",
             .fix = "Change one of the columns, or give both rows one name.");

DECLARE_RULE(
    RULE_LAST_PULSE, .name = "last-pulse", .severity = SEVERITY_WARNING, .waivable = true,
    .summary = "the closing drive points away from the target",
    .what =
        "The last drive of a row that is to end black pushes towards white, or the reverse. VSH1 or VDH "
        "drives "
        "to black and VSL or VDL to white, as in vendors' tables; VCOM's swing counts. Other colours, rows "
        "known only by number and chips of unknown polarity are not checked.",
    .why = "The picture comes out inverted or washed out. Either the columns are swapped, or a compensation "
           "pulse comes after the drawing.",
    .fix = "Swap the columns, or move that pulse ahead of the drawing phase. Polarity belongs to the film: "
           "if yours is the other way round, waive the rule.");

DECLARE_RULE(
    RULE_NEVER_DRIVES, .name = "never-drives", .severity = SEVERITY_WARNING, .waivable = true,
    .error_in_otp = true, .summary = "no LUT row ever has a voltage across its pixels",
    .what = "No source row of the LUT ever differs from VCOM, or the LUT has no frames.",
    .why = "An update with this waveform leaves the picture as it was. In OTP, that cannot be corrected.",
    .fix = "Give the rows their levels. If the waveform is only a pause on purpose, waive the rule.");

typedef struct {
    const char *name;   /* NULL where the input does not say what the row is for */
    const char *target; /* the colour that it must leave */
    bool may_rest;      /* the pixel already has that colour */
} Purpose;

static Purpose find_purpose(const Table *table, size_t row) {
    const LayoutRow *info = &table->layout->rows[row];
    if (info->role != ROW_SOURCE) {
        return (Purpose){0};
    }
    const unsigned code = (unsigned)__builtin_ctz(info->ram_codes);
    if (table->meaning == ROWS_TRANSITIONS) {
        return (Purpose){transition_names[code], code & 1 ? "white" : "black", code >> 1 == (code & 1)};
    }
    /* lut0 and the like name a place in the table, not a colour. */
    const char *name = table->row_names[row];
    const bool is_number = name != NULL && same_word(name, info->name) && strpbrk(name, "0123456789") != NULL;
    return is_number ? (Purpose){0} : (Purpose){name, name, false};
}

/* The last phase in which a row's pixels have a voltage across them. */
typedef struct {
    Rails rails;
    size_t row;
    int vcom_row;
    bool drives;
    int32_t mv; /* 0 where it is not known */
    Step phase;
} ClosingDrive;

static void note_drive(void *state, const Step *phase, uint64_t total_frames) {
    ClosingDrive *closing = state;
    const uint8_t level = phase->drive.levels[closing->row];
    const uint8_t vcom_level = closing->vcom_row >= 0 ? phase->drive.levels[closing->vcom_row] : LEVEL_GROUND;
    (void)total_frames;
    if (level != vcom_level) {
        const Voltage source = closing->rails.source[0][level];
        const Voltage swing =
            vcom_level == LEVEL_GROUND ? (Voltage){0, true} : closing->rails.vcom_swing[0][vcom_level];
        closing->drives = true;
        closing->mv = source.known && swing.known ? source.mv - swing.mv : 0;
        closing->phase = *phase;
    }
}

static void check_last_pulse(Context *context, const Table *table, Purpose purpose,
                             const ClosingDrive *closing) {
    const bool is_black = same_word(purpose.target, "black");
    if (!table->chip->high_drives_black ||
        !(is_black ? closing->mv < 0 : same_word(purpose.target, "white") && closing->mv > 0)) {
        return;
    }
    const uint8_t level = closing->phase.drive.levels[closing->row];
    Diagnostic *finding = table_report(
        context, table, RULE_LAST_PULSE, place_or_table(closing->phase.place, table),
        "in `%s`, the last drive of %s is %s, which pushes towards %s", table->waveform, purpose.name,
        level != LEVEL_GROUND ? table_level_name(table, closing->row, level) : "VCOM's swing",
        is_black ? "white" : "black");
    hint(context, finding,
         "end it with %s; are the columns swapped, or does a compensation pulse come after the drawing?",
         table_level_name(table, closing->row, is_black ? LEVEL_HIGH : LEVEL_LOW));
    if (table->is_imported && table->layout->rows_are_transitions && table->meaning == ROWS_TRANSITIONS) {
        hint(context, finding, "if the four rows are four greys, pass --rows targets");
    }
}

/* Gives whether the row is known to drive. */
static bool check_one_row(Context *context, const Table *table, size_t row, Purpose purpose) {
    ClosingDrive closing = {.rails = table->chip->rails(table),
                            .row = row,
                            .vcom_row = layout_find_role(table->layout, ROW_VCOM)};
    const RowSet rows = (RowSet)(1U << row | layout_rows_with_role(table->layout, ROW_VCOM));
    if (!table_visit_rows_in_parallel(context->arena, table, placed_timelines(table), rows, note_drive,
                                      &closing)) {
        return false;
    }
    if (closing.drives) {
        check_last_pulse(context, table, purpose, &closing);
    } else if (!purpose.may_rest) {
        hint(context,
             table_report(context, table, RULE_IDLE_ROW, table->place,
                          "in `%s`, %s never drives, so its pixels keep the colour that they had",
                          table->waveform, purpose.name),
             "give it a phase at a level that differs from VCOM's");
    }
    return closing.drives;
}

typedef struct {
    size_t rows[2];
    bool differ;
} RowPair;

static void compare_levels(void *state, const Step *phase, uint64_t total_frames) {
    RowPair *pair = state;
    (void)total_frames;
    pair->differ |= phase->drive.levels[pair->rows[0]] != phase->drive.levels[pair->rows[1]];
}

static void check_row_pair(Context *context, const Table *table, size_t first, size_t second) {
    const Purpose purposes[] = {find_purpose(table, first), find_purpose(table, second)};
    RowPair pair = {.rows = {first, second}};
    if (same_word(purposes[0].target, purposes[1].target) || (purposes[0].may_rest && purposes[1].may_rest) ||
        !table_visit_rows_in_parallel(context->arena, table, placed_timelines(table),
                                      (RowSet)(1U << first | 1U << second), compare_levels, &pair) ||
        pair.differ) {
        return;
    }
    const size_t earlier = strcmp(purposes[0].name, purposes[1].name) > 0 ? 1 : 0;
    hint(context,
         table_report(context, table, RULE_SAME_ROWS, table->place, "in `%s`, %s and %s get the same drive",
                      table->waveform, purposes[earlier].name, purposes[1 - earlier].name),
         "they cannot end as different colours; was one column copied from the other?");
}

void check_row_drives(Context *context, const Table *table) {
    bool drives[MAX_ROWS] = {0};
    for (size_t row = 0; row < table->layout->row_count; row++) {
        const Purpose purpose = find_purpose(table, row);
        drives[row] = purpose.name != NULL && check_one_row(context, table, row, purpose);
        for (size_t earlier = 0; drives[row] && earlier < row; earlier++) {
            if (drives[earlier]) {
                check_row_pair(context, table, earlier, row);
            }
        }
    }
}

void check_any_drive(Context *context, const Table *table) {
    const LutLayout *layout = table->layout;
    for (size_t row = 0; row < layout->row_count; row++) {
        if (layout->rows[row].role == ROW_SOURCE && table_row_may_drive(context->arena, table, row)) {
            return;
        }
    }
    /* In OTP, a slot with no frames is a gap between the bands, and is reported as one. */
    if (!table->in_otp || table->chip->otp == NULL || timelines_frames(&table->played) > 0) {
        hint(context,
             table_report(context, table, RULE_NEVER_DRIVES, table->band_place,
                          "`%s` never drives any LUT row, so an update changes no pixel",
                          table_title(context->arena, table)),
             "give the rows a phase at a level that differs from VCOM's");
    }
}
