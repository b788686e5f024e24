/* voltage-code, rate-code, vcom-level and level-code: codes that a datasheet does not list, or forbids. */
#include "analysis/rules/checks.h"

#include "analysis/played.h"

#include <inttypes.h>

DECLARE_RULE(RULE_VOLTAGE_CODE, .name = "voltage-code", .severity = SEVERITY_WARNING, .waivable = true,
             .error_in_otp = true, .summary = "a voltage code that the datasheet does not list",
             .what = "A rail, VCOM or the end option has a code that the datasheet does not list. It is only "
                     "a note if no LUT row uses the rail, the code lies between two listed VCOM steps or is "
                     "the chip's reset value, or the list is a sibling chip's. In OTP it is always an error.",
             .why = "Nobody has said what voltage such a code makes, and the balance of a row that uses it "
                    "may be unknown. It is also a sign of a table's voltage bytes being shifted by one byte.",
             .fix = "Set the value in volts, so that a listed code is written.");

DECLARE_RULE(
    RULE_RATE_CODE, .name = "rate-code", .severity = SEVERITY_WARNING, .waivable = true, .error_in_otp = true,
    .summary = "a frame rate code that the datasheet does not list",
    .what = "A frame rate code that the datasheet does not list is used. It is only a note if it sits in a "
            "group that never runs. In OTP, a code that is used is an error.",
    .why = "The time, and the weight of those frames in the balance, are based on other chips' tables or are "
           "not known at all. On the SSD1680 this applies to code 0 and the codes above 7.",
    .fix = "Choose a listed rate; 50 Hz is the one that has been measured on the SSD1680. For imported "
           "bytes, -D rate=50Hz gives the rate of an unknown code.");

DECLARE_RULE(RULE_VCOM_LEVEL, .name = "vcom-level", .severity = SEVERITY_ERROR, .waivable = true,
             .summary = "the VCOM row uses a forbidden code",
             .what = "The VCOM row uses a level code that the chip forbids: code 3 on the SSD1680.",
             .why = "What VCOM does then is not documented, so the voltage across every pixel is unknown. In "
                    "imported bytes it often means that the table is another chip's.",
             .fix = "Use DC, VSH1 or VSL in the `vcom` column. Check --chip.");

DECLARE_RULE(
    RULE_LEVEL_CODE, .name = "level-code", .severity = SEVERITY_ERROR, .waivable = true,
    .summary = "a source or power row uses a forbidden or unknown code",
    .what =
        "A source row or the power row uses a level code that the chip forbids or that has no known meaning.",
    .why = "The voltage on those pixels is unknown, and so is their balance.",
    .fix = "Use one of the chip's named levels. Check --chip.");

/* Why an unlisted code is no cause for alarm, or NULL. */
static const char *find_excuse(Arena *arena, const Table *table, const Field *field, uint32_t code) {
    int64_t value = 0;
    if (!table_plays_field(table, field)) {
        return "it never runs";
    }
    if (code == field->reset_code) {
        return "it is the chip's reset value";
    }
    if (field->role == FIELD_VCOM && scale_interpolate(field->scale, code, &value)) {
        return arena_printf(arena, "it lies between two listed steps, at about %s",
                            format_quantity(arena, value, field->scale->unit));
    }
    if (field->evidence == EVIDENCE_SIBLING) {
        return "the list of codes is from a related chip";
    }
    return NULL;
}

/* An image stores these registers even where the source leaves them at their reset codes. */
static bool is_stored_in_otp(const Table *table, const Field *field) {
    return table->in_otp && table->chip->otp != NULL && layout_tail_has(table->layout, field->command);
}

static void report_unlisted_code(Context *context, const Table *table, const Field *field, uint32_t code,
                                 Place place) {
    Arena *arena = context->arena;
    const bool is_burnt = is_stored_in_otp(table, field) || (table->in_otp && table->chip->otp == NULL);
    const char *excuse = is_burnt ? NULL : find_excuse(arena, table, field, code);
    Text message = {.arena = arena};
    text_printf(&message, "the %s's datasheet does not list %s = code 0x%02" PRIX32, table->chip->name,
                field->name, code);
    if (table->is_imported) {
        text_printf(&message, " (in `%s`)", table_title(arena, table));
    }
    if (excuse != NULL) {
        text_printf(&message, "; %s", excuse);
    } else if (code == field->reset_code) {
        text_add(&message, ", which is only its reset value");
    }
    Diagnostic *finding = table_report_as(context, table, excuse != NULL ? SEVERITY_NOTE : SEVERITY_WARNING,
                                          field->role == FIELD_RATE ? RULE_RATE_CODE : RULE_VOLTAGE_CODE,
                                          place, "%s", text_string(&message));
    if (excuse == NULL) {
        hint(context, finding, "what the chip makes of it is not known; set `%s` to a listed value",
             field->name);
    }
}

static void check_registers(Context *context, const Table *table, const Registers *registers) {
    const Chip *chip = table->chip;
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        const uint32_t code = field_code(field, registers);
        const bool is_used =
            field_is_set(field, registers) || (is_stored_in_otp(table, field) && !field->no_safe_default);
        if (field->role == FIELD_PLAIN || field->scale == NULL || !is_used ||
            scale_lists(field->scale, code)) {
            continue;
        }
        const Place place = registers == &table->registers
                                ? table_field_place(table, field)
                                : place_or_table(registers_find(registers, field->command)->place, table);
        report_unlisted_code(context, table, field, code, place);
    }
}

void check_field_codes(Context *context, const Table *table) {
    check_registers(context, table, &table->registers);
    for (size_t unit = 0; table->is_cascade && unit < CASCADE_UNITS; unit++) {
        check_registers(context, table, &table->unit_registers[unit]);
    }
}

/* The first phase that plays each rate code, and each level of each row. */
typedef struct {
    const Step *of_rate[UINT8_MAX + 1];
    const Step *of_level[MAX_ROWS][LEVEL_COUNT];
    uint64_t level_frames[MAX_ROWS][LEVEL_COUNT];
} FirstUses;

static void note_uses(void *state, const Step *phase, uint64_t total_frames) {
    FirstUses *uses = state;
    if (uses->of_rate[phase->drive.rate_code] == NULL) {
        uses->of_rate[phase->drive.rate_code] = phase;
    }
    for (size_t row = 0; row < MAX_ROWS; row++) {
        const uint8_t level = phase->drive.levels[row];
        uses->level_frames[row][level] += total_frames;
        if (uses->of_level[row][level] == NULL) {
            uses->of_level[row][level] = phase;
        }
    }
}

static void find_uses(const Table *table, FirstUses *uses) {
    const Timelines *timelines = placed_timelines(table);
    *uses = (FirstUses){0};
    for (size_t i = 0; i < timelines->count; i++) {
        steps_visit(&timelines->items[i].steps, note_uses, uses);
    }
}

static Evidence rate_evidence(const Chip *chip, uint8_t code) {
    if (!scale_lists(chip->rates, code)) {
        return EVIDENCE_UNKNOWN;
    }
    return chip->rate_evidence != NULL ? chip->rate_evidence(code) : EVIDENCE_DATASHEET;
}

static void report_played_rate(Context *context, const Table *table, uint8_t code, Place place) {
    Arena *arena = context->arena;
    const Chip *chip = table->chip;
    const Evidence evidence = rate_evidence(chip, code);
    if (evidence == EVIDENCE_SIBLING) {
        const char *rate = scale_format(arena, chip->rates, code);
        Diagnostic *note = table_report_as(
            context, table, SEVERITY_NOTE, RULE_UNCONFIRMED, place,
            "rate code %u is taken as %s, from a related chip's datasheet; the %s's has no table of rates",
            code, rate, chip->name);
        add_caveat(context, note, CAVEAT_ASSUMED, "rate code %u is %s", code, rate);
    } else if (evidence >= EVIDENCE_INFERRED) {
        Diagnostic *finding = table_report(context, table, RULE_RATE_CODE, place,
                                           "`%s` uses rate code %u, which the %s's datasheet does not list",
                                           table->waveform, code, chip->name);
        const int64_t ticks = table_frame_ticks(table, code);
        if (ticks > 0) {
            hint(context, finding,
                 "the figures take it as %s; time an update on a panel before you rely on that",
                 format_rate(arena, ticks));
        } else {
            hint(context, finding, "choose a listed rate, or give the rate of this code with -D rate=50Hz");
        }
    }
}

void check_rate_codes(Context *context, const Table *table) {
    const LutLayout *layout = table->layout;
    if (table->chip->rates == NULL) {
        return;
    }
    FirstUses uses;
    find_uses(table, &uses);
    for (unsigned code = 0; code <= UINT8_MAX; code++) {
        if (uses.of_rate[code] != NULL) {
            report_played_rate(context, table, (uint8_t)code,
                               place_or_table(uses.of_rate[code]->place, table));
        }
    }
    for (size_t group = 0; table->has_lut && layout->rate_per_group && group < layout->group_count; group++) {
        const uint8_t code = table->lut.tracks[0].groups[group].rate_code;
        if (uses.of_rate[code] == NULL && rate_evidence(table->chip, code) >= EVIDENCE_INFERRED) {
            table_report_as(
                context, table, SEVERITY_NOTE, RULE_RATE_CODE, table->place,
                "`%s` has rate code %u, which the %s's datasheet does not list; its group never runs",
                table->waveform, code, table->chip->name);
        }
    }
}

/* "group 1 phase B": where a row first plays a level. */
static const char *locate_level(Arena *arena, const Table *table, size_t row, uint8_t level) {
    const LutLayout *layout = table->layout;
    const size_t track = layout->timing_per_row ? row : 0;
    for (size_t group = 0; group < layout->group_count; group++) {
        for (size_t slot = 0; slot < layout->part_count * layout->part_phases; slot++) {
            const Part *part = &table->lut.tracks[track].groups[group].parts[slot / layout->part_phases];
            const Phase *phase = &part->phases[slot % layout->part_phases];
            if (phase->levels[row] == level && phase->frames > 0 && part->runs > 0 &&
                lut_group_plays(&table->lut, layout, track, group)) {
                return arena_printf(arena, ", first in group %zu phase %c", group,
                                    layout_phase_letter(layout, 0, slot));
            }
        }
    }
    return "";
}

void check_levels(Context *context, const Table *table) {
    Arena *arena = context->arena;
    FirstUses uses;
    find_uses(table, &uses);
    for (size_t row = 0; row < table->layout->row_count; row++) {
        const RowRole role = table->layout->rows[row].role;
        const char *const *names = table->chip->level_names[role];
        for (uint8_t level = LEVEL_HIGH; level < (uint8_t)LEVEL_COUNT; level++) {
            if (names[level] != NULL || uses.of_level[row][level] == NULL) {
                continue;
            }
            Diagnostic *error = table_report(
                context, table, role == ROW_VCOM ? RULE_VCOM_LEVEL : RULE_LEVEL_CODE,
                place_or_table(uses.of_level[row][level]->place, table),
                "in `%s`, %s drives %s of level code %u%s; the %s forbids that code or gives it no meaning",
                table_title(arena, table), table_row_name(table, row),
                format_quantity(arena, (int64_t)uses.level_frames[row][level], UNIT_FRAMES), level,
                table->has_lut ? locate_level(arena, table, row, level) : "", table->chip->name);
            Text allowed = {.arena = arena};
            for (size_t other = 0; other < LEVEL_COUNT; other++) {
                if (names[other] != NULL) {
                    text_add_item(&allowed, ", ", names[other]);
                }
            }
            hint(context, error, "this row can drive %s", text_string(&allowed));
        }
    }
}
